import { BACKTRACK_COST } from "../../runtime/casting/deep-values.js";
import { reachesCycle } from "../../runtime/casting/recursion.js";
import type { Candidate, Dispatch, UnionPlan } from "../../runtime/casting/union-plan.js";
import type { LiteralValue, TypeNode } from "../../runtime/format/records.js";
import { defineFunction, defineValue, type Definition, helper, type Use } from "../definition.js";
import { literal, member, optionalMember, quote } from "../quote.js";
import { allOf, anyOf, lines, returnAll, type Writer } from "./expressions.js";

/** Up to here, comparing one by one beats hashing. */
const MOST_COMPARED_LITERALS = 12;

/** A switch on strings compares case by case, so a larger one looks up a number first, which can jump. */
const MOST_COMPARED_CASES = 64;

/** Up to here, asking the value for each member's telltale key beats listing the keys that it has. */
const MOST_PROBED_MEMBERS = 8;

type WriterFor = (use: Use) => Writer;

function literalsTest(values: readonly LiteralValue[], value: string, use: Use): string {
  if (values.length <= MOST_COMPARED_LITERALS)
    return anyOf(values.map((each) => `${value} === ${literal(each)}`));
  return `${use(defineValue("choices", () => `new Set([${values.map(literal).join(", ")}])`))}.has(${value})`;
}

const isDeep = ({ switches, candidates }: Dispatch): boolean =>
  candidates.some(({ node }) => reachesCycle(node)) ||
  switches.some(({ branches }) => branches.some(({ dispatch }) => isDeep(dispatch)));

/** Gives the depth for each deep alternative in turn: all but the first mean that another has already failed. */
function depthsForAlternatives(): () => string {
  let count = 0;
  return () => (count++ === 0 ? "d" : `d + ${BACKTRACK_COST}`);
}

function switchBody(
  { field, branches }: Dispatch["switches"][number],
  use: Use,
  writerFor: WriterFor,
): string {
  let subject = optionalMember("v", field);
  let labels = branches.map(({ values }) => values.map(literal));
  if (labels.flat().length > MOST_COMPARED_CASES) {
    const entries = labels.flatMap((values, i) => values.map((value) => `[${value}, ${i}]`));
    subject = `${use(defineValue("cases", () => `new Map([${entries.join(", ")}])`))}.get(${subject})`;
    labels = labels.map((_, i) => [String(i)]);
  }
  const cases = branches.map(({ dispatch }, i) => {
    const tests = dispatchTests(dispatch, "v", {
      use,
      writerFor,
      nextDepth: depthsForAlternatives(),
      isPresent: true,
    });
    return `${labels[i].map((label) => `case ${label}:`).join(" ")} return ${anyOf(tests)};`;
  });
  return lines([`switch (${subject}) {${lines(cases)}\n}`, "return false;"]);
}

interface Place {
  readonly use: Use;
  readonly writerFor: WriterFor;
  readonly nextDepth: () => string;
  /** The value is known to be neither null nor undefined. */
  readonly isPresent: boolean;
}

function anyMemberCheck(nodes: readonly TypeNode[], writerFor: WriterFor): Definition {
  return defineFunction("check", (use) => {
    const tests = nodes.map((node) => writerFor(use).test(node, "v"));
    return `(v) {${lines([returnAll([anyOf(tests)])])}\n}`;
  });
}

function keyedTest(candidates: readonly Candidate[], value: string, { use, writerFor }: Place): string {
  const byKey = new Map<string, TypeNode[]>();
  for (const { node, telltale = "" } of candidates) {
    const nodes = byKey.get(telltale) ?? [];
    nodes.push(node);
    byKey.set(telltale, nodes);
  }
  const table = defineValue("members", (inner) => {
    const entries = [...byKey].map(([key, nodes]) => {
      const check =
        nodes.length === 1 ? writerFor(inner).functionFor(nodes[0]) : anyMemberCheck(nodes, writerFor);
      return `[${quote(key)}, ${inner(check)}]`;
    });
    return `new Map([${entries.join(", ")}])`;
  });
  return `${use(helper("fitsByKey"))}(${value}, ${use(table)})`;
}

function dispatchTests({ switches, candidates }: Dispatch, value: string, place: Place): string[] {
  const { use, writerFor, nextDepth, isPresent } = place;
  const switchTests = switches.map((each) => {
    const deep = isDeep({ switches: [each], candidates: [] });
    const definition = defineFunction(
      "pick",
      (inner) => `(v${deep ? ", d" : ""}) {${switchBody(each, inner, writerFor)}\n}`,
    );
    return `${use(definition)}(${value}${deep ? `, ${nextDepth()}` : ""})`;
  });
  const keyed = candidates.filter(({ node, telltale }) => telltale !== undefined && !reachesCycle(node));
  const filed = new Set(keyed.length > MOST_PROBED_MEMBERS ? keyed : []);
  const candidateTests = candidates
    .filter((each) => !filed.has(each))
    .map(({ node, telltale }) => {
      const test = writerFor(use).test(node, value, reachesCycle(node) ? nextDepth() : undefined);
      if (telltale === undefined) return test;
      return allOf([`${(isPresent ? member : optionalMember)(value, telltale)} !== undefined`, test]);
    });
  return [...switchTests, filed.size > 0 ? keyedTest(keyed, value, place) : "false", ...candidateTests];
}

export function unionTest(
  { literals, others, objects }: UnionPlan,
  value: string,
  use: Use,
  writerFor: WriterFor,
): string {
  const writer = writerFor(use);
  const nextDepth = depthsForAlternatives();
  return anyOf([
    ...others.filter((node) => !reachesCycle(node)).map((node) => writer.test(node, value)),
    literalsTest(literals, value, use),
    ...dispatchTests(objects, value, { use, writerFor, nextDepth, isPresent: false }),
    ...others.filter(reachesCycle).map((node) => writer.test(node, value, nextDepth())),
  ]);
}
