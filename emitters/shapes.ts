// The `shape` of a declared type: a hash of everything below it. A library's source and its .d.ts must give the
// same one, so it leaves out what declarations may lose: comments and non-public members.

import { componentsFrom } from "../runtime/format/graph.js";
import { hashText } from "../runtime/format/hash.js";
import { identityOf, keyOf, recordKeyOf } from "../runtime/format/identity.js";
import { containedTypes } from "../runtime/format/members.js";
import type { Declaration, TypeNode, TypeRecord } from "../runtime/format/records.js";
import { mapReferences, referencesOf } from "../runtime/format/references.js";

interface Outline {
  readonly text: string;
  readonly children: readonly TypeNode[];
}

function publicOutline(record: TypeRecord): Outline {
  const bare = { ...record, declaration: undefined, exactOf: undefined, refines: undefined };
  const visible = (
    "fields" in bare
      ? {
          ...bare,
          members: undefined,
          fields: bare.fields
            .filter((field) => !field.visibility)
            .map(({ name, type, key, optional, readonly }) => ({ name, type, key, optional, readonly })),
        }
      : bare
  ) as TypeRecord;
  const signatures =
    record.kind === "function" ? record.signatures : record.kind === "class" ? record.constructors : [];
  const calls = signatures?.map(({ parameters, returns }) =>
    [...parameters.map(({ type }) => type), returns].map(keyOf),
  );
  const texts = record.kind === "function" ? [] : identityOf(visible).texts;
  // They decide how bytes are read, so two edits that differ in them must not share a `Type`.
  const evolution = [record, ...("fields" in record ? record.fields : [])].flatMap(
    ({ formerly, fallback }, i) => (formerly || fallback ? [[i, formerly, fallback]] : []),
  );
  return {
    text: JSON.stringify([
      record.kind,
      texts,
      calls,
      record.constraints,
      Boolean(record.exactOf),
      ...evolution,
    ]),
    children: containedTypes(visible),
  };
}

function wholeOutline(record: TypeRecord): Outline {
  const text = JSON.stringify(mapReferences(record, recordKeyOf), (_, value) =>
    typeof value === "bigint" ? `${value}` : value,
  );
  return { text, children: referencesOf(record) };
}

export class Shapes {
  readonly #isBeingEdited: (declaration: Declaration) => boolean;
  readonly #known = new Map<string, string>();
  /** Of types that are on no cycle, and so owe nothing to the order in which they are met. */
  readonly #lasting: WeakMap<TypeNode, string>;

  /** For a type that is being edited under a dev server every detail counts, so that even a new comment shows. */
  constructor(isBeingEdited: (declaration: Declaration) => boolean, earlier?: Shapes) {
    this.#lasting = earlier ? earlier.#lasting : new WeakMap();
    this.#isBeingEdited = isBeingEdited;
  }

  of(root: TypeNode): string {
    const outlines = new Map<string, Outline>();
    const nodes = new Map<string, TypeNode>();
    const meet = (node: TypeNode): void => {
      const shape = this.#lasting.get(node);
      if (shape) this.#known.set(recordKeyOf(node), shape);
      else nodes.set(recordKeyOf(node), node);
    };
    meet(root);
    const unknownChildren = (key: string): string[] => {
      const { record } = nodes.get(key) as TypeNode;
      const isEdited = record.declaration && this.#isBeingEdited(record.declaration);
      const outline = isEdited ? wholeOutline(record) : publicOutline(record);
      outlines.set(key, outline);
      for (const child of outline.children) meet(child);
      return outline.children.map(recordKeyOf).filter((each) => !this.#known.has(each));
    };
    const starts = [...nodes.keys()].filter((key) => !this.#known.has(key));
    for (const component of componentsFrom(starts, unknownChildren)) {
      // Within a cycle, a child that has no shape yet is named by its place.
      const places = new Map(component.sort().map((key, place) => [key, place]));
      const texts = component.map((key) => {
        const { text, children } = outlines.get(key) as Outline;
        return text + children.map(recordKeyOf).map((child) => places.get(child) ?? this.#known.get(child));
      });
      const shape = hashText(texts.join("\n")).slice(-6);
      for (const key of component) this.#known.set(key, shape);
      if (component.length === 1) this.#lasting.set(nodes.get(component[0]) as TypeNode, shape);
    }
    return this.#known.get(recordKeyOf(root)) as string;
  }
}
