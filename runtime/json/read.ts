// From what `JSON.parse` gives to a value of the type. The input is never changed.

import { issuesOf } from "../casting/casts.js";
import { closureOf } from "../casting/closures.js";
import { refinementFaults } from "../casting/demands.js";
import { findIssues, shortName } from "../casting/explain.js";
import type { Validation } from "../casting/issue.js";
import { printType } from "../format/print.js";
import type { TypeNode } from "../format/records.js";
import { classBoundAs, revive } from "../model/classes.js";
import { refinementsOf } from "../model/constraints/refinements.js";
import { isUndefined, isUntyped } from "../model/kinds.js";
import { inOnePass } from "../model/one-pass.js";
import { isObject, isPlainObject } from "../model/value-tests.js";
import { acceptedNode, mapKeyFrom } from "./accepted.js";
import { formToRead } from "./choose.js";
import { requireJsonForm } from "./obstacles.js";
import type { Slot } from "./slots.js";
import { type Level, Walk } from "./walk.js";

function boundClass(node: TypeNode, binding: string): Function {
  const constructor = classBoundAs(binding);
  if (typeof constructor === "function") return constructor;
  throw new TypeError(
    `typeglass: ${printType(node)} cannot be revived, because its class was not reachable from the call that named the type. Export the class, and import it there as a value.`,
  );
}

/** A deeper list is copied only if an item changes. Lists of lists take more memory for their text than anything else. */
const DEEPEST_COPIED_LIST = 4;

class Reader extends Walk {
  protected convert(source: unknown, slot: Slot, key: string | number): unknown {
    // `JSON.parse` gives an infinity for a number such as 1e999.
    if (source === Infinity || source === -Infinity)
      return this.report(key, "The number is too large for JavaScript", shortName(slot.members[0]));
    if (slot.isPlain) return source;
    const form = formToRead(slot, source);
    const { record, text } = form;
    if (!isObject(source)) return text ? text.read(String(source)) : isUndefined(record) ? undefined : source;
    if (isUntyped(record))
      return Array.isArray(source) || isPlainObject(source) ? this.enter(source, form, key, source) : source;
    if (Array.isArray(source)) {
      const isShared = this.nesting > DEEPEST_COPIED_LIST && !("binding" in record);
      return this.enter(source, form, key, isShared ? source : [...source]);
    }
    if (record.kind !== "map") return this.enter(source, form, key, {});
    const pairs = Object.entries(source).map(([name, item]) => [mapKeyFrom(name, record.key), item]);
    return this.enter(source, form, key, pairs);
  }

  protected missing(): undefined {
    return undefined;
  }

  protected finish({ form, key, copy }: Level): unknown {
    const { node, record, list } = form;
    if (record.kind === "class") {
      const constructor = boundClass(node, record.binding);
      try {
        return form.makeInstance?.(copy, constructor);
      } catch (error) {
        // A constructor or a setter that throws has refused the data.
        return this.report(key, error instanceof Error ? error.message : String(error), shortName(node));
      }
    }
    const value = list ? list.fromList(copy as never) : copy;
    // Dropped keys and repeated items may leave a value short of what its JSON met.
    for (const message of record.constraints ? refinementFaults(record, value, refinementsOf) : [])
      this.report(key, message, shortName(node));
    return record.kind === "array" && record.binding ? revive(copy, record.binding) : value;
  }
}

/** `isSuspect` says that the JSON is most likely at fault, so that a check would only delay the explanation. */
export function readJson<T>(json: unknown, node: TypeNode, isSuspect = false): Validation<T> {
  requireJsonForm(node, "read");
  const accepted = acceptedNode(node);
  let issues = isSuspect ? inOnePass(() => findIssues(accepted, json, refinementsOf, closureOf)) : [];
  if (issues.length === 0) issues = issuesOf(accepted, json);
  if (issues.length > 0) return { issues };
  const reader = new Reader();
  const value = reader.run(json, node) as T;
  return reader.issues.length > 0 ? { issues: reader.issues } : { value };
}
