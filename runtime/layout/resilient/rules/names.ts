// What things are called, now and formerly. Fields and members of enums are matched by these names.

import { FORM_FIELD } from "../../../format/encoding.js";
import { cached } from "../../../model/cached.js";
import { storedRecordOf } from "../../../model/stored-as.js";
import { memberNameOf } from "../../shapes/case-names.js";
import type { Field, Shape, StructShape } from "../../shapes/shape.js";

const NO_NAMES: readonly string[] = [];

export const formerNamesOf = ({ declared }: Field): readonly string[] => declared?.formerly ?? NO_NAMES;

/** Whether it is a `Codable` type, whose one field is its form. */
export const isCoded = (shape: Shape): boolean =>
  shape.kind === "struct" && shape.fields.length === 1 && shape.fields[0].name === FORM_FIELD;

export const formOf = (coded: Shape): Shape => (coded as StructShape).fields[0].shape;

function ownNameOf(shape: Shape): string | undefined {
  if (shape.kind === "constant") return memberNameOf(shape);
  if (shape.kind !== "struct" || !(shape.binding || isCoded(shape))) return undefined;
  const record = shape.node.record.exactOf?.record ?? shape.node.record;
  return record.kind === "builtin" ? record.global : storedRecordOf(record).declaration?.path.at(-1);
}

/** Of a member of an enum, a class or a `Codable` type: its name, then its former ones. Other types have none. */
export const namesOf = /* @__PURE__ */ cached((shape: Shape): readonly string[] => {
  if (shape.names) return shape.names;
  const name = ownNameOf(shape);
  return name === undefined ? NO_NAMES : [name, ...(shape.node.record.formerly ?? [])];
});

/** For each field of a struct, the place that it has among its fields, by any of its names. */
export const placesByName = /* @__PURE__ */ cached(
  ({ fields }: StructShape): ReadonlyMap<string, number> =>
    new Map([
      ...fields.flatMap((field, place) => formerNamesOf(field).map((name) => [name, place] as const)),
      ...fields.map(({ name }, place) => [name, place] as const),
    ]),
);

/**
 * For each of the writer's fields, the reader's that it becomes. No field of the reader's is given two, and
 * none of those in `literals` is given any.
 */
export function matchFields(
  from: StructShape,
  to: StructShape,
  literals?: ReadonlyMap<Field, unknown>,
): (Field | undefined)[] {
  const places = placesByName(to);
  const named = (name: string): Field | undefined => to.fields[places.get(name) ?? -1];
  const matches = from.fields.map(({ name }) => (named(name)?.name === name ? named(name) : undefined));
  const taken = new Set(matches);
  from.fields.forEach((field, i) => {
    if (matches[i]) return;
    matches[i] = [field.name, ...formerNamesOf(field)].map(named).find((each) => each && !taken.has(each));
    taken.add(matches[i]);
  });
  return matches.map((match) => (match && literals?.has(match) ? undefined : match));
}
