// Conditions nest as deeply as types do, which can be deeper than the call stack. So a function that follows them
// is a generator, and yields the task that it would otherwise call.

export type Task<Result> = Generator<Task<unknown>, Result, unknown>;

/** Each task gets back the result of the one that it yielded. After an error, their `finally` blocks run. */
export function runTask<Result>(root: Task<Result>): Result {
  const stack: Task<unknown>[] = [root];
  let result: unknown;
  try {
    while (stack.length > 0) {
      const step = stack[stack.length - 1].next(result);
      if (step.done) stack.pop();
      else stack.push(step.value);
      result = step.value;
    }
  } finally {
    for (const task of stack.reverse()) task.return(undefined);
  }
  return result as Result;
}
