// Imported afresh for each contender, so that each has a call site of its own for the engine to optimise.

/** The last result is kept, or the engine could skip making it. */
export let kept;

export const countIssues = (call, values) => () => {
  let count = 0;
  for (let i = 0; i < values.length; i++) count += (kept = call(values[i])).issues?.length ?? 0;
  return count;
};
