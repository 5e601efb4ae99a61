import type { Validation } from "../casting/issue.js";
import type { FieldRecord, TypeNode } from "../format/records.js";
import { fillMarker } from "../json/forms/defaults.js";
import { schemaWith } from "../schema/schema-with.js";
import type { Schema } from "../schema/schema.js";
import { absentJson } from "./plans.js";

/** An absent object is made of its absent fields, some of which may be required. */
const mayBeAbsent = (field: FieldRecord): unknown =>
  field.default ?? ["null", "false", "[]"].includes(absentJson(field) ?? "");

/** The type as a coercer's JSON Schema describes it: the input may leave out defaults, boxes, lists and nulls. */
export const coercedNode = /* @__PURE__ */ fillMarker(mayBeAbsent);

/** Also what `coercerOf` becomes for a type that is too large for a finished document. */
export const coercerWith = <Output, Input>(
  node: TypeNode,
  coerceSource: (source: unknown) => Validation<Output>,
): Schema<Output, Input> => schemaWith(coercedNode(node), coerceSource);
