// What the tree of a stored value and that of a live one share.

import { printKey } from "../../runtime/format/print.js";
import { caseNamesOf } from "../../runtime/layout/shapes/case-names.js";
import { isNil, type Shape, type StructShape, type UnionShape } from "../../runtime/layout/shapes/shape.js";
import { keyTestOf } from "../../runtime/layout/values/accepts.js";
import { cached } from "../../runtime/model/cached.js";
import { isEnumMember, nameOf } from "../records/names.js";
import { shortened } from "../wording.js";

/** A value as a tree, with the type of each part. */
export interface ValueReport {
  /** The field, index or key that holds it. */
  readonly label?: string;
  /** Absent where no record describes it. */
  readonly type?: string;
  /** Which case of its union or enum it is. */
  readonly case?: string;
  /** Of a value with no parts, in JavaScript's syntax where there is one. */
  readonly text?: string;
  readonly children?: readonly ValueReport[];
  /** How many more children it has. */
  readonly omitted?: number;
}

const LONGEST_TYPE = 120;

const fieldsByName = cached(({ fields }: StructShape) => new Map(fields.map((field) => [field.name, field])));

/** The shape of the field, or else of the index signature, that covers a key. */
export function memberShapeOf(struct: StructShape, key: string): Shape | undefined {
  return (fieldsByName(struct).get(key) ?? struct.signatures.find((each) => keyTestOf(each)(key)))?.shape;
}

export const typeLabelOf = ({ node }: Shape): string => shortened(nameOf(node), LONGEST_TYPE);

const namesOfCases = cached(caseNamesOf);

/** Undefined for `T | null` and optional fields, whose case is plain to see. */
export function caseNameAt(union: UnionShape, number: number): string | undefined {
  const { node } = union.cases[number];
  if (isEnumMember(node)) return nameOf(node);
  return union.cases.filter((each) => !isNil(each)).length > 1 ? namesOfCases(union)[number] : undefined;
}

export function primitiveText(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "bigint" ? `${value}n` : Object.is(value, -0) ? "-0" : String(value);
}

export const fieldLabel = (name: string, isIndex?: boolean): string =>
  isIndex ? `[${name}]` : printKey(name);

/** A key with no parts labels its value. Any other is shown beside it. */
export function mapItem(key: ValueReport, value: ValueReport, index: number): ValueReport {
  if (key.text !== undefined) return { label: `[${key.text}]`, ...value };
  return {
    label: `[${index}]`,
    children: [
      { label: "key", ...key },
      { label: "value", ...value },
    ],
  };
}
