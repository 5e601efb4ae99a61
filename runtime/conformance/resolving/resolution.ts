// Decides which record answers, without making any witness. A condition that leads back to a question still being
// asked is taken to hold; if that question then fails, whatever was concluded meanwhile is discarded.

import { isWildcard, matches, type Term, termOf } from "../../format/conformance-patterns.js";
import { ANY_TYPE, outranks } from "../../format/conformances.js";
import { printType } from "../../format/print.js";
import { substitute } from "../../reflection/substitute.js";
import { bySpecificity, describeChoice, isCopyOf } from "./conflicts.js";
import { erased } from "./dynamic-types.js";
import { lineageOf } from "./lineage.js";
import { choiceFor } from "./records.js";
import type { Address, Answer, Choice } from "../state.js";
import { runTask, type Task } from "./tasks.js";

/** How much deeper than the type in question a condition's type may be. Without a bound, some would never end. */
const MAX_GROWTH = 100;

/** Where a resolution gets its facts: from the index and the cache, or from a plain scan. */
export interface Source {
  records(protocol: string, indexKey: string): readonly Address[];
  known(id: string): Answer | undefined;
}

export interface Resolution {
  readonly source: Source;
  /** Every answer that it made, in order. */
  readonly made: Answer[];
  /** Those of them that stand. */
  readonly kept: Map<string, Answer>;
  /** The questions being asked, outermost first. */
  readonly path: Answer[];
  /** Those on the path that something has relied on. */
  readonly assumed: Set<Answer>;
}

export function createResolution(source: Source): Resolution {
  return { source, made: [], kept: new Map(), path: [], assumed: new Set() };
}

/** Where to look, most specific first: for each type of the lineage, itself and then its generic patterns. */
function placesFor(lineage: readonly Term[]): [indexKey: string, term: Term][] {
  const places: [string, Term][] = [];
  for (const term of lineage) {
    places.push([term.key, term]);
    if (term.head !== term.key) places.push([term.head, term]);
  }
  return [...places, [ANY_TYPE, lineage[0]]];
}

/** The protocol's type arguments as this choice has them. */
export const argumentsOf = ({ record, bindings }: Choice): readonly Term[] =>
  termOf(erased(substitute(record.protocol, bindings))).children;

/** Whether a choice has the type arguments that were asked for. It binds those that were left as variables. */
export function fitsArguments(
  asked: Term,
  lineage: readonly Term[],
  choice: Choice,
  bindings: Choice["bindings"] = new Map(),
): boolean {
  return asked.children.every((wanted, i) => {
    if (isWildcard(wanted)) return true;
    if (i === 0 && choice.record.self) return lineage.some((term) => matches(wanted, term, bindings));
    return matches(wanted, argumentsOf(choice)[i], bindings);
  });
}

function refuseEndless({ path: [{ term }] }: Resolution, choice: Choice, asked: Term): void {
  if (asked.depth <= term.depth + MAX_GROWTH) return;
  throw new RangeError(
    `typeglass: the conditions of ${describeChoice(choice)} never end for ${printType(term.node)}. They ask about a larger type at each step.`,
  );
}

function* meetsConditions(resolution: Resolution, asker: Answer, choice: Choice): Task<boolean> {
  for (const condition of choice.record.conditions ?? []) {
    const lineage = lineageOf(substitute(condition.type, choice.bindings));
    refuseEndless(resolution, choice, lineage[0]);
    const asked = termOf(condition.protocol);
    const steps: Answer[] = [];
    const answer = (yield search(resolution, asked.head, lineage, steps)) as Answer | undefined;
    for (const step of steps) step.dependents.add(asker);
    (asker.steps ??= []).push(...steps);
    if (!answer?.choice || !fitsArguments(asked, lineage, answer.choice, choice.bindings)) return false;
    choice.conditions.push(answer);
  }
  return true;
}

/** Two records that both say that the instances are the implementation cannot disagree. */
const canConflict = (a: Choice, b: Choice): boolean =>
  !isCopyOf(a, b) && (a.record.form !== "class" || b.record.form !== "class");

function* choose(resolution: Resolution, answer: Answer): Task<void> {
  const { source, made, kept, assumed } = resolution;
  const records = source.records(answer.protocol, answer.indexKey);
  for (const choice of bySpecificity(records.flatMap((address) => choiceFor(address, answer.term) ?? []))) {
    const winner = answer.choice;
    if (winner) {
      const isRival = !outranks(winner.record, choice.record) && canConflict(winner, choice);
      if (isRival && (yield* meetsConditions(resolution, answer, choice))) answer.rival ??= choice;
      continue;
    }
    const mark = made.length;
    answer.choice = choice;
    if (yield* meetsConditions(resolution, answer, choice)) continue;
    answer.choice = undefined;
    if (assumed.delete(answer)) for (const { id } of made.slice(mark)) kept.delete(id);
  }
}

function* answerAt(resolution: Resolution, protocol: string, indexKey: string, term: Term): Task<Answer> {
  const id = `${protocol} ${indexKey} ${term.key}`;
  const known = resolution.kept.get(id) ?? resolution.source.known(id);
  if (known) return known;
  const answer: Answer = { id, protocol, indexKey, term, dependents: new Set(), dropped: false };
  resolution.made.push(answer);
  resolution.kept.set(id, answer);
  resolution.path.push(answer);
  yield* choose(resolution, answer);
  resolution.path.pop();
  return answer;
}

/** A cycle is accepted unless all of it is conformances for every type: "A if B" and "B if A" prove neither. */
function canRelyOn({ path, assumed }: Resolution, answer: Answer): boolean {
  const place = path.indexOf(answer);
  if (place < 0) return true;
  assumed.add(answer);
  return path.slice(place).some(({ indexKey }) => indexKey !== ANY_TYPE);
}

function* search(
  resolution: Resolution,
  protocol: string,
  lineage: readonly Term[],
  steps: Answer[],
): Task<Answer | undefined> {
  // A subclass's copy of an `implements` gives way to a witness for a class between it and the declaring one.
  let inherited: Answer | undefined;
  for (const [indexKey, term] of placesFor(lineage)) {
    if (inherited && (indexKey === ANY_TYPE || term.node.record.kind !== "class")) break;
    const answer = yield* answerAt(resolution, protocol, indexKey, term);
    steps.push(answer);
    const record = answer.choice?.record;
    if (!record || !canRelyOn(resolution, answer)) continue;
    if (!record.inherited) return record.form === "class" ? (inherited ?? answer) : answer;
    inherited ??= answer;
  }
  return inherited;
}

/** The answer that has a choice, if there is one. Adds each answer that it went through to `steps`. */
export const resolve = (...question: Parameters<typeof search>): Answer | undefined =>
  runTask(search(...question));

/** Whether two answers come from the same records all the way down. */
export function agree(first: Answer | undefined, second: Answer | undefined): boolean {
  const seen = new Map<Answer | undefined, Set<Answer | undefined>>();
  const pairs = [[first, second]];
  for (const [a, b] of pairs) {
    if (a === b || seen.get(a)?.has(b)) continue;
    seen.set(a, (seen.get(a) ?? new Set()).add(b));
    const [ours, theirs] = [a?.choice, b?.choice];
    if (!ours || !theirs || a?.id !== b?.id || ours.record !== theirs.record) return false;
    if (ours.record.form !== "class" && ours.value !== theirs.value) return false;
    ours.conditions.forEach((condition, i) => pairs.push([condition, theirs.conditions[i]]));
  }
  return true;
}
