// The own properties of an object in the process. No getter is called, and a proxy is not opened.

import { count, list, object, text } from "../../records/checks/checks.js";
import type { Builtins } from "../devtools/builtins.js";
import type { Session } from "../process-reader.js";
import { Mirror, ProbeError } from "../devtools/remote.js";

/** A value, or the words that stand for one which cannot be looked at. */
export type PropertyValue = Mirror | string;

const LONGEST_STRING = 1000;

const ownKeysOf = ({ keysOf, describe }: Builtins, owner: object, most: number) => {
  const all = keysOf(owner);
  const keys = [];
  let i = 0;
  for (; i < all.length && keys.length < most; i++) {
    if (typeof all[i] === "string" && describe(owner, all[i])?.enumerable) keys[keys.length] = all[i];
  }
  return { keys, omitted: all.length - i };
};

/**
 * Two items for each key: whether the second is the value itself. An error never is, because V8 describes one by
 * reading its `stack`, which calls the app's `Error.prepareStackTrace`.
 */
const propertiesAt = (
  { describe, prototypeOf, errorPrototype }: Builtins,
  owner: object,
  keys: string[],
  longest: number,
) => {
  const cut = (whole: string): string => {
    if (whole.length <= longest) return whole;
    let start = "";
    for (let i = 0; i < longest; i++) start += whole[i];
    return `${start}\u2026`;
  };
  const properties = [];
  for (let i = 0; i < keys.length; i++) {
    const property = describe(owner, keys[i]);
    const value = property?.value;
    let words = !property ? "[absent]" : property.get || property.set ? "[getter]" : "";
    for (let each = value, depth = 0; typeof each === "object" && each && depth < 100; depth++) {
      if ((each = prototypeOf(each)) !== errorPrototype) continue;
      const message = describe(value, "message")?.value;
      words = typeof message === "string" ? `[error: ${cut(message)}]` : "[error]";
    }
    properties[2 * i] = !words;
    properties[2 * i + 1] = words || (typeof value === "string" ? cut(value) : value);
  }
  return properties;
};

export const ABSENT = "[absent]";
const PROXY = "[proxy]";

export function readKeys({ remote, builtins }: Session, owner: Mirror, most: number) {
  const check = object<{ keys: string[]; omitted: number }>({ keys: list(text), omitted: count });
  return remote.copy(check, ownKeysOf, builtins, owner, most);
}

export async function readProperties(
  session: Session,
  owner: Mirror,
  keys: readonly string[],
): Promise<PropertyValue[]> {
  const { remote, builtins } = session;
  try {
    const items = await remote.itemsOf(
      await remote.hold(propertiesAt, builtins, owner, keys, LONGEST_STRING),
    );
    return keys.map((_, i) => {
      const value = items[2 * i + 1] ?? new Mirror();
      return value.subtype === "proxy" ? PROXY : items[2 * i]?.value ? value : String(value.value);
    });
  } catch (error) {
    // Asking a proxy for its prototype set off the guard. The other keys can still be read.
    if (!(error instanceof ProbeError)) throw error;
    if (keys.length <= 1) return [PROXY];
    return (await Promise.all(keys.map((key) => readProperties(session, owner, [key])))).flat();
  }
}
