// Small questions about values. Emitted checks import them one by one.

export type Indexed = Record<PropertyKey, unknown>;

export const isObject = (value: unknown): value is object =>
  typeof value === "object" ? value !== null : typeof value === "function";

/** What a weak type, whose fields are all optional, accepts. */
export const isWeakTarget = (value: unknown): boolean =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** An object literal, from this realm or another, or an object with no class. */
export function isPlainObject(value: unknown): value is Indexed {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return true;
  const name = prototype?.constructor?.name;
  return !Array.isArray(value) && (!name || name === "Object");
}

export const isIndexable = (value: unknown): boolean =>
  Array.isArray(value) ||
  isPlainObject(value) ||
  (ArrayBuffer.isView(value) && "length" in value) ||
  value instanceof String;

/** The keys that a number index signature covers. */
export const isNumericKey = (key: PropertyKey): boolean => typeof key === "string" && String(+key) === key;

/** JSON Schema measures strings in code points. */
export function codePointCount(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i += (text.codePointAt(i) as number) > 0xffff ? 2 : 1) count++;
  return count;
}

export const sizeOf = (items: { length: number } | { size: number }): number =>
  "length" in items ? items.length : items.size;

export const ownValue = (owner: unknown, key: PropertyKey): unknown =>
  Object.hasOwn(owner as object, key) ? (owner as Indexed)[key] : undefined;
