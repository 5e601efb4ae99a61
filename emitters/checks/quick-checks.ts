// Hands the explanation the emitted checks of a type's larger parts, so that it passes over sound ones at full speed.

import { checkedTypes } from "../../runtime/casting/object-plan.js";
import { reachesCycle } from "../../runtime/casting/recursion.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { keyOf } from "../../runtime/format/identity.js";
import { containedTypes } from "../../runtime/format/members.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { isIn } from "../../runtime/model/kinds.js";
import { defineValue, type Definition } from "../definition.js";
import { SectionEmitter } from "../sections.js";
import { call } from "../syntax.js";
import { checkDefinition, functionFor, isLeaf } from "./check.js";

interface Entry {
  readonly node: TypeNode;
  readonly parent?: Entry;
  readonly place: number;
  readonly check?: Definition;
}

/** Items come in great numbers, and recursive parts in any size. */
function isWorthNaming(part: TypeNode, { record }: TypeNode): boolean {
  const isItem =
    isIn(record, "list", "collection") || ("fields" in record && record.indexSignatures !== undefined);
  return !isLeaf(part) && (isItem || reachesCycle(part));
}

/** Undefined where there are none. It names only functions that the type's own check brings anyway, or tiny ones. */
export function quickChecksDefinition(root: TypeNode, sections: SectionEmitter): Definition | undefined {
  const brought = new Set(
    [...reachableFrom([checkDefinition(root)], ({ uses }) => uses)].map(({ name }) => name),
  );
  const isBrought = ({ name, uses }: Definition): boolean =>
    brought.has(name) || uses.every((each) => brought.has(each.name));
  const checked = reachableFrom([root], checkedTypes);
  const entries = new Map<string, Entry>([[keyOf(root), { node: root, place: 0 }]]);
  for (const parent of entries.values()) {
    containedTypes(parent.node.record).forEach((node, place) => {
      if (!checked.has(node) || isLeaf(node)) return;
      const check = isWorthNaming(node, parent.node) ? functionFor(node) : undefined;
      const entry = { node, parent, place, check: check && isBrought(check) ? check : undefined };
      // A type may first be met where it is not worth naming. The root itself has no entry to hold a check.
      const key =
        keyOf(node) +
        (entries.has(keyOf(node)) && entry.check && !entries.get(keyOf(node))?.check ? "+" : "");
      if (!entries.has(key)) entries.set(key, entry);
    });
  }
  const named = [...entries.values()].filter(({ check }) => check);
  if (named.length === 0) return undefined;
  const needed = reachableFrom(named, ({ parent }) => (parent ? [parent] : []));
  const numbers = new Map(
    [...entries.values()].filter((entry) => needed.has(entry)).map((entry, i) => [entry, i]),
  );
  return defineValue("checks", (use) => {
    const texts = [...numbers.keys()].flatMap(({ parent, place, check }) =>
      parent ? `[${[numbers.get(parent), place, ...(check ? [use(check)] : [])].join(", ")}]` : [],
    );
    return call(use, "checksBelow", use(sections.node(root)), `[${texts.join(", ")}]`);
  });
}
