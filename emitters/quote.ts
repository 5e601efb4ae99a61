// Every piece of users' text reaches generated code through this file.

import type { LiteralValue } from "../runtime/format/records.js";

/** A string literal in ASCII that is also safe inside a `<script>` element. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[^ -~]|</g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function literal(value: LiteralValue | null | undefined): string {
  if (typeof value === "string") return quote(value);
  return typeof value === "bigint" ? `${value}n` : String(value);
}

const isIdentifier = (name: string): boolean => /^[a-z_$][\w$]*$/i.test(name);

/** `owner.name` or `owner["name"]`. */
export function member(owner: string, name: string): string {
  return isIdentifier(name) ? `${owner}.${name}` : `${owner}[${quote(name)}]`;
}

/** `owner?.name` or `owner?.["name"]`. */
export function optionalMember(owner: string, name: string): string {
  return `${owner}?.${isIdentifier(name) ? name : `[${quote(name)}]`}`;
}

/** A key in an object literal. `__proto__` is computed, since any other spelling would set the prototype. */
export function propertyKey(name: string): string {
  if (name === "__proto__") return `[${quote(name)}]`;
  return isIdentifier(name) ? name : quote(name);
}

/** What is left of a name when only letters, digits and underscores may stay. */
export function identifierPart(name: string): string {
  return name.replace(/\W/g, "").slice(0, 40);
}

/** Plain JSON data as the shortest literal. Properties that are undefined are left out. */
export function dataLiteral(data: unknown): string {
  if (Array.isArray(data)) return `[${data.map(dataLiteral).join(", ")}]`;
  if (typeof data !== "object" || data === null) return literal(data as LiteralValue | null);
  const entries = Object.entries(data).flatMap(([name, value]) =>
    value === undefined ? [] : `${propertyKey(name)}: ${dataLiteral(value)}`,
  );
  return `{ ${entries.join(", ")} }`;
}
