// What the parts of a conversion share. A step reads one value as the writer stored it, and gives it as the reader's
// type holds it.

import type { TypeNode } from "../../../format/records.js";
import type { Reader } from "../../codec/reader.js";
import type { Shape, StructShape } from "../../shapes/shape.js";
import type { CaseMatcher } from "../rules/case-matcher.js";
import type { Allowance } from "./allowance.js";

/** The caller moves the reader past a value that is stored in its layout, and gives its offset as `at`. */
export type Step = (reader: Reader, at: number) => unknown;

/** What the step of one of the writer's optional fields gives where it was absent or held `undefined`. */
export const EMPTY: unique symbol = /* @__PURE__ */ Symbol("empty");

/** Emitted code reads these. */
export interface FieldStep {
  /** Gives `EMPTY` for a field that is left out. */
  readonly step: Step;
  /** Its offset if the struct is stored in its layout. Otherwise how far to move the reader before the step. */
  readonly extent: number;
  /** Among the reader's fields. Negative if it is none of them. */
  readonly place: number;
  /** For the path of a refusal. */
  readonly key: string | number;
}

/**
 * Runs the steps, and makes an object of what they give. The build emits one for each kind of object: it calls each
 * field's step from a place of its own, where the engine can inline it, and that is what makes a conversion quick.
 */
export type Maker = (
  reader: Reader,
  at: number,
  steps: readonly FieldStep[],
  isInline: boolean,
  empty: unknown,
) => object;

/** Structs with equal keys are made by the same code. */
export const makerKeyOf = ({ tuple, fields }: StructShape): string =>
  JSON.stringify([tuple ? 1 : 0, ...fields.map(({ name, optional }) => (optional ? "?" : ":") + name)]);

/** Gives a function that makes a new value each time, or else why the JSON is no value of the type. */
export type JsonReader = (text: string, type: TypeNode) => (() => unknown) | string;

/** What the build knows of the reader's type. */
export interface Aids {
  /** By `makerKeyOf`. */
  readonly makers?: ReadonlyMap<string, Maker>;
  /** Left out if no tag of the type holds JSON. */
  readonly readJson?: JsonReader;
}

/** The steps from one writer's shape to the reader's. Each is made when a value first needs it. */
export interface Conversion extends Aids {
  readonly matcher: CaseMatcher;
  readonly allowance: Allowance;
  /**
   * With no `to`, the value is skipped. `borrowed` are the bits that enclosing unions keep their tags in.
   * `isOptional` asks for `EMPTY` in place of `undefined`.
   */
  step(from: Shape, to: Shape | undefined, borrowed?: bigint, isOptional?: boolean): Step;
}
