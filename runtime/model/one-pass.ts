// A pass is one call of `validate`, `parse`, `encode` or the like. The value does not change during it, so what was
// learned about a part at one level can be used at every other. That is what keeps a pass linear at any depth.

/** Null in a pass that has kept nothing yet, and undefined outside any. */
type States = Map<object, unknown> | null | undefined;

let states: States;

/** Gives what `endPass` needs, since a getter may begin a pass inside another. */
export function beginPass(): States {
  const outer = states;
  states = null;
  return outer;
}

export function endPass(outer: States): void {
  states = outer;
}

export function inOnePass<Result>(work: () => Result): Result {
  const outer = beginPass();
  try {
    return work();
  } finally {
    endPass(outer);
  }
}

/** What `create` made earlier in this pass. Outside a pass, it is new each time. */
export function passState<State>(create: () => State): State {
  if (states === undefined) return create();
  if (!(states ??= new Map()).has(create)) states.set(create, create());
  return states.get(create) as State;
}

/** Only a result that took this many steps is kept. So memory is a fraction of the value's, and a repeat is cheap. */
export const STEPS_WORTH_KEEPING = 24;
