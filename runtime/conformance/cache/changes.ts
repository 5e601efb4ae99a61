// Brings the thread's index up to date before a look-up, and drops the answers that a change could alter.

import { termOf } from "../../format/conformance-patterns.js";
import { indexKeyOf, outranks } from "../../format/conformances.js";
import { isCopyOf } from "../resolving/conflicts.js";
import { choiceFor, payloadIn, recordAt } from "../resolving/records.js";
import type { Address, Answer, Bucket, ConformanceModule, ConformanceState, Entry } from "../state.js";

export function bucketAt({ index }: ConformanceState, protocol: string, indexKey: string): Bucket {
  let buckets = index.get(protocol);
  if (!buckets) index.set(protocol, (buckets = new Map()));
  let bucket = buckets.get(indexKey);
  if (!bucket) buckets.set(indexKey, (bucket = { records: [], answers: new Set() }));
  return bucket;
}

export function drop(state: ConformanceState, root: Answer): void {
  const toDrop = new Set([root]);
  for (const answer of toDrop) {
    if (answer.dropped) continue;
    answer.dropped = true;
    state.invalidations++;
    state.dropped?.add(answer);
    bucketAt(state, answer.protocol, answer.indexKey).answers.delete(answer);
    for (const dependent of answer.dependents) toDrop.add(dependent);
    answer.dependents.clear();
  }
}

/** An answer stays if the record does not match its type, is less specific, or is a copy of its own. */
function dropChallenged(state: ConformanceState, bucket: Bucket, address: Address): void {
  for (const answer of bucket.answers) {
    const { choice } = answer;
    const challenger = choiceFor(address, answer.term);
    const isOwn = choice?.module === address.module && choice.number === address.number;
    const stays = isOwn
      ? challenger?.value === choice.value
      : !challenger ||
        (choice && (outranks(choice.record, challenger.record) || isCopyOf(choice, challenger)));
    if (!stays) drop(state, answer);
  }
}

function forEachBucket(
  state: ConformanceState,
  module: ConformanceModule,
  visit: (bucket: Bucket, numbers: readonly number[]) => void,
): void {
  for (const [protocol, keys] of Object.entries(payloadIn(module).index)) {
    for (const key in keys) visit(bucketAt(state, protocol, key), keys[key]);
  }
}

function addModule(state: ConformanceState, module: ConformanceModule): void {
  forEachBucket(state, module, (bucket, numbers) => {
    for (const number of numbers) {
      bucket.records.push({ module, number });
      dropChallenged(state, bucket, { module, number });
    }
  });
  for (const number of payloadIn(module).foreignClasses) {
    if (module.values[number]) state.unlinked.add({ module, number });
  }
  module.indexed = true;
}

function removeModule(state: ConformanceState, module: ConformanceModule): void {
  forEachBucket(state, module, (bucket) => {
    bucket.records = bucket.records.filter((address) => address.module !== module);
    for (const answer of bucket.answers) {
      if (answer.rival?.module === module) answer.rival = undefined;
      if (answer.choice?.module === module) drop(state, answer);
    }
  });
  module.indexed = false;
}

/**
 * A site ran after its module had joined the index: in a function, or after a look-up or an `await`. Or its
 * availability changed.
 */
function addSite(state: ConformanceState, module: ConformanceModule, site: number): void {
  const { records, foreignClasses } = payloadIn(module);
  for (let number = site; number < records.length; number++) {
    const record = recordAt({ module, number });
    if (record.site !== site) break;
    const bucket = bucketAt(state, termOf(record.protocol).head, indexKeyOf(termOf(record.type)));
    dropChallenged(state, bucket, { module, number });
  }
  if (foreignClasses.includes(site)) state.unlinked.add({ module, number: site });
}

export function applyChanges(state: ConformanceState): void {
  const { changes } = state;
  let done = 0;
  try {
    while (done < changes.length) {
      const { module, site } = changes[done++];
      if (module.withdrawn) {
        if (module.indexed) removeModule(state, module);
      } else if (site === undefined) addModule(state, module);
      else addSite(state, module, site);
    }
  } catch (error) {
    // A section of an unknown version is refused once. The others stay in the queue for the next look-up.
    state.modules.delete(changes[done - 1].module);
    throw error;
  } finally {
    changes.splice(0, done);
  }
}

/** The entries that no change has put out of date. */
export function currentEntries(state: ConformanceState): Entry[] {
  applyChanges(state);
  return [...state.entries].filter(({ steps, generation }) =>
    steps.length > 0 ? !steps.some((step) => step.dropped) : generation === state.generation,
  );
}
