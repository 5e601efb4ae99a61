// One value or none is a list, and so are `a[]`, `a[0]` and a key that is repeated.

import { ISSUE_LIMIT } from "../casting/wording.js";
import type { MapRecord, TupleRecord, TypeNode } from "../format/records.js";
import { acceptsUndefined } from "../model/objects.js";
import { boundsOf, elementIndex } from "../model/tuples.js";
import { isPlainObject } from "../model/value-tests.js";
import { Conversion, type Converter, type ConverterOf } from "./conversion.js";
import {
  Entries,
  groupsOf,
  hasParts,
  isBlank,
  isNamed,
  keysOf,
  type Named,
  namedParts,
  valueAt,
} from "./sources.js";

/** Gaps between indices are closed, so a greater index would cost nothing. But no form has such a row. */
const GREATEST_INDEX = 9999;

/** Undefined for keys that are no list's. */
function itemsOfEntries(entries: Named, node: TypeNode, conversion: Conversion): unknown[] | undefined {
  const groups = groupsOf(entries);
  const names = new Set([
    ...[...keysOf(entries)].filter((key) => !/[.[]/.test(key)),
    ...(groups?.keys() ?? []),
  ]);
  const indices = [...names].filter((name) => name !== "");
  // Keys such as `a[name]` describe one item.
  if (!indices.every((name) => /^\d+$/.test(name))) return [entries];
  if (indices.some((name) => Number(name) > GREATEST_INDEX)) {
    const message = `An index may be at most ${GREATEST_INDEX}`;
    conversion.refuse(node, entries, { message, code: "maxItems", params: { limit: GREATEST_INDEX + 1 } });
    return undefined;
  }
  const itemAt = (name: string): unknown => groups?.get(name) ?? valueAt(entries, name);
  return [
    ...indices.sort((a, b) => Number(a) - Number(b)).map(itemAt),
    ...(names.has("") ? [itemAt("")].flat() : []),
  ];
}

function itemsOf(raw: unknown, node: TypeNode, conversion: Conversion): readonly unknown[] | undefined {
  if (Array.isArray(raw)) return raw;
  if (raw instanceof Set) return [...raw];
  if (isBlank(raw) || raw === null) return [];
  // Parsers of queries turn a long or sparse list into an object.
  const isNumbered = isPlainObject(raw) && Object.keys(raw).length > 0;
  return raw instanceof Entries || isNumbered ? itemsOfEntries(raw as Named, node, conversion) : [raw];
}

export function listConverter(node: TypeNode, element: TypeNode, converterOf: ConverterOf): Converter {
  const convert = converterOf(element);
  const mayBeEmpty = acceptsUndefined(element);
  return (raw, conversion) => {
    const list: unknown[] = [];
    for (const item of itemsOf(raw, node, conversion) ?? []) {
      if (conversion.issues.length >= ISSUE_LIMIT) break;
      const takenBefore = conversion.taken;
      const issuesBefore = conversion.issues.length;
      const value = conversion.at(list.length, convert, item);
      // A row of a form that was left blank is no item.
      const isBlankRow =
        item instanceof Entries &&
        conversion.taken === takenBefore &&
        conversion.issues.length === issuesBefore;
      if (!isBlankRow && (value !== undefined || mayBeEmpty)) list.push(value);
    }
    return list;
  };
}

export function tupleConverter(node: TypeNode, record: TupleRecord, converterOf: ConverterOf): Converter {
  const converters = record.elements.map(({ type }) => converterOf(type));
  const { least, rest } = boundsOf(record);
  return (raw, conversion) => {
    const items = itemsOf(raw, node, conversion) ?? [];
    const list = items.map((item, i) => {
      const convert = converters[elementIndex(i, items.length, converters.length, rest)];
      return convert ? conversion.at(i, convert, item) : item;
    });
    while (list.length > least && list.at(-1) === undefined) list.pop();
    return list;
  };
}

/** From a Map, from a list of pairs, or from named parts. */
export function mapConverter({ key, element }: MapRecord, converterOf: ConverterOf): Converter {
  const [convertKey, convert] = [converterOf(key), converterOf(element)];
  const holdsParts = hasParts(element);
  return (raw, conversion) => {
    const isPairs = raw instanceof Map || (Array.isArray(raw) && raw.every(Array.isArray));
    if (!isPairs && !isNamed(raw)) return isBlank(raw) ? new Map() : raw;
    const map = new Map();
    for (const [name, item] of isPairs
      ? (raw as Iterable<unknown[]>)
      : namedParts(raw as Named, holdsParts)) {
      const step = typeof name === "string" || typeof name === "number" ? name : map.size;
      const value = conversion.at(step, convert, item);
      if (value !== undefined || acceptsUndefined(element))
        map.set(conversion.at(step, convertKey, name), value);
    }
    return map;
  };
}
