// Makes the cache let go of an unloaded image. Dropping an answer only marks it, and it stays until its question is
// asked again. This removes such answers, in time that follows their number and not the size of the cache.

import { domainObservers } from "../../availability/domains.js";
import type { Term } from "../../format/conformance-patterns.js";
import { reachableFrom } from "../../format/graph.js";
import type { TypeNode } from "../../format/records.js";
import { type Section, sharedState } from "../../images/registry.js";
import { applyChanges, drop } from "./changes.js";
import type { ConformancePayload } from "../../format/conformances.js";
import {
  type Address,
  type Answer,
  type ConformanceModule,
  type ConformanceState,
  conformanceState,
  type Entry,
  type Query,
} from "../state.js";

/** The ways back, from a thing to what holds it. */
interface Holders {
  readonly entries: WeakMap<Answer, Set<Entry>>;
  readonly questions: WeakMap<TypeNode, Set<Answer | Query>>;
  readonly unlinked: WeakMap<ConformanceModule, Set<Address>>;
}

const holders = (): Holders =>
  sharedState("cacheHolders", () => ({
    entries: new WeakMap(),
    questions: new WeakMap(),
    unlinked: new WeakMap(),
  }));

/** A type may be thousands of levels deep, and each level is asked about. */
const MOST_PARTS = 32;

function partsOf(term: Term): TypeNode[] {
  const parts = [term];
  for (const part of parts) if (parts.length < MOST_PARTS) parts.push(...part.children);
  return parts.map(({ node }) => node);
}

function link<Key extends object, Holder>(
  index: WeakMap<Key, Set<Holder>>,
  keys: readonly Key[],
  holder: Holder,
): void {
  for (const key of keys) index.set(key, (index.get(key) ?? new Set<Holder>()).add(holder));
}

function unlink<Key extends object, Holder>(
  index: WeakMap<Key, Set<Holder>>,
  keys: readonly Key[],
  holder: Holder,
): void {
  for (const key of keys) index.get(key)?.delete(holder);
}

/** From now on. What was cached before any image loaded holds nothing of one. */
export function trackCache(): void {
  const state = conformanceState();
  const { entries, questions, unlinked } = holders();
  state.dropped = new Set();
  state.unlinked.add = (address) => {
    if (address.module.section.load) link(unlinked, [address.module], address);
    return Set.prototype.add.call(state.unlinked, address);
  };
  state.entries.add = (entry) => {
    link(entries, entry.steps, entry);
    return Set.prototype.add.call(state.entries, entry);
  };
  state.entries.delete = (entry) => {
    unlink(entries, entry.steps, entry);
    return Set.prototype.delete.call(state.entries, entry);
  };
  for (const map of [state.answers, state.queries] as Map<string, Answer | Query>[]) {
    map.set = (key, question) => {
      link(questions, partsOf(question.term), question);
      return Map.prototype.set.call(map, key, question);
    };
  }
}

/** Applies the changes that are waiting. Another image's unreadable section must not stop a load or an unload. */
export function applyChangesOrWarn(): void {
  const state = conformanceState();
  while (state.changes.length > 0) {
    try {
      applyChanges(state);
    } catch (error) {
      console.warn((error as Error).message);
    }
  }
}

function removeEmptyBucket({ index }: ConformanceState, protocol: string, indexKey: string): void {
  const buckets = index.get(protocol);
  const bucket = buckets?.get(indexKey);
  if (bucket?.records.length === 0 && bucket.answers.size === 0) buckets?.delete(indexKey);
  if (buckets?.size === 0) index.delete(protocol);
}

function forget(state: ConformanceState, answer: Answer): void {
  const current = state.answers.get(answer.id);
  if (current?.previous === answer) current.previous = undefined;
  if (current !== answer) return;
  if (answer.previous) Map.prototype.set.call(state.answers, answer.id, answer.previous);
  else state.answers.delete(answer.id);
}

function releaseAnswer(state: ConformanceState, answer: Answer): void {
  const { entries, questions } = holders();
  for (const step of answer.steps?.splice(0) ?? []) step.dependents.delete(answer);
  for (const entry of entries.get(answer) ?? []) {
    state.entries.delete(entry);
    // Its query still holds it, under a key that is not known here.
    Object.assign(entry, { steps: [], answer: undefined, witness: undefined, generation: -1 });
  }
  unlink(questions, partsOf(answer.term), answer);
  removeEmptyBucket(state, answer.protocol, answer.indexKey);
  answer.rival = undefined;

  // A witness that was made from what is still loaded is kept, so that the next look-up gives the same object.
  const statuses = [...reachableFrom([answer], ({ choice }) => choice?.conditions ?? [])].flatMap(
    ({ choice }) => choice?.module.section.load?.status ?? [],
  );
  const isKept = answer.witness !== undefined && !statuses.includes("unloaded");
  const current = state.answers.get(answer.id);
  if (!isKept) forget(state, answer);
  if (!isKept || statuses.length === 0 || (current !== answer && current?.previous !== answer))
    state.dropped?.delete(answer);
}

/** A `Type` that still holds the query goes on using it. */
function releaseQuery({ queries }: ConformanceState, query: Query): void {
  unlink(holders().questions, partsOf(query.term), query);
  if (queries.get(query.term.key) === query) queries.delete(query.term.key);
}

/** For the modules and sections of an image that has been withdrawn for good. */
export function releaseCache(modules: Iterable<ConformanceModule>, sections: Iterable<Section>): void {
  const state = conformanceState();
  applyChangesOrWarn();
  // A question about one of its types holds its records, whoever answered it.
  for (const { nodes = [] } of sections) {
    for (const node of nodes) {
      for (const question of holders().questions.get(node) ?? []) {
        if ("id" in question) drop(state, question);
        else releaseQuery(state, question);
      }
    }
  }
  state.generation++;
  for (const answer of state.dropped ?? []) releaseAnswer(state, answer);

  for (const module of modules) {
    const { section, domainObserver } = module;
    for (const address of holders().unlinked.get(module) ?? []) state.unlinked.delete(address);
    if (domainObserver) domainObservers().delete(domainObserver);
    for (const [protocol, keys] of Object.entries(
      (section.payload as ConformancePayload | undefined)?.index ?? {},
    )) {
      for (const key in keys) removeEmptyBucket(state, protocol, key);
    }
  }
}
