// The keys of index signatures: `string`, `number`, `symbol` or a pattern.

import type { TypeNode } from "../../runtime/format/records.js";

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
