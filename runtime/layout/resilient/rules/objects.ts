// How the fields of one of the writer's objects line up with those of one of the reader's.

import { cached } from "../../../model/cached.js";
import {
  casesOf,
  type ConstantShape,
  type Field,
  type Shape,
  type Signature,
  type StructShape,
} from "../../shapes/shape.js";
import { keyTestOf } from "../../values/accepts.js";
import { fallbacksOf, heldShapeOf } from "./fallbacks.js";
import { constantFor } from "./leaves.js";
import { matchFields } from "./names.js";

export interface Overlap {
  /** For each of the writer's fields, the reader's that it becomes. */
  readonly matches: readonly (Field | undefined)[];
  readonly sharedCount: number;
  /** A field of the writer's whose literals are all unknown to the reader's. */
  readonly conflict?: Field;
  /** Whether a field with one literal says that the two are the same case. */
  readonly hasSameTag: boolean;
  /** The reader's fields that the writer lacks. */
  readonly unfilled: readonly Field[];
}

/** Undefined unless the shape has nothing but constants. */
export const literalCasesOf = /* @__PURE__ */ cached((shape: Shape): readonly ConstantShape[] | undefined => {
  const cases = casesOf(shape);
  return cases.length > 0 && cases.every((each) => each.kind === "constant") ? cases : undefined;
});

export const mayBeLeftOut = ({ optional, declared }: Field): boolean =>
  optional === true || declared?.default !== undefined;

export function overlapOf(from: StructShape, to: StructShape): Overlap {
  const matches = matchFields(from, to);
  let conflict: Field | undefined;
  let hasSameTag = false;
  from.fields.forEach((field, i) => {
    const match = matches[i];
    const [written, wanted] = [literalCasesOf(field.shape), match && literalCasesOf(match.shape)];
    if (!match || !written || !wanted || field.optional) return;
    if (written.some((each) => constantFor(each, match.shape)))
      hasSameTag ||= written.length === 1 || wanted.length === 1;
    else if (fallbacksOf(heldShapeOf(match)).length === 0) conflict ??= field;
  });
  const filled = new Set(matches);
  return {
    matches,
    sharedCount: matches.filter(Boolean).length,
    conflict,
    hasSameTag,
    unfilled: to.fields.filter((field) => !filled.has(field)),
  };
}

/** Finds the first of a struct's signatures that covers a key which is none of its fields. */
export function signatureFinder(to: StructShape | undefined): (key: string) => Signature | undefined {
  if (!to?.signatures.length) return () => undefined;
  const names = new Set(to.fields.map(({ name }) => name));
  const tests = to.signatures.map(keyTestOf);
  return (key) => (names.has(key) ? undefined : to.signatures[tests.findIndex((covers) => covers(key))]);
}
