import { isDomain } from "./hostname.js";

/** The same rules in one pass. It holds only for a text too short to break a limit on length. */
const SHORT_EMAIL =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@[a-zA-Z\d]+(?:-+[a-zA-Z\d]+)*(?:\.[a-zA-Z\d]+(?:-+[a-zA-Z\d]+)*)+$/;

/** What a sign-up form should take: no quoted name, no address in brackets, and a domain with a dot. */
export function isEmail(text: string): boolean {
  if (text.length <= 64) return SHORT_EMAIL.test(text);
  const [local, domain = "", extra] = text.split("@", 3);
  const isLocal = local.split(".").every((word) => /^[\w!#$%&'*+/=?^`{|}~-]+$/.test(word));
  return extra === undefined && isLocal && domain.includes(".") && isDomain(domain);
}
