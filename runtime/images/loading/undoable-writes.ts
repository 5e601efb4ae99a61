import type { Load } from "./loads.js";

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
  delete(key: Key): unknown;
}

/**
 * Makes what an image writes to `map` last only as long as the image, after which what it had overwritten is there
 * again. `writes` is an empty map of the same kind, for each key's values by who wrote them, oldest first.
 */
export function makeWritesUndoable<Key, Value>(
  map: Store<Key, Value>,
  writes: Store<Key, Map<Load | undefined, Value>>,
  writerOf: (key: Key, value: Value, isUndoable: boolean) => Load | undefined,
): void {
  const set = map.set.bind(map);

  const undoWrite = (key: Key, load: Load): void => {
    const values = writes.get(key) as Map<Load | undefined, Value>;
    values.delete(load);
    if (values.size > 0) set(key, [...values.values()].pop() as Value);
    else map.delete(key);
    if (![...values.keys()].some(Boolean)) writes.delete(key);
  };

  map.set = (key, value) => {
    let values = writes.get(key);
    const load = writerOf(key, value, values !== undefined);
    if (load?.status === "unloaded") return map;
    if (load && !values) {
      const earlier = map.get(key);
      writes.set(key, (values = new Map(earlier === undefined ? [] : [[undefined, earlier]])));
    }
    if (!values?.delete(load)) load?.undo.push(() => undoWrite(key, load));
    values?.set(load, value);
    return set(key, value);
  };
}
