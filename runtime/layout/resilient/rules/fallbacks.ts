// What a `@fallback` stands for, and which unknown cases it takes.

import { reachableFrom } from "../../../format/graph.js";
import { jsonIn } from "../../../format/names/named-records.js";
import type { TypeNode } from "../../../format/records.js";
import { cached } from "../../../model/cached.js";
import { shapeOf } from "../../shapes/shape-of.js";
import {
  casesOf,
  type ConstantShape,
  type Field,
  isNil,
  type Shape,
  type StructShape,
} from "../../shapes/shape.js";
import { constantsOf, familyOf } from "./leaves.js";

export type Substitute =
  | { readonly kind: "constant"; readonly value: unknown }
  /** An object that is known by its tag. Its other fields are read from the unknown case, where that has them. */
  | { readonly kind: "tagged"; readonly shape: StructShape; readonly literals: ReadonlyMap<Field, unknown> }
  | { readonly kind: "json"; readonly type: TypeNode };

export interface Fallback {
  readonly text: string;
  /** The union that has the tag. */
  readonly union: Shape;
  /** Undefined if the text names none of its cases. */
  readonly substitute?: Substitute;
}

/** The shape of a field, with the field's own `@fallback` on it. */
export const heldShapeOf = /* @__PURE__ */ cached(({ shape, declared }: Field): Shape => {
  const fallback = declared?.fallback;
  return fallback === undefined ? shape : { ...shape, node: { record: { ...shape.node.record, fallback } } };
});

/** A value as JSON or TypeScript writes it, or the name of a member of an enum. Words may follow it. */
function constantCalled(text: string, union: Shape): ConstantShape | undefined {
  const [, inQuotes, word] = /^(?:("(?:[^"\\]|\\.)*"|'[^']*')|(\S*))/.exec(text) as string[];
  const { byValue, byName } = constantsOf(union);
  const name = inQuotes ? String(jsonIn(inQuotes) ?? inQuotes.slice(1, -1)) : word;
  const isSpelled = ({ value }: ConstantShape): boolean =>
    typeof value !== "string" && name === (typeof value === "bigint" ? `${value}n` : String(value));
  const bare = inQuotes ? undefined : [...byValue.values()].find(isSpelled);
  return bare ?? byValue.get(name) ?? (byName.get(name) ?? byName.get(name.replace(/^.*\./, "")))?.[0];
}

function taggedSubstitute(text: string, shape: Shape): Substitute | undefined {
  if (shape.kind !== "struct") return undefined;
  const tag = shape.fields.find(
    (field) => field.shape.kind === "constant" && constantCalled(text, field.shape),
  );
  if (!tag) return undefined;
  const literals = shape.fields.flatMap((field) =>
    field.shape.kind === "constant" && !field.optional ? [[field, field.shape.value] as const] : [],
  );
  return { kind: "tagged", shape, literals: new Map(literals) };
}

function substituteFor(text: string, union: Shape): Substitute | undefined {
  if (/^[[{]/.test(text)) return jsonIn(text) === undefined ? undefined : { kind: "json", type: union.node };
  const constant = constantCalled(text, union);
  if (constant) return { kind: "constant", value: constant.value };
  const tagged = casesOf(union).flatMap((each) => taggedSubstitute(text, each) ?? []);
  return tagged.length === 1 ? tagged[0] : undefined;
}

/** Of the shape itself, and then of the unions that it was flattened from. */
export const fallbacksOf = /* @__PURE__ */ cached((shape: Shape): Fallback[] => {
  const nested = ({ record }: TypeNode) => (record.kind === "union" ? record.members : []);
  return [...reachableFrom([shape.node], nested)].flatMap((node) => {
    const text = node.record.fallback;
    if (text === undefined) return [];
    const union = node === shape.node ? shape : shapeOf(node);
    return { text, union, substitute: substituteFor(text, union) };
  });
});

const familiesOf = /* @__PURE__ */ cached((shape: Shape) => new Set(casesOf(shape).map(familyOf)));

const valueCountOf = /* @__PURE__ */ cached(
  (shape: Shape) => casesOf(shape).filter((each) => !isNil(each)).length,
);

/**
 * For a case of `whole` that `to` lacks. A type that was replaced by one of another family is no new case, so that
 * is left to be refused.
 */
export function fallbackFor(from: Shape, whole: Shape, to: Shape): Fallback | undefined {
  const fallbacks = fallbacksOf(to).filter(({ substitute }) => substitute);
  const isCaseOfSameUnion = ({ union }: Fallback): boolean =>
    valueCountOf(union) === valueCountOf(to) &&
    [...familiesOf(union)].some((family) => familiesOf(whole).has(family));
  return (
    fallbacks.find(({ union }) => familiesOf(union).has(familyOf(from))) ?? fallbacks.find(isCaseOfSameUnion)
  );
}
