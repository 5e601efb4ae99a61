import { issuesOf } from "../../casting/casts.js";
import { checkOf } from "../../casting/checks/closures.js";
import { shortName } from "../../casting/explaining/type-words.js";
import type { MapRecord, TupleRecord, TypeNode } from "../../format/records.js";
import type { ListForm } from "../../json/forms/list-forms.js";
import { acceptsUndefined } from "../../model/objects.js";
import { boundsOf, elementIndex } from "../../model/tuples.js";
import type { Converter } from "../conversion.js";
import { itemsOf, listConverter } from "../converters/lists.js";
import { hasParts, listOptions, takesNull } from "../plans.js";
import { sentIndices } from "../sent-indices.js";
import { isBlank, isNamed, type Named, namedParts } from "../sources.js";
import type { RecordParts } from "./converter-of.js";

/** In a tuple an index has a meaning, so `range[1]` must not become the first element. */
function withGaps(items: readonly unknown[], elementCount: number): readonly unknown[] {
  const indices = sentIndices().get(items);
  // An index past the elements leaves no gap, or one key could make a long list.
  if (!indices || indices[indices.length - 1] >= elementCount + items.length) return items;
  const placed = Array.from<unknown>({ length: indices[indices.length - 1] + 1 });
  indices.forEach((index, i) => (placed[index] = items[i]));
  return [...placed, ...items.slice(indices.length)];
}

export function tupleConverter(node: TypeNode, record: TupleRecord, { converterOf }: RecordParts): Converter {
  const converters = record.elements.map(({ type }) => converterOf(type));
  const nullWhenAbsent = record.elements.map(
    ({ type, optional }) => !optional && takesNull(type) && !acceptsUndefined(type),
  );
  const { least, rest } = boundsOf(record);
  return (raw, conversion) => {
    const items = withGaps(itemsOf(raw, shortName(node), conversion) ?? [], converters.length);
    const list = items.map((item, i) => {
      const index = elementIndex(i, items.length, converters.length, rest);
      if (!converters[index]) return item;
      const isNull = item === undefined && nullWhenAbsent[index];
      return isNull ? null : conversion.at(i, converters[index], item);
    });
    while (list.length > least && list.at(-1) === undefined) list.pop();
    return list;
  };
}

/** From a Map, from a list of pairs, or from named parts. */
export function mapConverter({ key, element }: MapRecord, { converterOf }: RecordParts): Converter {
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

/** For a Set, a typed array or a buffer. */
export function collectionConverter(
  node: TypeNode,
  { element, fromList }: ListForm,
  parts: RecordParts,
): Converter {
  const convert = listConverter(listOptions(node, element, parts));
  const list: TypeNode = { record: { kind: "array", element } };
  return (raw, conversion) => {
    if (node.record.kind !== "set" && checkOf(node)(raw)) return raw;
    const items = convert(raw, conversion) as never[];
    // A typed array would wrap a number that is out of its range.
    const issues = node.record.kind === "set" ? [] : issuesOf(list, items);
    conversion.adopt(issues);
    return issues.length > 0 ? items : fromList(items);
  };
}
