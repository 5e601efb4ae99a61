// One value or none is a list, and so are `a[]`, `a[0]` and a key that is repeated.

import { ISSUE_LIMIT } from "../../casting/explaining/wording.js";
import { isPlainObject } from "../../model/value-tests.js";
import type { Conversion, Converter } from "../conversion.js";
import { sentIndices } from "../sent-indices.js";
import { Entries, firstStepOf, groupsOf, isBlank, keysOf, type Named, valueAt } from "../sources.js";

/** Gaps between indices are closed, so a greater index would cost nothing. But no form has such a row. */
const GREATEST_INDEX = 9999;

/** Undefined for keys that are no list's. */
function itemsOfEntries(entries: Named, expected: string, conversion: Conversion): unknown[] | undefined {
  const groups = groupsOf(entries);
  const names = new Set([
    ...keysOf(entries).filter((key) => key === firstStepOf(key)),
    ...(groups?.keys() ?? []),
  ]);
  const indices = [...names].filter((name) => name !== "");
  // Keys such as `a[name]` describe one item.
  if (!indices.every((name) => /^\d+$/.test(name))) return [entries];
  if (indices.some((name) => Number(name) > GREATEST_INDEX)) {
    const message = `An index may be at most ${GREATEST_INDEX}`;
    conversion.refuse(expected, entries, {
      message,
      code: "maxItems",
      params: { limit: GREATEST_INDEX + 1 },
    });
    return undefined;
  }
  const itemAt = (name: string): unknown => groups?.get(name) ?? valueAt(entries, name);
  indices.sort((a, b) => Number(a) - Number(b));
  const items = [...indices.map(itemAt), ...(names.has("") ? [itemAt("")].flat() : [])];
  if (indices.some((name, i) => Number(name) !== i)) sentIndices().set(items, indices.map(Number));
  return items;
}

export function itemsOf(
  raw: unknown,
  expected: string,
  conversion: Conversion,
): readonly unknown[] | undefined {
  if (Array.isArray(raw)) return raw;
  if (raw instanceof Set) return [...raw];
  if (isBlank(raw) || raw === null) return [];
  // Parsers of queries turn a long or sparse list into an object.
  const isNumbered = isPlainObject(raw) && Object.keys(raw).length > 0;
  return raw instanceof Entries || isNumbered ? itemsOfEntries(raw as Named, expected, conversion) : [raw];
}

export interface ListOptions<Convert = Converter> {
  readonly expected: string;
  readonly convert: Convert;
  /** A blank item is kept, as undefined. */
  readonly mayBeEmpty?: boolean;
}

export function listConverter({ expected, convert, mayBeEmpty }: ListOptions): Converter {
  return (raw, conversion) => {
    const items = itemsOf(raw, expected, conversion) ?? [];
    const list: unknown[] = [];
    // Of the items that are kept. Most lists keep all, and need none.
    let kept: number[] | undefined;
    for (let i = 0; i < items.length && conversion.issues.length < ISSUE_LIMIT; i++) {
      const item = items[i];
      const takenBefore = conversion.taken;
      const issuesBefore = conversion.issues.length;
      let value = convert.quick?.(item);
      if (value === undefined) value = conversion.at(list.length, convert, item);
      else conversion.taken++;
      // A row of a form that was left blank is no item.
      const isBlankRow =
        item instanceof Entries &&
        conversion.taken === takenBefore &&
        conversion.issues.length === issuesBefore;
      if (isBlankRow || (value === undefined && !mayBeEmpty)) {
        kept ??= [...list.keys()];
      } else {
        list.push(value);
        kept?.push(i);
      }
    }
    const sent = items === raw ? undefined : sentIndices().get(items);
    const indices = kept ? kept.map((i) => sent?.[i] ?? i) : sent;
    if (indices) sentIndices().set(list, indices);
    return list;
  };
}
