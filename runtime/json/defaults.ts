// Under `Defaulted<T>`, JSON is read as a copy of T's graph in which the fields with a `@default` are marked.

import { hasConstraint } from "../format/constraints.js";
import { reachableFrom } from "../format/graph.js";
import type { FieldRecord, TypeNode, TypeRecord } from "../format/records.js";
import { lazyNode, mapRecord } from "../format/references.js";
import { cached } from "../model/cached.js";
import { dataTypesOf } from "../model/data-types.js";

/** A field that is given its default where it is left out. */
export type FilledField = FieldRecord & { readonly fills?: true };

const isDefaulted = ({ record }: TypeNode): boolean => hasConstraint(record, "defaulted");

function copied(record: TypeRecord, isFilling: boolean): TypeRecord {
  const below = isFilling ? filledNode : asAskedNode;
  // What names the type, or says how it is stored, stays as it is.
  const { typeArguments, exactOf, refines, coding } = record;
  const copy = { ...mapRecord(record, below), typeArguments, exactOf, refines, coding } as TypeRecord;
  if (!("fields" in copy) || !isFilling) return copy;
  return {
    ...copy,
    fields: copy.fields.map((field): FilledField => (field.default ? { ...field, fills: true } : field)),
  };
}

/** With every default, at every depth. */
export const filledNode: (node: TypeNode) => TypeNode = /* @__PURE__ */ cached((node) =>
  lazyNode(() => copied(node.record, true)),
);

const asAskedNode: (node: TypeNode) => TypeNode = /* @__PURE__ */ cached((node) =>
  lazyNode(() => copied(node.record, isDefaulted(node))),
);

/** With the defaults that the type asks for. Most types ask for none, and are given back. */
export const withDefaults = /* @__PURE__ */ cached((root: TypeNode): TypeNode =>
  [...reachableFrom([root], dataTypesOf)].some(isDefaulted) ? asAskedNode(root) : root,
);
