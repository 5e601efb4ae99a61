// The statements that check arrays, tuples, sets and maps. The value is `v`.

import { reachesCycle } from "../../runtime/casting/checks/recursion.js";
import { boundsOf } from "../../runtime/model/tuples.js";
import type {
  ArrayRecord,
  MapRecord,
  SetRecord,
  TupleRecord,
  TypeNode,
} from "../../runtime/format/records.js";
import { allOf, anyOf, block } from "../syntax.js";
import { constraintTests } from "./constraints.js";
import { requireThat, returnAll, type Writer } from "./writer.js";

/** Arrays of arrays are walked by one function, down to this level, since a call costs more than a short list. */
const MOST_NESTED_LOOPS = 4;

/** The lists within a list of lists of numbers are mostly points, for which a loop costs more than its two turns. */
function pairShortcut({ record }: TypeNode, list: string): string {
  if (record.kind !== "number" || record.size || record.constraints) return "";
  return `if (${list}.length === 2 && typeof ${list}[0] === "number" && typeof ${list}[1] === "number") continue;`;
}

function itemLoop(item: TypeNode, from: number, end: string, writer: Writer, level = 0): string {
  const [list, i, x] = [level === 0 ? "v" : `x${level - 1}`, `i${level}`, `x${level}`];
  const { record } = item;
  const isInline =
    record.kind === "array" && !record.constraints && !reachesCycle(item) && level + 1 < MOST_NESTED_LOOPS;
  const body = isInline
    ? [
        requireThat(`Array.isArray(${x})`),
        pairShortcut(record.element, x),
        itemLoop(record.element, 0, `${x}.length`, writer, level + 1),
      ]
    : [requireThat(writer.test(item, x))];
  if (body[0] === "") return "";
  return `for (let ${i} = ${from}; ${i} < ${end}; ${i}++) ${block([`const ${x} = ${list}[${i}];`, ...body])}`;
}

export function arrayStatements(record: ArrayRecord, writer: Writer): string[] {
  return [
    requireThat("Array.isArray(v)"),
    itemLoop(record.element, 0, "v.length", writer),
    returnAll(constraintTests(record, "v", writer.use)),
  ];
}

export function tupleStatements(record: TupleRecord, writer: Writer): string[] {
  const { elements } = record;
  const { least, most, rest } = boundsOf(record);
  const lengthTests =
    least === most
      ? [`v.length === ${least}`]
      : [least > 0 ? `v.length >= ${least}` : "true", rest < 0 ? `v.length <= ${most}` : "true"];
  const itemTests = elements.map(({ type, optional, exactOptional }, i) => {
    if (i === rest) return "true";
    const item = rest >= 0 && i > rest ? `v[v.length - ${elements.length - i}]` : `v[${i}]`;
    const isAbsent = exactOptional ? `v.length <= ${i}` : `${item} === undefined`;
    return anyOf([optional ? isAbsent : "false", writer.test(type, item)]);
  });
  const after = elements.length - rest - 1;
  return [
    requireThat(allOf(["Array.isArray(v)", ...lengthTests])),
    rest < 0 ? "" : itemLoop(elements[rest].type, rest, after ? `v.length - ${after}` : "v.length", writer),
    returnAll([...itemTests, ...constraintTests(record, "v", writer.use)]),
  ];
}

export function keyedStatements(record: SetRecord | MapRecord, writer: Writer): string[] {
  const isMap = record.kind === "map";
  const test = allOf([isMap ? writer.test(record.key, "k") : "true", writer.test(record.element, "x")]);
  return [
    requireThat(`v instanceof globalThis.${isMap ? "Map" : "Set"}`),
    test === "true" ? "" : `for (const ${isMap ? "[k, x]" : "x"} of v) ${requireThat(test)}`,
    returnAll(constraintTests(record, "v", writer.use)),
  ];
}
