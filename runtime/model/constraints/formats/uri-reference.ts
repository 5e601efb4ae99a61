import { isIpv6 } from "./ipv6.js";

/** RFC 3986. */
export function isUriReference(text: string): boolean {
  if (/[^\w.~:/?#[\]@!$&'()*+,;=%-]|%(?![\da-f]{2})/i.test(text)) return false;
  const [, scheme = "a", authority = "", rest] = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?(.*)/.exec(
    text,
  ) as string[];
  const host = /^(?:[^@[\]]*@)?(?:\[(.*)\]|[^@:[\]]*)(?::\d*)?$/.exec(authority);
  if (!host || !/^[a-z][a-z\d+.-]*$/i.test(scheme) || !/^[^#[\]]*(#[^#[\]]*)?$/.test(rest)) return false;
  const address = host[1];
  return address === undefined || isIpv6(address) || /^v[\da-f]+\.[^@%[\]]+$/i.test(address);
}
