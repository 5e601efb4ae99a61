// From what `JSON.parse` gives to a value of the type. The input is never changed.

import { issuesOf } from "../../casting/casts.js";
import { closureOf } from "../../casting/checks/closures.js";
import { refinementFlaws } from "../../casting/explaining/demands.js";
import { findIssues } from "../../casting/explaining/explain.js";
import type { Validation } from "../../casting/issue.js";
import { shortName } from "../../casting/explaining/type-words.js";
import { hasConstraint } from "../../format/constraints.js";
import { reachableFrom } from "../../format/graph.js";
import type { TypeNode } from "../../format/records.js";
import { cached } from "../../model/cached.js";
import { requireClass, revive } from "../../model/classes.js";
import { coderOf, messageOf } from "../../model/coding.js";
import { refinementsOf } from "../../model/constraints/refinements.js";
import { dataTypesOf } from "../../model/data-types.js";
import { isUndefined, isUntyped } from "../../model/kinds.js";
import { inOnePass } from "../../model/one-pass.js";
import { isObject, isPlainObject } from "../../model/value-tests.js";
import { acceptedNode, mapKeyFrom } from "../forms/accepted.js";
import { formToRead } from "./choose.js";
import { withDefaults } from "../forms/defaults.js";
import { requireJsonForm } from "../forms/unsupported-parts.js";
import type { Form, Place } from "./places.js";
import { isInfinite, TOO_LARGE } from "../late-faults.js";
import { type Level, Walk } from "./walk.js";

/** A deeper list is copied only if an item changes. Lists of lists take more memory for their text than anything else. */
export const DEEPEST_COPIED_LIST = 4;

export class Reader extends Walk {
  protected convert(source: unknown, place: Place, key: string | number): unknown {
    if (isInfinite(source)) return this.report(key, "number", TOO_LARGE);
    if (place.isPlain) return source;
    const form = formToRead(place, source);
    const { record, text } = form;
    if (record.coding) return this.#enterForm(source, form, key);
    if (!isObject(source)) return text ? text.read(String(source)) : isUndefined(record) ? undefined : source;
    if (isUntyped(record))
      return Array.isArray(source) || isPlainObject(source) ? this.enter(source, form, key, source) : source;
    if (Array.isArray(source)) {
      const isShared = this.nesting > DEEPEST_COPIED_LIST && !("binding" in record);
      return this.enter(source, form, key, isShared ? source : [...source]);
    }
    // `Record<string, any>` takes a Map too, whose keys are not what it holds.
    if (form.fields.length === 0 && form.signatures.length > 0 && !isPlainObject(source)) return source;
    if (record.kind !== "map") return this.enter(source, form, key, {});
    const pairs = Object.entries(source).map(([name, item]) => [mapKeyFrom(name, record.key), item]);
    return this.enter(source, form, key, pairs);
  }

  /** The form is read as the one item of a list. */
  #enterForm(source: unknown, form: Form, key: string | number): unknown {
    return this.enter([source], form, key, [source]);
  }

  protected missing(): undefined {
    return undefined;
  }

  protected finish({ form, key, copy }: Level): unknown {
    const { node, record, list } = form;
    if (record.coding || record.kind === "class") {
      const coder = record.coding && coderOf(record.coding.binding);
      const constructor = !coder && record.kind === "class" && requireClass(node, record.binding);
      try {
        return constructor ? form.makeInstance?.(copy, constructor) : coder?.decode(copy[0]);
      } catch (error) {
        // A `decode`, a constructor or a setter that throws has refused the data.
        return this.report(key, shortName(node), { message: messageOf(error) });
      }
    }
    const value = list ? list.fromList(copy as never) : copy;
    // Dropped keys and repeated items may leave a value short of what its JSON met.
    for (const flaw of record.constraints ? refinementFlaws(record, value, refinementsOf) : [])
      this.report(key, shortName(node), flaw);
    return record.kind === "array" && record.binding ? revive(copy, record.binding) : value;
  }
}

/** Rules are about the revived value, and a default that arrived at run time has not been checked by a build. */
export const needsSecondCheck = /* @__PURE__ */ cached((root: TypeNode): boolean =>
  [...reachableFrom([root], dataTypesOf)].some(
    ({ record }) =>
      hasConstraint(record, "refine") ||
      hasConstraint(record, "defaulted") ||
      (record.coding && record.constraints),
  ),
);

/** `isSuspect` says that the JSON is most likely at fault, so that a check would only delay the explanation. */
export function readJson<T>(json: unknown, type: TypeNode, isSuspect = false): Validation<T> {
  requireJsonForm(type, "read");
  const node = withDefaults(type);
  const accepted = acceptedNode(node);
  let issues = isSuspect ? inOnePass(() => findIssues(accepted, json, refinementsOf, closureOf)) : [];
  if (issues.length === 0) issues = issuesOf(accepted, json);
  if (issues.length > 0) return { issues };
  const reader = new Reader();
  const value = reader.run(json, node) as T;
  issues = reader.issues.length === 0 && needsSecondCheck(type) ? issuesOf(type, value) : reader.issues;
  return issues.length > 0 ? { issues } : { value };
}
