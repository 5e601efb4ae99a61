// Code that finds the case of the value `v`, from a decision of runtime/model/unions/narrowing.ts.

import type { UnionShape } from "../../runtime/layout/shapes/shape.js";
import { caseNodesOf } from "../../runtime/layout/values/choose.js";
import { isUniversal } from "../../runtime/model/builtins/list.js";
import type { Constant } from "../../runtime/model/unions/discriminants.js";
import { type Decision, decisionFor, type Family } from "../../runtime/model/unions/narrowing.js";
import { defineFunction, defineValue, type Use, withoutNoting } from "../definition.js";
import { literal, member, quote } from "../quote.js";
import type { SectionEmitter } from "../sections.js";
import { block, call, numberedSwitch, type SwitchHead } from "../syntax.js";

/** What has been found out on the way: the constants in `v` itself (under undefined) and in its fields. */
export type Known = ReadonlySet<string | undefined>;

/** Statements for one case. They must return. */
export type CaseWriter = (number: number, known: Known) => string[];

/** A switch with more labels than this is numbered. */
const MOST_COMPARISONS = 24;

function familyTest(family: Family, use: Use): string {
  if (family === "object") return "v != null";
  if (family === "array") return "Array.isArray(v)";
  if (/^[a-z]/.test(family)) return `typeof v === ${quote(family)}`;
  if (isUniversal(family)) return `v instanceof globalThis.${family}`;
  return call(use, "isInstance", "v", call(use, "globalValue", quote(family)));
}

function switchStatement(
  value: string,
  branches: [Constant[], string[]][],
  otherwise: string[],
  use: Use,
): string {
  const head: SwitchHead = { subject: value, labels: branches.map(([constants]) => constants.map(literal)) };
  const isLong = head.labels.flat().length > MOST_COMPARISONS;
  const { subject, labels } = isLong ? numberedSwitch(head, "branches", use) : head;
  const clauses = branches.map(
    ([, body], i) => labels[i].map((label) => `case ${label}: `).join("") + block(body),
  );
  return `switch (${subject}) ${block([...clauses, `default: ${block(otherwise)}`])}`;
}

/** `arrive` gives the statements for the candidates that are left. */
function decide(
  decision: Decision,
  known: Known,
  arrive: (numbers: readonly number[], known: Known) => string[],
  use: Use,
): string[] {
  if (decision.kind === "candidates") return arrive(decision.numbers, known);
  const otherwise = decide(decision.otherwise, known, arrive, use);
  if (decision.kind === "family") {
    const inside = decide(decision.inside, known, arrive, use);
    return [`if (${familyTest(decision.family, use)}) ${block(inside)}`, ...otherwise];
  }
  const groups = new Map<Decision, Constant[]>();
  for (const [constant, each] of decision.branches) groups.set(each, [...(groups.get(each) ?? []), constant]);
  const branches = [...groups].map(([each, constants]): [Constant[], string[]] => [
    constants,
    decide(each, new Set([...known, decision.key]), arrive, use),
  ]);
  return [
    switchStatement(decision.key === undefined ? "v" : member("v", decision.key), branches, otherwise, use),
  ];
}

/** Whether paths and cases pair off, so that the code of each case can stand where its path ends. */
function hasOnePathToEachCase(decision: Decision): boolean {
  const arrivals: (readonly number[])[] = [];
  const arrive = (numbers: readonly number[]): string[] => {
    arrivals.push(numbers);
    return [];
  };
  decide(decision, new Set(), arrive, withoutNoting);
  const reached = arrivals.flat();
  return arrivals.every((numbers) => numbers.length < 2) && new Set(reached).size === reached.length;
}

/** Statements that run the code of the value's case, or else `refusal`. Passing `w` to the chooser lets it guess. */
export function dispatchStatements(
  shape: UnionShape,
  writeCase: CaseWriter,
  refusal: string,
  sections: SectionEmitter,
  use: Use,
  chooserArguments: "v" | "v, w" = "v",
): string[] {
  const decision = decisionFor(caseNodesOf(shape));
  if (hasOnePathToEachCase(decision)) {
    return decide(
      decision,
      new Set(),
      ([only], known) => (only >= 0 ? writeCase(only, known) : [refusal]),
      use,
    );
  }

  // Several paths lead to one case, so find its number first and write its code once.
  const members = defineValue("members", (inner) => {
    return `Array.from([${shape.cases.map(({ node }) => inner(sections.node(node))).join(", ")}])`;
  });
  const weigher = (numbers: readonly number[]) =>
    defineValue("weigh", (inner) => call(inner, "weigher", inner(members), `[${numbers.join(", ")}]`));
  const choose = defineFunction("choose", (inner) => {
    const arrive = (numbers: readonly number[]): string[] => [
      `return ${numbers.length > 1 ? `${inner(weigher(numbers))}(v, w)` : (numbers[0] ?? -1)};`,
    ];
    return `(v, w) ${block(decide(decision, new Set(), arrive, inner))}`;
  });
  const clauses = shape.cases.map((_, number) => `case ${number}: ${block(writeCase(number, new Set()))}`);
  return [`switch (${use(choose)}(${chooserArguments})) ${block(clauses)}`, refusal];
}
