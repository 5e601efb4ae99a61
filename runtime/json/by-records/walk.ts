// Copies a value depth first with a stack of its own, so that no depth overflows and nothing but the copy takes
// memory. Reading and writing differ only in what they make of each part.

import type { Flaw, Issue } from "../../casting/issue.js";
import { shortName } from "../../casting/explaining/type-words.js";
import { ISSUE_LIMIT, issueFrom, TOO_DEEP } from "../../casting/explaining/wording.js";
import type { TypeNode } from "../../format/records.js";
import { isUntyped } from "../../model/kinds.js";
import { inOnePass } from "../../model/one-pass.js";
import { assignKey } from "../../model/own-keys.js";
import { type Indexed, isObject } from "../../model/value-tests.js";
import { anyPlace, type Form, type Place, placeFor, placeOfItem, placeOfKey } from "./places.js";
import { CYCLIC, DEEPEST_LEVEL } from "../late-faults.js";

/** A container that is being copied into `parent.copy[key]`. */
export interface Level {
  readonly source: Indexed;
  readonly form: Form;
  readonly parent: Level | undefined;
  readonly key: string | number;
  readonly depth: number;
  /** The source itself, for as long as no part has changed. A list starts out with the source's items. */
  copy: Indexed;
  /** The source's keys, once its fields are done. */
  keys: readonly string[] | undefined;
  next: number;
  readonly issuesBefore: number;
}

/** What `convert` gives for a part that it has begun to copy. */
const ENTERED = {};

/** Most values end above this depth, and so are never searched for a cycle. */
const SHALLOWEST_CYCLE_SEARCH = 32;

export abstract class Walk {
  readonly issues: Issue[] = [];
  /** The deepest level that was reached. */
  depth = 0;
  #level = { depth: 0, copy: {} } as Level;
  #isEndless = false;

  /** What a part becomes: the finished thing, or what `enter` gives. */
  protected abstract convert(source: unknown, place: Place, key: string | number): unknown;

  /** What stands in the copy for a field that must be there, but is undefined. */
  protected abstract missing(place: Place): unknown;

  /** What a complete copy becomes. Its parent is the current level again. */
  protected abstract finish(level: Level): unknown;

  run(source: unknown, node: TypeNode): unknown {
    const top = this.#level;
    return inOnePass(() => {
      // The root has the empty key, as `toJSON` expects.
      let result = this.convert(source, placeFor([node]), "");
      while (this.#level !== top && !this.#hasEnded) {
        const level = this.#level;
        if (!(Array.isArray(level.copy) ? this.#copyItems(level) : this.#copyFields(level))) continue;
        this.#level = level.parent as Level;
        result = this.issues.length > level.issuesBefore ? undefined : this.finish(level);
        this.#store(this.#level, level.key, result);
      }
      return result;
    });
  }

  protected get nesting(): number {
    return this.#level.depth;
  }

  get #hasEnded(): boolean {
    return this.#isEndless || this.issues.length >= ISSUE_LIMIT;
  }

  protected enter(source: unknown, form: Form, key: string | number, copy: object): unknown {
    const parent = this.#level;
    const depth = parent.depth + 1;
    const level = {
      source,
      form,
      parent,
      key,
      depth,
      copy,
      keys: undefined,
      next: 0,
      issuesBefore: this.issues.length,
    } as Level;
    // Looking up the path only at each doubling of the greatest depth keeps the whole linear.
    if (depth > this.depth && (this.depth = depth) >= SHALLOWEST_CYCLE_SEARCH) this.#refuseEndless(level);
    this.#level = level;
    return ENTERED;
  }

  /** For the part at `key` in the current level. */
  protected report(key: string | number, expected: string, flaw: Flaw): undefined {
    if (this.#hasEnded) return undefined;
    const path: PropertyKey[] = [];
    // The first level only holds the root, and one with a coding only holds its form, so neither adds a step.
    for (let level = this.#level; level.parent; key = level.key, level = level.parent) {
      if (!level.form.record.coding) path.push(key);
    }
    this.issues.push(issueFrom(expected, path.reverse(), flaw));
    return undefined;
  }

  /** False if the part has been entered, and so is stored later. */
  #store(level: Level, key: string | number, value: unknown): boolean {
    if (value === ENTERED) return false;
    const { source } = level;
    if (level.copy === source) {
      if (Object.is(source[key], value)) return true;
      level.copy = (Array.isArray(source) ? [...source] : { ...source }) as Indexed;
    }
    assignKey(level.copy, key, value);
    return true;
  }

  /** This and the next say whether the level is complete. */
  #copyItems(level: Level): boolean {
    const items = level.copy as unknown as unknown[];
    while (level.next < items.length) {
      const i = level.next++;
      const item = this.convert(items[i], placeOfItem(level.form, i, items.length), i);
      if (!this.#store(level, i, item) || this.#hasEnded) return false;
    }
    return true;
  }

  #copyFields(level: Level): boolean {
    const { source, form } = level;
    while (!level.keys && level.next < form.fields.length) {
      const field = form.fields[level.next++];
      const { name } = field;
      let item = field.isInherited && !Object.hasOwn(Object(source), name) ? undefined : source[name];
      // Parsed anew each time, so that no two values share a default.
      if (item === undefined && field.default) item = JSON.parse(field.default);
      if (item === undefined && !field.keepsUndefined) continue;
      const place = (field.place ??= placeFor(field.types));
      if (
        !this.#store(level, name, item === undefined ? this.missing(place) : this.convert(item, place, name))
      )
        return false;
    }
    const rest = isUntyped(form.record) ? anyPlace() : undefined;
    if (!rest && form.signatures.length === 0) return true;
    if (!level.keys) [level.keys, level.next] = [Object.keys(source), 0];
    while (level.next < level.keys.length) {
      const name = level.keys[level.next++];
      const place = form.names.has(name) ? undefined : (rest ?? placeOfKey(form, name));
      const item = place && source[name];
      if (place && item !== undefined && !this.#store(level, name, this.convert(item, place, name)))
        return false;
    }
    return true;
  }

  #refuseEndless(deepest: Level): void {
    const { depth } = deepest;
    if (depth <= DEEPEST_LEVEL && depth & (depth - 1)) return;
    const line: Level[] = [];
    for (let level = deepest; level.parent; level = level.parent) line.push(level);
    const seen = new Set<unknown>();
    const repeat = line
      .reverse()
      .find(({ source }) => isObject(source) && seen.size === seen.add(source).size);
    if (!repeat && depth <= DEEPEST_LEVEL) return;
    const { parent, key, form } = repeat ?? deepest;
    this.#level = parent as Level;
    this.report(key, shortName(form.node), repeat ? CYCLIC : TOO_DEEP);
    this.#isEndless = true;
  }
}
