// Checks of recursive types call one another directly and count their depth, which costs almost nothing. At
// `DEEP` levels the value is cyclic, very deep or making a union backtrack, so the check is abandoned and run again
// by a solver. That sees each step into a container, remembers the costly ones, and puts off what lies too deep for
// the stack: such a part is assumed to fit until its own turn shows otherwise, and then those that relied on it are
// checked again. So it ends on cycles, and takes time in proportion to the value and a fraction of its memory.
//
// Every container's check begins `if (depth++ & DEEP) return defer(itself, value, depth)`.

import { DEPTH_LIMIT } from "../../model/objects.js";
import { inOnePass, STEPS_WORTH_KEEPING } from "../../model/one-pass.js";

export type DeepCheck = (value: unknown, depth: number) => boolean;

export const DEEP = 256;

/**
 * Added to the depth when a union tries a member that may go over the same parts again, so that backtracking soon
 * reaches the solver. A union adds it at most four times, which must not carry past the `DEEP` bit.
 */
export const BACKTRACK_COST = 60;

/** The `DEEP` bit is clear in this depth and set in the next: a check runs its own body and defers the rest. */
const ONE_LEVEL = 767;

/** On reaching the second nesting, the part at the first is put off. The gap keeps small parts from being tasks. */
const PUT_OFF_NESTING = 128;
const MOST_NESTING = 160;

/** The depth that a search finds for a shared or cyclic part may be far above its least. */
export const SHARED_DEPTH_LIMIT = 1_000_000;

/** Only getters that give new values each time keep a solver busy for this many rounds. */
const MOST_ROUNDS = 1000;

interface Task {
  readonly check: DeepCheck;
  readonly value: unknown;
  /** The container in which it was first met. */
  readonly holder: unknown;
  readonly depth: number;
  /** Those that assumed that this one fits. */
  readonly dependants: Task[];
  /** An earlier task for the same value. */
  readonly next: Task | undefined;
  fits: boolean;
}

/** Set while a solver runs. */
let enter: ((check: DeepCheck, value: unknown) => boolean) | undefined;

export function defer(check: DeepCheck, value: unknown, depth: number): boolean {
  if (depth > ONE_LEVEL && enter) return enter(check, value);
  throw defer;
}

/** `depth` is how far the value lies below the one that was first checked. */
export type Solver = (check: DeepCheck, value: unknown, depth?: number) => boolean;

/** Its calls share what they learn, so the values must not change between them. */
export function createSolver(): Solver {
  const tasks = new Map<unknown, Task>();
  const fresh = new Set<Task>();
  const doubted = new Set<Task>();
  /** The tasks that the checks under way have taken to fit. */
  const relied: Task[] = [];
  let [steps, nesting, startDepth, rounds] = [0, 0, 0, 0];
  let holder: unknown;
  let isUnwinding = false;
  let depthLimit = DEPTH_LIMIT;

  const taskFor = (check: DeepCheck, value: unknown, depth: number): Task => ({
    check,
    value,
    holder,
    depth,
    dependants: [],
    next: tasks.get(value),
    fits: true,
  });

  const conclude = (task: Task, fits: boolean, reliedBefore: number): void => {
    task.fits = fits;
    while (relied.length > reliedBefore) relied.pop()?.dependants.push(task);
    if (!fits) for (const dependant of task.dependants) doubted.add(dependant);
  };

  const enterPart = (check: DeepCheck, value: unknown): boolean => {
    const stepsBefore = ++steps;
    let task = tasks.get(value);
    while (task && task.check !== check) task = task.next;
    if (task) {
      if (task.holder !== holder && holder && task.holder) depthLimit = SHARED_DEPTH_LIMIT;
    } else {
      if (startDepth + nesting > depthLimit || (isUnwinding ||= nesting === MOST_NESTING)) return false;
      const [outerHolder, reliedBefore] = [holder, relied.length];
      holder = value;
      nesting++;
      const fits = check(value, ONE_LEVEL);
      nesting--;
      holder = outerHolder;
      if (isUnwinding ? nesting > PUT_OFF_NESTING : steps - stepsBefore < STEPS_WORTH_KEEPING) return fits;
      tasks.set(value, (task = taskFor(check, value, startDepth + nesting)));
      if (isUnwinding) fresh.add(task);
      conclude(task, fits || isUnwinding, reliedBefore);
      isUnwinding = false;
      steps = stepsBefore;
    }
    if (task.fits) relied.push(task);
    return task.fits;
  };

  const run = (queue: Set<Task>): void => {
    for (const task of queue) {
      queue.delete(task);
      [holder, startDepth] = [task.value, task.depth + 1];
      if (task.fits) conclude(task, task.check(task.value, ONE_LEVEL), 0);
    }
  };

  return (check, value, depth = 0) => {
    // A getter may itself check something.
    const outer = enter;
    enter = enterPart;
    try {
      for (let round = 0; rounds < MOST_ROUNDS; rounds = Math.max(rounds, ++round)) {
        if (fresh.size === 0) {
          holder = undefined;
          startDepth = depth;
          const fits = check(value, ONE_LEVEL + 1);
          relied.length = 0;
          // What was assumed on the way must be settled, and then the question is asked again.
          if (fresh.size === 0) return fits;
        }
        run(fresh);
        run(doubted);
      }
      return false;
    } finally {
      enter = outer;
    }
  };
}

/** Goes in the `catch` around a check that began at depth 0. */
export function settle(thrown: unknown, check: DeepCheck, value: unknown): boolean {
  if (thrown !== defer) throw thrown;
  return inOnePass(() => createSolver()(check, value));
}
