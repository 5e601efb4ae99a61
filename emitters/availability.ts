// Guards, stubs and weak imports. No expression here starts with a bracket, which could join the line before it.

import type { AvailabilityRecord } from "../runtime/format/availability.js";
import { helper, type Use } from "./definition.js";
import { literal, member, quote } from "./quote.js";

/** Names and messages decide nothing, so they stay out of the bundle. */
const DECIDING = ["domain", "introduced", "deprecated", "obsoleted", "unavailable", "fixed"] as const;

export function emitAvailabilityTest(records: readonly AvailabilityRecord[], use: Use): string {
  const fields = (record: AvailabilityRecord): string[] =>
    DECIDING.flatMap((key) => (record[key] === undefined ? [] : `${key}: ${literal(record[key])}`));
  const list = records.map((record) => `{ ${fields(record).join(", ")} }`);
  return `${use(helper("isAvailableHere"))}([${list.join(", ")}])`;
}

/** Reading a global that is missing throws, so the first name is read behind `typeof`. */
export function emitSymbolTest(
  [first, ...keys]: readonly string[],
  condition: string | undefined,
  use: Use,
): string {
  const isReadable = [condition ?? [], `typeof ${first} !== "undefined"`].flat().join(" && ");
  return `${use(helper("hasPath"))}(${[`${isReadable} ? ${first} : void 0`, ...keys.map(quote)].join(", ")})`;
}

export const emitStub = (message: string): string => `throw new Error(${quote(message)});`;

/** One of Node's modules, or undefined. `createRequire` is the local name of that function, where it is needed. */
export const emitWeakModule = (id: string, createRequire: string | undefined, use: Use): string =>
  `/* @__PURE__ */ ${use(helper("weakModule"))}(${[quote(id), createRequire ?? []].flat().join(", ")})`;

/** Any other module, or undefined. Only `import()` can fail softly. */
export const emitWeakImport = (specifier: string, use: Use): string =>
  `await import(${quote(specifier)}).catch(${use(helper("ifMissing"))})`;

/**
 * Reads an export from a namespace, which if it was loaded softly may be undefined. webpack turns `fs.glob` back into
 * a named import, so one of Node's is read in a way that it cannot see. For a package that would end tree shaking.
 */
export function emitWeakExport(
  namespace: string,
  name: string,
  kind: "soft" | "builtin" | "package",
): string {
  if (kind === "soft") return `${namespace}?.[${quote(name)}]`;
  return kind === "builtin"
    ? `/* @__PURE__ */ Reflect.get(${namespace}, ${quote(name)})`
    : member(namespace, name);
}
