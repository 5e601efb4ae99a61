import { isDomain } from "./hostname.js";

/** What a sign-up form should take: no quoted name, no address in brackets, and a domain with a dot. */
export function isEmail(text: string): boolean {
  const [local, domain = "", extra] = text.split("@", 3);
  const isLocal = local.split(".").every((word) => /^[\w!#$%&'*+/=?^`{|}~-]+$/.test(word));
  return extra === undefined && isLocal && domain.includes(".") && isDomain(domain);
}
