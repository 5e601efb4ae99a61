// Copies a value from a work list, so that no depth overflows the stack. Reading and writing differ only in what
// they make of each part.

import { shortName } from "../casting/explain.js";
import type { Issue } from "../casting/issue.js";
import { assignKey } from "../model/own-keys.js";
import { DEPTH_LIMIT } from "../model/objects.js";
import { type Indexed, isObject } from "../model/value-tests.js";
import type { TypeNode } from "../format/records.js";
import { type Chooser, createChooser } from "./choose.js";
import type { JsonUse } from "./obstacles.js";
import { type Form, type Slot, slotFor, slotOfItem, slotOfKey } from "./slots.js";

/** A part of the source that is still to be copied into `parent.copy[key]`. */
export interface Step {
  readonly source: unknown;
  readonly form: Form;
  readonly parent: Step | undefined;
  readonly key: string | number;
  readonly depth: number;
  copy: Indexed | undefined;
}

/** A Map takes two steps for each level, and a type that is not recursive may lie above and below one that is. */
const DEEPEST_STEP = 22_000;

/** Most values end above this depth, and so are never searched for a cycle. */
const SHALLOWEST_CYCLE_SEARCH = 32;

export abstract class Walk {
  readonly issues: Issue[] = [];
  /** The deepest level that was reached. */
  depth = 0;
  readonly #choose: Chooser;
  readonly #pending: Step[] = [];
  readonly #finishing: [Step, (copy: never) => unknown][] = [];

  constructor(use: JsonUse) {
    this.#choose = createChooser(use);
  }

  /** What a part becomes at once: the finished thing, or what `descend` gives. */
  protected abstract convert(source: unknown, slot: Slot, parent: Step, key: string | number): unknown;

  /** Makes the copy of a part that was given to `descend`, with `copyList` or `copyFields`. */
  protected abstract expand(step: Step): unknown;

  /** What stands in the copy for a field that must be there, but is undefined. */
  protected abstract missing(slot: Slot): unknown;

  run(source: unknown, node: TypeNode): unknown {
    const top = { source: undefined, parent: undefined, key: "", depth: 0, copy: {} } as Step;
    const holder = top.copy as Indexed;
    // The root has the empty key, as `toJSON` expects.
    holder[""] = this.convert(source, slotFor([node]), top, "");
    for (let step = this.#pending.pop(); step; step = this.#pending.pop()) {
      if (step.depth > this.depth) this.depth = step.depth;
      if (step.depth >= SHALLOWEST_CYCLE_SEARCH && this.#isEndless(step)) return undefined;
      assignKey(step.parent?.copy as Indexed, step.key, this.expand(step));
    }
    // Parts were met after their wholes, so backwards each whole finds its parts finished.
    for (const [step, finish] of this.#finishing.reverse()) {
      if (this.issues.length === 0)
        assignKey(step.parent?.copy as Indexed, step.key, finish(step.copy as never));
    }
    return holder[""];
  }

  protected formOf(source: unknown, slot: Slot, parent: Step): Form {
    return slot.only ?? this.#choose(slot, source, parent.depth);
  }

  /** Returns a placeholder, which keeps the key's place in the order. */
  protected descend(source: unknown, form: Form, parent: Step, key: string | number): null {
    this.#pending.push({ source, form, parent, key, depth: parent.depth + 1, copy: undefined });
    return null;
  }

  /** `finish` replaces the copy once everything below it is complete. */
  protected afterwards(step: Step, finish: (copy: never) => unknown): void {
    this.#finishing.push([step, finish]);
  }

  protected report(
    parent: Step | undefined,
    key: string | number,
    message: string,
    node: TypeNode,
  ): undefined {
    this.issues.push({ message, path: pathTo(parent, key), expected: shortName(node) });
    return undefined;
  }

  protected copyList(step: Step, items: readonly unknown[], length = items.length): unknown[] {
    const copy: unknown[] = [];
    step.copy = copy as unknown as Indexed;
    for (let i = 0; i < length; i++)
      copy.push(this.convert(items[i], slotOfItem(step.form, i, items.length), step, i));
    return copy;
  }

  /** `rest` is the slot for all of the source's keys, where the type says nothing about them. */
  protected copyFields(step: Step, rest?: Slot): Indexed {
    const { form } = step;
    const source = step.source as Indexed;
    const copy: Indexed = (step.copy = {});
    for (const field of form.fields) {
      const { name } = field;
      const item = field.isInherited && !Object.hasOwn(source, name) ? undefined : source[name];
      const slot = (field.slot ??= slotFor(field.types));
      if (item !== undefined) assignKey(copy, name, this.convert(item, slot, step, name));
      else if (field.keepsUndefined) assignKey(copy, name, this.missing(slot));
    }
    if (!rest && form.signatures.length === 0) return copy;
    for (const name of Object.keys(source)) {
      const slot = form.names.has(name) ? undefined : (rest ?? slotOfKey(form, name));
      const item = slot && source[name];
      if (slot && item !== undefined) assignKey(copy, name, this.convert(item, slot, step, name));
    }
    return copy;
  }

  /** Looks up the path for a repeat only at each doubling of the depth, which keeps the whole linear. */
  #isEndless(step: Step): boolean {
    const { depth, form } = step;
    if (depth > DEEPEST_STEP) {
      this.report(step.parent, step.key, `Nested more than ${DEPTH_LIMIT} levels deep`, form.node);
      return true;
    }
    if (depth & (depth - 1)) return false;
    const line: Step[] = [];
    for (let each: Step | undefined = step; each; each = each.parent) line.push(each);
    const seen = new Set<unknown>();
    const repeat = line
      .reverse()
      .find(({ source }) => isObject(source) && seen.size === seen.add(source).size);
    if (repeat)
      this.report(
        repeat.parent,
        repeat.key,
        "The value contains itself, which JSON cannot express",
        repeat.form.node,
      );
    return repeat !== undefined;
  }
}

/** The first step only holds the root, so it is no part of a path. */
export function pathTo(parent: Step | undefined, key: string | number): PropertyKey[] {
  const path: PropertyKey[] = [];
  for (; parent?.parent; key = parent.key, parent = parent.parent) path.push(key);
  return path.reverse();
}
