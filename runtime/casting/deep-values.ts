// Checks of recursive types call one another directly and count their depth, which costs almost nothing. At
// `DEEP` levels the value is cyclic, very deep or making a union backtrack, so the check is abandoned and run
// again here, from a work list: each nested value is assumed to fit until its own turn shows otherwise, and then
// those that relied on it are checked again. That uses no stack, ends on cycles and takes polynomial time.
//
// Every container's check begins `if (depth++ & DEEP) return defer(itself, value, depth)`.

import { DEPTH_LIMIT } from "../model/objects.js";

export type DeepCheck = (value: unknown, depth: number) => boolean;

export const DEEP = 256;

/** Added to the depth when a union tries a further member, so that backtracking also ends up here. */
export const BACKTRACK_COST = 16;

/** The `DEEP` bit is clear in this depth and set in the next: a check runs its own body and defers the rest. */
const ONE_LEVEL = 767;

interface Task {
  readonly check: DeepCheck;
  readonly value: unknown;
  readonly depth: number;
  /** Those that assumed that this one fits. */
  readonly dependants: Set<Task>;
  fits: boolean;
}

/** Set while a work list runs. */
let assume: ((check: DeepCheck, value: unknown) => boolean) | undefined;

export function defer(check: DeepCheck, value: unknown, depth: number): boolean {
  if (depth > ONE_LEVEL && assume) return assume(check, value);
  throw defer;
}

/** Goes in the `catch` around a check that began at depth 0. */
export function settle(thrown: unknown, rootCheck: DeepCheck, rootValue: unknown): boolean {
  if (thrown !== defer) throw thrown;
  const tasks = new Map<unknown, Map<DeepCheck, Task>>();
  const root: Task = {
    check: (value) => rootCheck(value, ONE_LEVEL + 1),
    value: rootValue,
    depth: 0,
    dependants: new Set(),
    fits: true,
  };
  const fresh = new Set([root]);
  const doubted = new Set<Task>();
  let current = root;
  let isRepeat = false;

  const run = (queue: Set<Task>): void => {
    isRepeat = queue === doubted;
    for (current of queue) {
      queue.delete(current);
      if (!current.fits || current.check(current.value, ONE_LEVEL)) continue;
      current.fits = false;
      for (const dependant of current.dependants) doubted.add(dependant);
    }
  };

  // A getter may itself check something.
  const outer = assume;
  assume = (check, value) => {
    let byCheck = tasks.get(value);
    // Only a getter gives a new value on a second look, and would do so for ever.
    if (!byCheck && isRepeat) return false;
    if (!byCheck) tasks.set(value, (byCheck = new Map()));
    let task = byCheck.get(check);
    if (!task) {
      const depth = current.depth + (value === current.value ? 0 : 1);
      byCheck.set(check, (task = { check, value, depth, dependants: new Set(), fits: depth <= DEPTH_LIMIT }));
      fresh.add(task);
    }
    task.dependants.add(current);
    return task.fits;
  };
  try {
    while (root.fits && fresh.size > 0) {
      run(fresh);
      run(doubted);
    }
    return root.fits;
  } finally {
    assume = outer;
  }
}
