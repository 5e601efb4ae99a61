// The keys of index signatures: `string`, `number`, `symbol` or a pattern. A key's tags do not change which
// properties come under it. They are demands on the names of those properties, other than declared fields.

import type { TypeNode } from "../../runtime/format/records.js";
import { cached } from "../../runtime/model/cached.js";
import { isWithinBounds } from "./bounds.js";

/** A key without its tags. */
export const bareKey = cached((key: TypeNode): TypeNode => {
  const { record } = key;
  if (record.refines) return bareKey(record.refines);
  return record.constraints ? { record: { ...record, constraints: undefined } } : key;
});

/** Whether this name, which comes under the key, is certain to meet its tags. */
export function meetsTags(name: string, { record }: TypeNode): boolean {
  const value = record.kind === "number" ? +name : name;
  return !record.constraints || isWithinBounds({ kind: "literal", value }, record);
}

/** Whether every name that meets the tags of one key is certain to meet those of another. */
export const impliesTags = (inner: TypeNode, outer: TypeNode): boolean =>
  !outer.record.constraints || isWithinBounds(inner.record, outer.record);

const isSymbol = ({ record }: TypeNode): boolean => record.kind === "symbol";

/** The text that every name of this kind starts with, and the text that it ends with. */
function endsOf({ record }: TypeNode): readonly [start: string, end: string] {
  const pattern = record.kind === "template" ? record.pattern : undefined;
  if (typeof pattern !== "object" || !("texts" in pattern)) return ["", ""];
  return [pattern.texts[0], pattern.texts[pattern.texts.length - 1]];
}

/** False only where it is certain that no property comes under both keys. */
export function mayOverlap(first: TypeNode, second: TypeNode): boolean {
  const [firstStart, firstEnd] = endsOf(first);
  const [secondStart, secondEnd] = endsOf(second);
  return (
    isSymbol(first) === isSymbol(second) &&
    (firstStart.startsWith(secondStart) || secondStart.startsWith(firstStart)) &&
    (firstEnd.endsWith(secondEnd) || secondEnd.endsWith(firstEnd))
  );
}
