// A hit is one WeakMap look-up and one comparison. After a load the comparison fails, and the entry is checked
// against the answers behind it: where the load dropped none of them, it is still a hit.

import type { Term } from "../../format/conformance-patterns.js";
import { printType } from "../../format/print.js";
import type { TypeNode } from "../../format/records.js";
import { applyChanges, bucketAt } from "./changes.js";
import { reportConflict } from "../resolving/conflicts.js";
import { lineageOf } from "../resolving/lineage.js";
import { createResolution, fitsArguments, resolve } from "../resolving/resolution.js";
import { type Answer, type ConformanceState, type Entry, type Query } from "../state.js";
import { isVerifying, verifyEntry } from "./verify.js";

interface Lookup {
  readonly answer: Answer | undefined;
  readonly steps: readonly Answer[];
}

/** Resolves against the index, and keeps every answer that it makes. */
function lookUp(state: ConformanceState, query: Term, lineage: readonly Term[]): Lookup {
  const resolution = createResolution({
    records: (protocol, indexKey) => bucketAt(state, protocol, indexKey).records,
    known: (id) => (state.answers.get(id)?.dropped ? undefined : state.answers.get(id)),
  });
  const steps: Answer[] = [];
  const found = resolve(resolution, query.head, lineage, steps);
  // A discarded answer is not served, but a load that changes it must still reach what depended on it.
  for (const answer of resolution.made) bucketAt(state, answer.protocol, answer.indexKey).answers.add(answer);
  for (const [id, answer] of resolution.kept) {
    const old = state.answers.get(id);
    answer.previous = old?.witness ? old : old?.previous;
    state.answers.set(id, answer);
  }
  if (resolution.made.length > 0) state.sharing?.share(query.head, lineage, steps, found?.choice);
  for (const answer of resolution.kept.values()) reportConflict(state, answer);
  const answer = found?.choice && fitsArguments(query, lineage, found.choice) ? found : undefined;
  return { answer, steps };
}

/** For the inspector's list, so it is kept short. */
export const shortNameOf = (node: TypeNode): string => printType(node, undefined, 200);

/** What differs between entries that are kept under a type and those that are kept under a prototype. */
export interface KeyKind<Key> {
  readonly byClass: boolean;
  lineageOf(key: Key, state: ConformanceState, old: Entry | undefined): readonly Term[];
  nameOf(key: Key, state: ConformanceState, lineage: readonly Term[]): string;
  afterStore?(key: Key, entry: Entry, old: Entry | undefined): void;
}

const TYPES: KeyKind<TypeNode> = {
  byClass: false,
  lineageOf: (node, _state, old) => old?.lineage ?? lineageOf(node),
  nameOf: shortNameOf,
};

const ABSENT: Lookup = { answer: undefined, steps: [] };
const UNCHECKED = -1;

function storeEntry<Key extends object>(
  query: Query,
  key: Key,
  kind: KeyKind<Key>,
  lineage: readonly Term[],
): Entry {
  const { state, term } = query;
  const old = query.entries.get(key);
  const isAbsent = state.sharing?.isAbsent(term.head, lineage);
  const { answer, steps } = isAbsent ? ABSENT : lookUp(state, term, lineage);
  // A load told us more about the value's classes, and the answer is still the one that was cached.
  const isHit = answer !== undefined && old?.answer === answer;
  state[isHit ? "hits" : "misses"]++;
  const entry = {
    protocolName: old?.protocolName ?? shortNameOf(term.node),
    typeName: old && !kind.byClass ? old.typeName : kind.nameOf(key, state, lineage),
    query: term,
    byClass: kind.byClass,
    lineage,
    steps,
    answer,
    witness: undefined,
    generation: UNCHECKED,
    hits: isHit ? old.hits + 1 : 0,
  };
  if (old) state.entries.delete(old);
  query.entries.set(key, entry);
  state.entries.add(entry);
  kind.afterStore?.(key, entry, old);
  return entry;
}

const stillHolds = (entry: Entry, lineage: readonly Term[]): boolean =>
  entry.steps.length > 0 &&
  !entry.steps.some((step) => step.dropped) &&
  entry.lineage.length === lineage.length &&
  entry.lineage.every((term, i) => term.key === lineage[i].key);

/** For a key with no entry, or with one from before the last change. */
export function refresh<Key extends object>(query: Query, key: Key, kind: KeyKind<Key>): Entry {
  const { state } = query;
  const { generation } = state;
  applyChanges(state);
  let entry = query.entries.get(key);
  const lineage = kind.lineageOf(key, state, entry);
  if (entry && stillHolds(entry, lineage)) countHit(state, entry);
  else entry = storeEntry(query, key, kind, lineage);

  // If something loaded in the middle, a "no" may be false. A "yes" is returned as found, and checked next time.
  if (generation !== state.generation) return entry.answer ? entry : refresh(query, key, kind);
  if (isVerifying(state)) verifyEntry(state, entry);
  else entry.generation = generation;
  return entry;
}

function countHit(state: ConformanceState, entry: Entry): void {
  entry.hits++;
  state.hits++;
}

export function cachedEntry({ state, entries }: Query, key: object): Entry | undefined {
  const entry = entries.get(key);
  if (entry === undefined || entry.generation !== state.generation) return undefined;
  countHit(state, entry);
  return entry;
}

export function entryForType(query: Query, node: TypeNode): Entry {
  return cachedEntry(query, node) ?? refresh(query, node, TYPES);
}
