import { type Indexed, isWeakTarget } from "../../model/value-tests.js";
import { type Field, itemAt, type Shape, type StructShape } from "../shapes/shape.js";
import { keyTestOf } from "./accepts.js";
import { getterOf, hasField } from "./fields.js";

/** A part of a value that gets stored. */
export interface Entry {
  readonly key: string | number;
  readonly shape: Shape;
  readonly value: unknown;
  readonly field?: Field;
}

function* structEntries(
  { fields, signatures, tuple }: StructShape,
  owner: Indexed,
  skipped: number,
): Generator<Entry> {
  for (const field of fields) {
    const { name, shape, optional } = field;
    const value = getterOf(field)(owner);
    if (value !== undefined || !optional || hasField(owner, name)) {
      yield { key: tuple ? +name : name, shape, value, field };
    }
  }
  for (const key of signatures.length > 0 ? Object.keys(owner) : []) {
    const signature = signatures.find((each) => keyTestOf(each)(key));
    if (signature && !fields.some(({ name }) => name === key) && skipped-- <= 0) {
      yield { key, shape: signature.shape, value: owner[key] };
    }
  }
}

/** For a value that the shape accepts. `skipped` is how many items or undeclared keys to pass over. */
export function* entriesOf(shape: Shape, whole: unknown, skipped = 0): Generator<Entry> {
  if (shape.kind === "struct") {
    yield* structEntries(shape, whole as Indexed, skipped);
  } else if (shape.kind === "map") {
    for (const [i, [mapKey, value]] of [...(whole as Map<unknown, unknown>)].slice(skipped).entries()) {
      const key = typeof mapKey === "string" || typeof mapKey === "number" ? mapKey : skipped + i;
      yield { key, shape: shape.key, value: mapKey };
      yield { key, shape: shape.element, value };
    }
  } else if (shape.kind === "json" && isWeakTarget(whole)) {
    for (const [key, value] of Object.entries(whole as object))
      yield { key, shape: { kind: "json", node: shape.node }, value };
  } else if (shape.kind === "set" || (Array.isArray(whole) && shape.kind !== "union")) {
    const items = Array.isArray(whole) ? whole : [...(whole as Set<unknown>)];
    for (let key = skipped; key < items.length; key++) {
      const item: Shape =
        shape.kind === "variadic"
          ? itemAt(shape, key, items.length)
          : "element" in shape
            ? shape.element
            : { kind: "json", node: shape.node };
      yield { key, shape: item, value: items[key] };
    }
  }
}
