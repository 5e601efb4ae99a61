import { attempt, type BuiltinClass } from "./builtin-class.js";

/** Not `URL` itself, which a project without the DOM's or Node's types lacks. */
type Address = { href: string; searchParams: object; toJSON(): string };

const read = (text: string): unknown => attempt(() => new URL(text));
const write = (address: Address): string => address.href;

export const addresses = {
  names: /^URL$/,
  mayBeAbsent: /URL/,
  // Not the format `uri`: a URL keeps characters that RFC 3986 forbids, as in `?a[]=1|2`.
  text: {
    constraint: { name: "pattern", limit: "^[A-Za-z][A-Za-z0-9+.-]*:" },
    wanted: "an absolute URL",
    read,
    write,
  },
  bytes: { storedAs: "text", read, write },
} satisfies BuiltinClass;
