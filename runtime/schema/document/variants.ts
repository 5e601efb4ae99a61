// Defaults give one type several schemas: a field that is filled in may be left out of the input, and is always in the
// output. Each of them needs a definition of its own.

import { isOwnConstraint } from "../../format/constraints.js";
import { reachableFrom } from "../../format/graph.js";
import { hashText } from "../../format/hash.js";
import { keyOf } from "../../format/identity.js";
import { describedKeyOf } from "../../format/note-keys.js";
import type { FieldRecord, TypeNode } from "../../format/records.js";
import type { FilledField } from "../../json/forms/defaults.js";
import { jsonParts } from "../../json/forms/json-form.js";
import { mayBeUndefined } from "../../model/unions/discriminants.js";

export type Side = "input" | "output";

export const isRequired = (field: FilledField, side: Side): boolean =>
  field.fills ? side === "output" : !field.optional;

/** The type without the rules and marks that JSON Schema does not show: `Defaulted<Config>` is `Config`. */
export function describedType(node: TypeNode): TypeNode {
  const { refines, constraints = [] } = node.record;
  const added = constraints.slice(refines?.record.constraints?.length);
  return refines && added.every(isOwnConstraint) ? refines : node;
}

const isChanged = (field: FieldRecord, side: Side): boolean =>
  "fills" in field && mayBeUndefined(field) === (side === "output");

export class Variants {
  /** For each type, the keys of those at or below it that have a field which defaults change. */
  readonly #changes = new Map<TypeNode, Set<string>>();
  readonly #side: Side;

  constructor(roots: readonly TypeNode[], side: Side) {
    this.#side = side;
    const holders = new Map<TypeNode, Set<TypeNode>>();
    const nodes = reachableFrom(roots, (node) => {
      const parts = jsonParts(node);
      for (const part of parts) holders.set(part, (holders.get(part) ?? new Set<TypeNode>()).add(node));
      return parts;
    });
    for (const node of nodes) {
      const { record } = node;
      const changed = "fields" in record ? record.fields.filter((field) => isChanged(field, side)) : [];
      if (changed.length === 0) continue;
      // A coercer fills more fields of a type than a parser does.
      const change = keyOf(describedType(node)) + changed.map(({ name }) => name).join();
      for (const holder of reachableFrom([node], (each) => holders.get(each) ?? []))
        this.#changes.set(holder, (this.#changes.get(holder) ?? new Set<string>()).add(change));
    }
  }

  /** Equal for types that have the same schema under the same name. */
  keyOf(node: TypeNode): string {
    const changes = this.#changes.get(node);
    const key = describedKeyOf(describedType(node));
    return hashText(changes ? key + this.#side + [...changes].sort() : key);
  }

  /** Follows the name of a type whose schema is not that of its declaration. */
  suffixOf(node: TypeNode): string {
    if (!this.#changes.has(node)) return "";
    return this.#side === "input" ? "Input" : "Output";
  }
}
