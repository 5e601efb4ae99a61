// A specialised check for each type. Leaves and small unions are tested in place; anything else is a function of
// the value `v` and, for recursive types, the depth `d` (see runtime/casting/checks/deep-values.ts).

import { DEEP } from "../../runtime/casting/checks/deep-values.js";
import { checkedTypes } from "../../runtime/casting/checks/object-plan.js";
import { countsDepth, reachesCycle, startDepthOf } from "../../runtime/casting/checks/recursion.js";
import { componentsFrom } from "../../runtime/format/graph.js";
import { keyOf } from "../../runtime/format/identity.js";
import { flatMembers, isUnion } from "../../runtime/format/members.js";
import { simpleName } from "../../runtime/format/print.js";
import type { TypeNode } from "../../runtime/format/records.js";
import type { TestedRecord } from "../../runtime/model/constraints/refinements.js";
import type { LeafKind } from "../../runtime/model/kinds.js";
import {
  defineFunction,
  defineRecursiveFunction,
  type Definition,
  helper,
  type Use,
  withoutNoting,
} from "../definition.js";
import { identifierPart } from "../quote.js";
import { block } from "../syntax.js";
import { arrayStatements, keyedStatements, tupleStatements } from "./collections.js";
import { constraintTests } from "./constraints.js";
import { leafTest } from "./leaves.js";
import { objectStatements } from "./objects.js";
import { unionTest } from "./unions.js";
import { returnAll, type Writer } from "./writer.js";

/** A union of at most this many members is tested in place. */
const MOST_INLINE_MEMBERS = 2;

const functions = new WeakMap<TypeNode, Definition>();
const entries = new WeakMap<TypeNode, Definition>();

const isInlineUnion = (node: TypeNode): boolean =>
  isUnion(node) && flatMembers(node, true).length <= MOST_INLINE_MEMBERS;

export const isLeaf = ({ record }: TypeNode): boolean => leafTest(record, "v", withoutNoting) !== undefined;

function writerFor(use: Use): Writer {
  return {
    use,
    writerFor,
    functionFor,
    test(node, value, depth = "d") {
      if (isInlineUnion(node)) return unionTest(node, value, writerFor(use));
      const leaf = leafTest(node.record, value, use);
      return leaf ?? `${use(functionFor(node))}(${value}${reachesCycle(node) ? `, ${depth}` : ""})`;
    },
    readsOnce(node) {
      const leaf = leafTest(node.record, "\0", withoutNoting);
      return leaf === undefined ? !isInlineUnion(node) : leaf.split("\0").length <= 2;
    },
  };
}

function statementsFor(node: TypeNode, use: Use): string[] {
  const { record } = node;
  const writer = writerFor(use);
  switch (record.kind) {
    case "union":
    case "enum":
      return [returnAll([unionTest(node, "v", writer)])];
    case "intersection":
      return [
        returnAll([
          ...record.members.map((member) => writer.test(member, "v")),
          ...constraintTests(record, "v", use),
        ]),
      ];
    case "array":
      return arrayStatements(record, writer);
    case "tuple":
      return tupleStatements(record, writer);
    case "set":
    case "map":
      return keyedStatements(record, writer);
    case "object":
    case "class":
      return objectStatements(record, writer);
    default:
      record.kind satisfies LeafKind;
      throw new Error(`A type of kind "${record.kind}" has no check.`);
  }
}

function prefixFor({ record }: TypeNode): string {
  const { declaration } = (record.exactOf ?? { record }).record;
  return declaration
    ? `is${record.exactOf ? "Exact" : ""}${identifierPart(simpleName(declaration))}`
    : "check";
}

/** For a type that is no leaf. A recursive one's also takes the depth. */
export function functionFor(node: TypeNode): Definition {
  let definition = functions.get(node);
  if (definition) return definition;
  const prefix = prefixFor(node);
  const isNamed = prefix !== "check";
  if (countsDepth(node)) {
    const { jsonOf } = node.record as TestedRecord;
    const name = `${prefix}${jsonOf ? "AsJson" : ""}_${keyOf(jsonOf ?? node).slice(-10)}`;
    definition = defineRecursiveFunction(name, isNamed || "fields" in node.record, (use) => {
      const guard = `if (d++ & ${DEEP}) return ${use(helper("defer"))}(${name}, v, d);`;
      return `(v, d) ${block([guard, ...statementsFor(node, use)])}`;
    });
  } else {
    const parameters = reachesCycle(node) ? "v, d" : "v";
    const plain = defineFunction(prefix, (use) => `(${parameters}) ${block(statementsFor(node, use))}`);
    definition = { ...plain, shared: plain.shared || isNamed };
  }
  functions.set(node, definition);
  return definition;
}

function entryFor(node: TypeNode): Definition {
  if (isLeaf(node)) {
    return defineFunction("check", (use) => `(v) ${block([returnAll([writerFor(use).test(node, "v")])])}`);
  }
  // Leaves first, so that a long chain of types does not become a deep recursion.
  const unmade = (each: TypeNode) => (functions.has(each) ? [] : checkedTypes(each));
  for (const [first, second] of componentsFrom([node], unmade)) {
    if (!second && !isLeaf(first) && !isUnion(first)) functionFor(first);
  }
  const check = functionFor(node);
  if (!reachesCycle(node)) return check;
  return defineFunction(
    "check",
    (use) => `(v) {
  try {
    return ${use(check)}(v, ${startDepthOf(node)});
  } catch (thrown) {
    return ${use(helper("settle"))}(thrown, ${check.name}, v);
  }
}`,
  );
}

/** A function of one value that says whether it fits. The node must have no unbound parameters. */
export function checkDefinition(node: TypeNode): Definition {
  let entry = entries.get(node);
  if (!entry) entries.set(node, (entry = entryFor(node)));
  return entry;
}
