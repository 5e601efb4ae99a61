// A hit is one WeakMap look-up and one comparison. After a load the comparison fails, and the entry is checked
// against the answers behind it: where the load dropped none of them, it is still a hit.

import type { Term } from "../../format/conformance-patterns.js";
import { printType } from "../../format/print.js";
import type { TypeNode } from "../../format/records.js";
import { primitiveNode } from "../../format/stored-records.js";
import { isBox } from "../../reflection/box.js";
import { nodeOfArgument, TYPE_STATE, type TypeState } from "../../reflection/type-argument.js";
import type { Type } from "../../reflection/type.js";
import { applyChanges, bucketAt } from "./changes.js";
import { reportConflict } from "../resolving/conflicts.js";
import { lineageOfPrototype, linkClasses, nameOfPrototype } from "../resolving/dynamic-types.js";
import { lineageOf } from "../resolving/lineage.js";
import { queryFor } from "../asking/queries.js";
import { createResolution, fitsArguments, resolve } from "../resolving/resolution.js";
import { type Answer, type ConformanceState, conformanceState, type Entry, type Query } from "../state.js";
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
const nameOf = (node: TypeNode): string => printType(node, undefined, 200);

/** A minifier renames classes, but not their records. */
const nameOfClass = (state: ConformanceState, prototype: object, [own]: readonly Term[]): string =>
  state.classes.has(prototype) && own.node.record.kind === "class"
    ? nameOf(own.node)
    : nameOfPrototype(prototype);

const ABSENT: Lookup = { answer: undefined, steps: [] };
const UNCHECKED = -1;

let collected: FinalizationRegistry<Entry> | undefined;

function storeEntry(query: Query, key: object, entry: Entry): void {
  const { entries } = query.state;
  const old = query.entries.get(key);
  collected ??= new FinalizationRegistry((each) => conformanceState().entries.delete(each));
  if (old) {
    entries.delete(old);
    collected.unregister(old);
  }
  query.entries.set(key, entry);
  entries.add(entry);
  if (entry.byClass) collected.register(key, entry, entry);
}

function createEntry(query: Query, key: object, node: TypeNode | undefined, lineage: readonly Term[]): Entry {
  const { state, term } = query;
  const old = query.entries.get(key);
  const isAbsent = state.sharing?.isAbsent(term.head, lineage);
  const { answer, steps } = isAbsent ? ABSENT : lookUp(state, term, lineage);
  // A load told us more about the value's classes, and the answer is still the one that was cached.
  const isHit = answer !== undefined && old?.answer === answer;
  state[isHit ? "hits" : "misses"]++;
  return {
    protocolName: old?.protocolName ?? nameOf(term.node),
    typeName: node ? (old?.typeName ?? nameOf(node)) : nameOfClass(state, key, lineage),
    query: term,
    byClass: !node,
    lineage,
    steps,
    answer,
    witness: undefined,
    generation: UNCHECKED,
    hits: isHit ? old.hits + 1 : 0,
  };
}

const stillHolds = (entry: Entry, lineage: readonly Term[]): boolean =>
  entry.steps.length > 0 &&
  !entry.steps.some((step) => step.dropped) &&
  entry.lineage.length === lineage.length &&
  entry.lineage.every((term, i) => term.key === lineage[i].key);

/** `node` is the type where it is known; otherwise `key` is a prototype. */
function refresh(query: Query, key: object, node: TypeNode | undefined): Entry {
  const { state } = query;
  const { generation } = state;
  applyChanges(state);
  if (!node) linkClasses(state);
  let entry = query.entries.get(key);
  const lineage = node ? (entry?.lineage ?? lineageOf(node)) : lineageOfPrototype(state, key);
  if (entry && stillHolds(entry, lineage)) countHit(state, entry);
  else storeEntry(query, key, (entry = createEntry(query, key, node, lineage)));

  // If something loaded in the middle, a "no" may be false. A "yes" is returned as found, and checked next time.
  if (generation !== state.generation) return entry.answer ? entry : refresh(query, key, node);
  if (isVerifying(state)) verifyEntry(state, entry);
  else entry.generation = generation;
  return entry;
}

function countHit(state: ConformanceState, entry: Entry): void {
  entry.hits++;
  state.hits++;
}

function hit({ state, entries }: Query, key: object): Entry | undefined {
  const entry = entries.get(key);
  if (entry === undefined || entry.generation !== state.generation) return undefined;
  countHit(state, entry);
  return entry;
}

export function entryForType(query: Query, node: TypeNode): Entry {
  return hit(query, node) ?? refresh(query, node, node);
}

function entryForOther(query: Query, value: unknown): Entry {
  if (isBox(value)) return entryForType(query, nodeOfArgument(value.type, "box"));
  const kind = typeof value;
  if (value === null) return entryForType(query, primitiveNode("null"));
  if (kind !== "object" && kind !== "function") return entryForType(query, primitiveNode(kind));
  const prototype = Object.getPrototypeOf(value);
  if (!prototype) return entryForType(query, primitiveNode("nonPrimitive"));
  return hit(query, prototype) ?? refresh(query, prototype, undefined);
}

/**
 * The hot path. It repeats `queryFor` and `hit`, because calling them costs a sixth more. Boxes have a prototype of
 * their own, which never gets an entry.
 */
export function entryForValue(value: unknown, type: Type | undefined, caller: string): Entry {
  const query = (type as { [TYPE_STATE]?: TypeState } | undefined)?.[TYPE_STATE]?.specialised.query;
  if (query !== undefined && typeof value === "object" && value !== null) {
    const { entries, state } = query as Query;
    const entry = entries.get(Object.getPrototypeOf(value));
    if (entry !== undefined && entry.generation === state.generation) {
      entry.hits++;
      state.hits++;
      return entry;
    }
  }
  return entryForOther(queryFor(type, caller), value);
}
