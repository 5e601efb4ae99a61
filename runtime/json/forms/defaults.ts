// Under `Defaulted<T>`, JSON is read as a copy of T's graph in which the fields with a `@default` are marked.

import { hasConstraint } from "../../format/constraints.js";
import { reachableFrom } from "../../format/graph.js";
import type { FieldRecord, TypeNode, TypeRecord } from "../../format/records.js";
import { lazyNode, mapRecord } from "../../format/references.js";
import { cached } from "../../model/cached.js";
import { dataTypesOf } from "../../model/data-types.js";

/** A field that is given its default where it is left out. */
export type FilledField = FieldRecord & { readonly fills?: true };

const isDefaulted = ({ record }: TypeNode): boolean => hasConstraint(record, "defaulted");

type Copier = (node: TypeNode) => TypeNode;

function copied(record: TypeRecord, below: Copier, isFilled?: (field: FieldRecord) => unknown): TypeRecord {
  // What names the type, or says how it is stored, stays as it is.
  const { typeArguments, exactOf, refines, coding } = record;
  const copy = { ...mapRecord(record, below), typeArguments, exactOf, refines, coding } as TypeRecord;
  if (!("fields" in copy) || !isFilled) return copy;
  return {
    ...copy,
    fields: copy.fields.map((field): FilledField => (isFilled(field) ? { ...field, fills: true } : field)),
  };
}

/** Gives a function that marks these fields, at every depth. */
export function fillMarker(isFilled: (field: FieldRecord) => unknown): Copier {
  const marked: Copier = cached((node) => lazyNode(() => copied(node.record, marked, isFilled)));
  return marked;
}

/** With every default, at every depth. */
export const filledNode = /* @__PURE__ */ fillMarker((field) => field.default);

const asAskedNode: Copier = /* @__PURE__ */ cached((node) =>
  lazyNode(() => (isDefaulted(node) ? filledNode(node).record : copied(node.record, asAskedNode))),
);

/** With the defaults that the type asks for. Most types ask for none, and are given back. */
export const withDefaults = /* @__PURE__ */ cached((root: TypeNode): TypeNode =>
  [...reachableFrom([root], dataTypesOf)].some(isDefaulted) ? asAskedNode(root) : root,
);
