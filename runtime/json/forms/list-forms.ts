// The collections that JSON carries as arrays.

import type { BuiltinRecord, TypeNode, TypeRecord } from "../../format/records.js";
import { builtinOf } from "../../model/builtins/list.js";
import { cached } from "../../model/cached.js";

export interface ListForm {
  readonly element: TypeNode;
  toList(value: never): Iterable<unknown>;
  fromList(items: never[]): unknown;
}

const toList = (items: Iterable<unknown>): Iterable<unknown> => items;

export const listFormOf = /* @__PURE__ */ cached((record: TypeRecord): ListForm | undefined => {
  if (record.kind === "set") return { element: record.element, toList, fromList: (items) => new Set(items) };
  if (record.kind === "map") {
    const elements = [{ type: record.key }, { type: record.element }];
    return { element: { record: { kind: "tuple", elements } }, toList, fromList: (pairs) => new Map(pairs) };
  }
  const numbers = builtinOf(record)?.numbers;
  if (!numbers) return undefined;
  const { global } = record as BuiltinRecord;
  const size = numbers.size(global);
  return {
    element: { record: { kind: size === "u64" || size === "i64" ? "bigint" : "number", size } },
    toList: numbers.write,
    fromList: (items) => numbers.read(items, global),
  };
});
