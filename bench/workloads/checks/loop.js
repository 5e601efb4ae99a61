// Imported afresh for each contender, so that each has a call site of its own for the engine to optimise.

export const countFitting = (check, values) => () => {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (check(values[i])) count++;
  return count;
};
