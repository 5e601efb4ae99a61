import { reachesCycle, retryCostOf } from "../../runtime/casting/checks/recursion.js";
import type { LiteralValue, TypeNode } from "../../runtime/format/records.js";
import type { Candidate, Dispatch } from "../../runtime/model/unions/check-plan.js";
import { defineFunction, defineValue, type Definition, helper, type Use } from "../definition.js";
import { literal, member, optionalMember, quote } from "../quote.js";
import { allOf, anyOf, block, numberedSwitch, type SwitchHead } from "../syntax.js";
import { tunedPlan } from "./tuned-plan.js";
import { returnAll, type Writer } from "./writer.js";

/** Up to here, comparing one by one beats hashing. */
const MOST_COMPARED_LITERALS = 12;

/** A switch with more labels than this is numbered. */
const MOST_COMPARED_CASES = 64;

/** Up to here, asking the value for each member's telltale key beats listing the keys that it has. */
const MOST_PROBED_MEMBERS = 8;

interface Place {
  readonly writer: Writer;
  readonly retryCost: number;
  readonly nextDepth: () => string;
  /** The value is known to be neither null nor undefined. */
  readonly isPresent: boolean;
}

function literalsTest(values: readonly LiteralValue[], value: string, use: Use): string {
  if (values.length <= MOST_COMPARED_LITERALS)
    return anyOf(values.map((each) => `${value} === ${literal(each)}`));
  return `${use(defineValue("choices", () => `new Set([${values.map(literal).join(", ")}])`))}.has(${value})`;
}

const isDeep = ({ switches, candidates }: Dispatch): boolean =>
  candidates.some(({ node }) => reachesCycle(node)) ||
  switches.some(({ branches }) => branches.some(({ dispatch }) => isDeep(dispatch)));

/** Gives the depth for each deep alternative in turn: all but the first mean that another has already failed. */
function depthsForAlternatives(retryCost: number): () => string {
  let count = 0;
  return () => (count++ === 0 || retryCost === 0 ? "d" : `d + ${retryCost}`);
}

function switchStatements(
  { field, branches }: Dispatch["switches"][number],
  writer: Writer,
  retryCost: number,
): string[] {
  const head: SwitchHead = {
    subject: optionalMember("v", field),
    labels: branches.map(({ values }) => values.map(literal)),
  };
  const isLong = head.labels.flat().length > MOST_COMPARED_CASES;
  const { subject, labels } = isLong ? numberedSwitch(head, "cases", writer.use) : head;
  const cases = branches.map(({ dispatch }, i) => {
    const tests = dispatchTests(dispatch, "v", {
      writer,
      retryCost,
      nextDepth: depthsForAlternatives(retryCost),
      isPresent: true,
    });
    return `${labels[i].map((label) => `case ${label}:`).join(" ")} return ${anyOf(tests)};`;
  });
  return [`switch (${subject}) ${block(cases)}`, "return false;"];
}

function anyMemberCheck(nodes: readonly TypeNode[], { writerFor }: Writer): Definition {
  return defineFunction("check", (use) => {
    const tests = nodes.map((node) => writerFor(use).test(node, "v"));
    return `(v) ${block([returnAll([anyOf(tests)])])}`;
  });
}

function keyedTest(candidates: readonly Candidate[], value: string, writer: Writer): string {
  const byKey = new Map<string, TypeNode[]>();
  for (const { node, telltale = "" } of candidates) {
    const nodes = byKey.get(telltale) ?? [];
    nodes.push(node);
    byKey.set(telltale, nodes);
  }
  const table = defineValue("members", (inner) => {
    const entries = [...byKey].map(([key, nodes]) => {
      const check = nodes.length === 1 ? writer.functionFor(nodes[0]) : anyMemberCheck(nodes, writer);
      return `[${quote(key)}, ${inner(check)}]`;
    });
    return `new Map([${entries.join(", ")}])`;
  });
  return `${writer.use(helper("fitsByKey"))}(${value}, ${writer.use(table)})`;
}

function dispatchTests({ switches, candidates }: Dispatch, value: string, place: Place): string[] {
  const { writer, retryCost, nextDepth, isPresent } = place;
  const switchTests = switches.map((each) => {
    const deep = isDeep({ switches: [each], candidates: [] });
    const definition = defineFunction(
      "pick",
      (inner) =>
        `(v${deep ? ", d" : ""}) ${block(switchStatements(each, writer.writerFor(inner), retryCost))}`,
    );
    return `${writer.use(definition)}(${value}${deep ? `, ${nextDepth()}` : ""})`;
  });
  const keyed = candidates.filter(({ node, telltale }) => telltale !== undefined && !reachesCycle(node));
  const filed = new Set(keyed.length > MOST_PROBED_MEMBERS ? keyed : []);
  const candidateTests = candidates
    .filter((each) => !filed.has(each))
    .map(({ node, telltale }) => {
      const test = writer.test(node, value, reachesCycle(node) ? nextDepth() : undefined);
      if (telltale === undefined) return test;
      return allOf([`${(isPresent ? member : optionalMember)(value, telltale)} !== undefined`, test]);
    });
  return [...switchTests, filed.size > 0 ? keyedTest(keyed, value, writer) : "false", ...candidateTests];
}

export function unionTest(union: TypeNode, value: string, writer: Writer): string {
  const { literals, others, objects } = tunedPlan(union);
  const retryCost = retryCostOf(union);
  const nextDepth = depthsForAlternatives(retryCost);
  return anyOf([
    ...others.filter((node) => !reachesCycle(node)).map((node) => writer.test(node, value)),
    literalsTest(literals, value, writer.use),
    ...dispatchTests(objects, value, { writer, retryCost, nextDepth, isPresent: false }),
    ...others.filter(reachesCycle).map((node) => writer.test(node, value, nextDepth())),
  ]);
}
