import type { NumberSize, TypeRecord, UniqueSymbolRecord } from "../format/records.js";
import { boundValue, globalValue, isInstance } from "../images/bound-values.js";
import { cached } from "./cached.js";
import { guardOf, indexesStrings } from "./objects.js";
import { isIndexable, isObject, isPlainObject, isWeakTarget } from "./value-tests.js";

export type Test = (value: unknown) => boolean;

export const symbolOf = ({ wellKnown, binding }: UniqueSymbolRecord): symbol =>
  (binding ? boundValue(binding) : globalValue(`Symbol.${wellKnown}`)) as symbol;

/** The least value of an integer size, and the first one past its greatest. Both are exact as doubles. */
export function rangeOf(size: NumberSize): [number, number] {
  const count = 2 ** +size.slice(1);
  return size[0] === "u" ? [0, count] : [-count / 2, count / 2];
}

/** Whether a value is the right kind of thing for a record, before its contents and refinements are looked at. */
export const kindTest = /* @__PURE__ */ cached((record: TypeRecord): Test => {
  const { kind } = record;
  switch (kind) {
    case "never":
      return () => false;
    case "null":
      return (value) => value === null;
    case "void":
    case "undefined":
      return (value) => value === undefined;
    case "number":
    case "bigint": {
      if (!record.size || record.size[0] === "f") return (value) => typeof value === kind;
      const [least, end] = rangeOf(record.size);
      return (value) =>
        (kind === "number" ? Number.isInteger(value) : typeof value === kind) &&
        (value as number) >= least &&
        (value as number) < end;
    }
    case "template":
    case "string":
      return (value) => typeof value === "string";
    case "boolean":
    case "symbol":
    case "function":
      return (value) => typeof value === kind;
    case "nonPrimitive":
      return isObject;
    case "literal":
      return (value) => value === record.value;
    case "uniqueSymbol":
      return (value) => typeof value === "symbol" && value === symbolOf(record);
    case "array":
    case "tuple":
      return Array.isArray;
    case "map":
      return (value) => value instanceof Map;
    case "set":
      return (value) => value instanceof Set;
    case "builtin":
      return (value) => isInstance(value, globalValue(record.global));
    case "class":
    case "object":
      if (kind === "class" && record.nominal) return (value) => isInstance(value, boundValue(record.binding));
      return {
        present: (value: unknown) => value != null,
        weak: isWeakTarget,
        plain: isPlainObject,
        indexable: (value: unknown) =>
          typeof value === "string" ? indexesStrings(record) : isIndexable(value),
        object: isObject,
      }[guardOf(record)];
    case "any":
    case "unknown":
    case "union":
    case "enum":
    case "intersection":
      return () => true;
    case "parameter":
    case "opaque":
      throw new TypeError(`typeglass: a type of kind "${kind}" cannot be checked.`);
  }
});
