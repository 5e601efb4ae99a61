// Runs synchronous code on a shared table one memory access at a time. A step replays the operation from its start
// with the recorded results, performs one new access and stops it again, so the code under test is the real code.

const PAUSE = Symbol("pause");

/** `operation` gets a table to use. `step()` returns true once it has finished, with its value in `result`. */
export function stepped(table, operation) {
  const log = [];
  const run = {
    result: undefined,
    steps: () => log.length,
    step() {
      const allowed = log.length + 1;
      let position = 0;
      const access =
        (name) =>
        (...parameters) => {
          if (position === allowed) throw PAUSE;
          if (position === log.length) log.push(table[name](...parameters));
          return log[position++];
        };
      const accesses = Object.fromEntries(
        ["read", "write", "swap", "count"].map((name) => [name, access(name)]),
      );
      try {
        run.result = operation({ buffer: table.buffer, layout: table.layout, ...accesses });
        return true;
      } catch (error) {
        if (error === PAUSE) return false;
        throw error;
      }
    },
  };
  return run;
}
