// What records cost in the bundle.

import type { TypeNode } from "../../runtime/format/records.js";
import { referencesOf } from "../../runtime/format/references.js";
import type { StoredImage } from "../reader.js";
import { isNamed } from "./names.js";

const RECORDS_START = "~records~:[";

export const sectionBytesOf = ({ sections }: StoredImage): number =>
  sections.reduce((sum, { text, sidecar }) => sum + (sidecar ? 0 : text.length), 0);

/** The stored length of each record, with its comma. In a payload, `~` is the quote and `^` the backslash. */
function recordLengths(text: string): number[] {
  const lengths: number[] = [];
  let start = text.indexOf(RECORDS_START) + RECORDS_START.length;
  let depth = 0;
  let isInString = false;
  for (let i = start; i < text.length && depth >= 0; i++) {
    const character = text[i];
    if (character === "^") i++;
    else if (character === "~") isInString = !isInString;
    else if (isInString) continue;
    else if (character === "{" || character === "[") depth++;
    else if ((character === "}" || character === "]") && --depth === 0) {
      lengths.push(i + 1 - start);
      start = i + 1;
    }
  }
  return lengths;
}

/**
 * Shares out a `types` section's bytes among its first record and its named ones. An anonymous record is charged to the
 * nearest of them that holds it, and the header to the first.
 */
export function costsIn(text: string, nodes: readonly TypeNode[]): Map<TypeNode, number> {
  const lengths = recordLengths(text);
  const own = new Map(nodes.map((node, i) => [node, lengths[i] ?? 0]));
  const payers = new Map(nodes.filter((node, i) => i === 0 || isNamed(node)).map((node) => [node, node]));
  const costs = new Map<TypeNode, number>();
  let rest = text.length;
  for (const [node, payer] of payers) {
    const length = own.get(node) as number;
    costs.set(payer, (costs.get(payer) ?? 0) + length);
    rest -= length;
    for (const part of referencesOf(node.record))
      if (own.has(part) && !payers.has(part)) payers.set(part, payer);
  }
  if (nodes.length > 0) costs.set(nodes[0], (costs.get(nodes[0]) as number) + rest);
  return costs;
}
