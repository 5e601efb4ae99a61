// The collections that JSON carries as arrays.

import type { NumberSize, TypeNode, TypeRecord } from "../format/records.js";
import { globalValue } from "../images/bound-values.js";

export interface ListForm {
  readonly element: TypeNode;
  toList(value: never): unknown[];
  fromList(items: never[]): unknown;
}

const TYPED_ARRAY = /^(Big)?(Uint|Int|Float)(\d+)(Clamped)?Array$/;

const sized = (size: string): TypeNode => ({
  record: { kind: /[ui]64/.test(size) ? "bigint" : "number", size: size as NumberSize },
});

const toList = (items: Iterable<unknown>): unknown[] => [...items];

function builtinForm(global: string): ListForm | undefined {
  if (global === "ArrayBuffer") {
    return {
      element: sized("u8"),
      toList: (buffer: ArrayBuffer) => toList(new Uint8Array(buffer)),
      fromList: (bytes) => Uint8Array.from(bytes).buffer,
    };
  }
  const parts = TYPED_ARRAY.exec(global === "Buffer" ? "Uint8Array" : global);
  if (!parts) return undefined;
  return {
    element: sized(parts[2] === "Float" ? "f64" : parts[2][0].toLowerCase() + parts[3]),
    toList,
    fromList: (items) => (globalValue(global) as Uint8ArrayConstructor).from(items),
  };
}

function makeForm(record: TypeRecord): ListForm | undefined {
  switch (record.kind) {
    case "set":
      return { element: record.element, toList, fromList: (items) => new Set(items) };
    case "map": {
      const elements = [{ type: record.key }, { type: record.element }];
      return {
        element: { record: { kind: "tuple", elements } },
        toList,
        fromList: (pairs) => new Map(pairs),
      };
    }
    case "builtin":
      return builtinForm(record.global);
    default:
      return undefined;
  }
}

const forms = /* @__PURE__ */ new WeakMap<TypeRecord, ListForm | undefined>();

export function listFormOf(record: TypeRecord): ListForm | undefined {
  if (!forms.has(record)) forms.set(record, makeForm(record));
  return forms.get(record);
}
