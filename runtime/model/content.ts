// Equality by content, of arrays, plain objects and dates. Neither function recurses, and both end on cycles.

import { STEPS_WORTH_KEEPING } from "./one-pass.js";
import { type Indexed, isPlainObject } from "./value-tests.js";

export const hasContent = (value: unknown): value is Indexed =>
  Array.isArray(value) || isPlainObject(value) || value instanceof Date;

/** What an object holds, as a list in which an equal object has equal items. */
function contentOf(value: object): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Date) return [Date, +value];
  const content: unknown[] = [Object];
  for (const key of Object.keys(value).sort()) content.push(key, (value as Indexed)[key]);
  return content;
}

export function haveEqualContent(first: unknown, second: unknown): boolean {
  const pending = [first, second];
  // Only some pairs are noted, which is enough to end a cycle.
  const compared = new Map<unknown, unknown[]>();
  for (let steps = 1; pending.length > 0;) {
    const [a, b] = [pending.pop(), pending.pop()];
    if (a === b || Object.is(a, b) || compared.get(a)?.includes(b)) continue;
    if (!hasContent(a) || !hasContent(b) || Array.isArray(a) !== Array.isArray(b)) return false;
    if (steps++ % STEPS_WORTH_KEEPING === 0) compared.set(a, [...(compared.get(a) ?? []), b]);
    const [ours, theirs] = [contentOf(a), contentOf(b)];
    if (ours.length !== theirs.length) return false;
    for (let i = 0; i < ours.length; i++) pending.push(ours[i], theirs[i]);
  }
  return true;
}

function mix(hash: number, part: number): number {
  hash = Math.imul(hash ^ part, 0x9e3779b1);
  return hash ^ (hash >>> 15);
}

interface Level {
  readonly value: object;
  readonly content: readonly unknown[];
  readonly stepsBefore: number;
  readonly hashBefore: number;
  next: number;
}

/** What lies deeper adds nothing to a hash, which bounds the memory that hashing takes. */
const MOST_LEVELS = 100_000;

/** Gives equal content equal hashes. They are random, so that no input can be made to collide. */
export function createHasher(): (value: unknown) => number {
  const known = new Map<unknown, number>();
  const randomFor = (leaf: unknown): number =>
    known.get(leaf) ?? (known.set(leaf, (Math.random() * 2 ** 30) | 0).get(leaf) as number);

  return (value) => {
    const levels: Level[] = [];
    let [hash, steps] = [0, 0];
    for (;;) {
      steps++;
      // In a cycle the path repeats, so a value comes to equal the one halfway up. It then counts by identity.
      if (known.has(value) || !hasContent(value) || levels[levels.length >> 1]?.value === value) {
        hash = mix(hash + 1, randomFor(value));
      } else if (levels.length < MOST_LEVELS) {
        levels.push({ value, content: contentOf(value), stepsBefore: steps, hashBefore: hash, next: 0 });
        hash = 1;
      }
      let level = levels.at(-1);
      for (; level && level.next === level.content.length; level = levels.at(-1)) {
        levels.pop();
        if (steps - level.stepsBefore >= STEPS_WORTH_KEEPING) {
          known.set(level.value, hash);
          steps = level.stepsBefore;
        }
        hash = mix(level.hashBefore + 1, hash);
      }
      if (!level) return hash;
      value = level.content[level.next++];
    }
  };
}
