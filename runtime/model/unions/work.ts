// Recursion without the stack. A piece of work is a generator that yields the work that it needs and is sent the
// result. Results that took long are remembered for the rest of the pass.

import { cached } from "../cached.js";
import { passState, STEPS_WORTH_KEEPING } from "../one-pass.js";

/** Work with the same subject and value has the same result. */
export type Call = readonly [subject: object, value: unknown, work: Work];
export type Work = Generator<Call, number, number>;

/** No value that can be written is nearly this deep. */
const MOST_CALLS = 100_000;

const createResults = () => cached<object, Map<unknown, number>>(() => new Map());

/** Work that needs its own result, as on a cyclic value, is given 0. */
export function finish(first: Work): number {
  const calls: Call[] = [];
  const starts: number[] = [];
  let resultsFor: ReturnType<typeof createResults> | undefined;
  let [result, steps] = [0, 0];
  for (;;) {
    const next = (calls.at(-1)?.[2] ?? first).next(result);
    if (next.done) {
      const [call, start = 0] = [calls.pop(), starts.pop()];
      if (!call) return next.value;
      result = next.value;
      if (steps - start < STEPS_WORTH_KEEPING) continue;
      resultsFor?.(call[0]).set(call[1], result);
      steps = start;
    } else {
      const [subject, value] = next.value;
      // In a cycle the path repeats, so sooner or later a call equals the one halfway up (Floyd).
      const halfway = calls[calls.length >> 1];
      const isEndless = calls.length > MOST_CALLS || (halfway?.[0] === subject && halfway[1] === value);
      const known = isEndless ? 0 : (resultsFor ??= passState(createResults))(subject).get(value);
      steps++;
      result = known ?? 0;
      if (known !== undefined) continue;
      calls.push(next.value);
      starts.push(steps);
    }
  }
}
