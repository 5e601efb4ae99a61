import type { TypeRecord } from "../../format/records.js";
import { arrayBuffers } from "./array-buffer.js";
import type { BuiltinClass } from "./builtin-class.js";
import { dataViews } from "./data-view.js";
import { dates } from "./date.js";
import { errors } from "./errors.js";
import { regularExpressions } from "./regexp.js";
import { temporals } from "./temporal.js";
import { typedArrays } from "./typed-arrays.js";
import { addresses } from "./url.js";

/** Any other class of the platform can be checked, but has no JSON and no bytes. */
const BUILTIN_CLASSES = [
  dates,
  addresses,
  regularExpressions,
  arrayBuffers,
  dataViews,
  typedArrays,
  errors,
  temporals,
] as const;

/** The values that JSON carries as strings. */
export type WrittenAsText = Parameters<
  Extract<(typeof BUILTIN_CLASSES)[number], { text: object }>["text"]["write"]
>[0];

const found = /* @__PURE__ */ new Map<string, BuiltinClass>();

export function builtinNamed(global: string): BuiltinClass | undefined {
  let builtin = found.get(global);
  if (!builtin && (builtin = BUILTIN_CLASSES.find(({ names }) => names.test(global))))
    found.set(global, builtin);
  return builtin;
}

export const builtinOf = (record: TypeRecord): BuiltinClass | undefined =>
  record.kind === "builtin" ? builtinNamed(record.global) : undefined;

/** Whether the class is a plain global of every supported platform, so that code may name it without a guard. */
export function isUniversal(global: string): boolean {
  if (global.includes(".")) return false;
  const builtin = builtinNamed(global);
  return builtin ? !builtin.mayBeAbsent?.test(global) : /^(Promise|(Weak)?(Map|Set))$/.test(global);
}
