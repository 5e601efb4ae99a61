// From what `JSON.parse` gives to a value of the type. The input is never changed.

import { issuesOf } from "../casting/casts.js";
import type { Validation } from "../casting/issue.js";
import { refinementsOf } from "../model/constraints/refinements.js";
import { type Indexed, isObject } from "../model/value-tests.js";
import { printType } from "../format/print.js";
import type { ClassRecord, TypeNode } from "../format/records.js";
import { boundValue } from "../images/bound-values.js";
import { acceptedNode, mapKeyFrom } from "./accepted.js";
import { isUndefined } from "./json-form.js";
import { requireJsonForm } from "./obstacles.js";
import { isUntyped, type Slot } from "./slots.js";
import { type Step, Walk } from "./walk.js";

function boundClass(node: TypeNode): Function {
  const constructor = boundValue((node.record as ClassRecord).binding);
  if (typeof constructor === "function") return constructor;
  throw new TypeError(
    `typeglass: ${printType(node)} cannot be revived, because its class was not reachable from the call that named the type. Export the class, and import it there as a value.`,
  );
}

class Reader extends Walk {
  protected convert(source: unknown, slot: Slot, parent: Step, key: string | number): unknown {
    if (slot.isPlain) return source;
    const form = this.formOf(source, slot, parent);
    if (!isObject(source))
      return form.text ? form.text.read(String(source)) : isUndefined(form.node) ? undefined : source;
    return isUntyped(form) ? source : this.descend(source, form, parent, key);
  }

  protected missing(): undefined {
    return undefined;
  }

  protected expand(step: Step): unknown {
    const { source, form } = step;
    const { node, list, makeInstance } = form;
    const { record } = node;
    if (makeInstance) this.afterwards(step, (fields: Indexed) => this.#construct(step, fields));
    else if (list || record.constraints)
      this.afterwards(step, (copy) => this.#narrow(step, list ? list.fromList(copy) : copy));
    if (Array.isArray(source)) return this.copyList(step, source);
    if (record.kind !== "map") return this.copyFields(step);
    const pairs = Object.entries(source as Indexed).map(([text, item]) => [
      mapKeyFrom(text, record.key),
      item,
    ]);
    return this.copyList(step, pairs);
  }

  /** Dropped keys and repeated items may leave a value short of what its JSON met. */
  #narrow({ form, parent, key }: Step, value: unknown): unknown {
    for (const { test, message } of refinementsOf(form.node.record)) {
      if (!test(value as never)) this.report(parent, key, message as string, form.node);
    }
    return value;
  }

  #construct({ form, parent, key }: Step, fields: Indexed): unknown {
    const constructor = boundClass(form.node);
    try {
      return form.makeInstance?.(fields, constructor);
    } catch (error) {
      // A constructor or a setter that throws has refused the data.
      return this.report(parent, key, error instanceof Error ? error.message : String(error), form.node);
    }
  }
}

export function readJson<T>(json: unknown, node: TypeNode): Validation<T> {
  requireJsonForm(node, "read");
  const issues = issuesOf(acceptedNode(node), json);
  if (issues.length > 0) return { issues };
  const reader = new Reader("read");
  const value = reader.run(json, node) as T;
  return reader.issues.length > 0 ? { issues: reader.issues } : { value };
}
