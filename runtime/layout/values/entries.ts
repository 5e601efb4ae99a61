import type { Indexed } from "../../model/value-tests.js";
import { itemAt, type Field, type Shape, type StructShape } from "../shapes/shape.js";
import { keyTestOf } from "./accepts.js";
import { getterOf, hasField } from "./fields.js";

/** A part of a value that gets stored. */
export interface Entry {
  readonly key: string | number;
  readonly shape: Shape;
  readonly value: unknown;
  readonly field?: Field;
  /** The key of a Map's item, which shares its path with the item. */
  readonly isKey?: true;
}

function* structEntries({ fields, signatures, tuple }: StructShape, owner: Indexed): Generator<Entry> {
  for (const field of fields) {
    const { name, shape, optional } = field;
    const value = getterOf(field)(owner);
    if (value !== undefined || !optional || hasField(owner, name)) {
      yield { key: tuple ? +name : name, shape, value, field };
    }
  }
  for (const key of signatures.length > 0 ? Object.keys(owner) : []) {
    const signature = signatures.find((each) => keyTestOf(each)(key));
    if (signature && !fields.some(({ name }) => name === key)) {
      yield { key, shape: signature.shape, value: owner[key] };
    }
  }
}

/** For a value that the shape accepts. Slow: it serves explanations and the choice between overlapping cases. */
export function* entriesOf(shape: Shape, whole: unknown): Generator<Entry> {
  let index = 0;
  switch (shape.kind) {
    case "struct":
      return yield* structEntries(shape, whole as Indexed);
    case "array":
    case "set":
      for (const value of whole as unknown[]) yield { key: index++, shape: shape.element, value };
      return;
    case "variadic":
      for (const value of whole as unknown[]) {
        yield { key: index, shape: itemAt(shape, index++, (whole as unknown[]).length), value };
      }
      return;
    case "map":
      for (const [mapKey, value] of whole as Map<unknown, unknown>) {
        const key = typeof mapKey === "string" || typeof mapKey === "number" ? mapKey : index;
        yield { key, shape: shape.key, value: mapKey, isKey: true };
        yield { key, shape: shape.element, value };
        index++;
      }
      return;
    case "json":
      if (typeof whole !== "object" || whole === null) return;
      for (const [key, value] of Array.isArray(whole) ? whole.entries() : Object.entries(whole)) {
        yield { key, shape: { kind: "json", node: shape.node }, value };
      }
  }
}
