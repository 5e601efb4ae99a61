import type { ConstraintName } from "../../format/constraints.js";
import { exclusiveMaximum } from "./exclusive-maximum.js";
import { exclusiveMinimum } from "./exclusive-minimum.js";
import { format } from "./format.js";
import { integer } from "./integer.js";
import { maxItems } from "./max-items.js";
import { maxLength } from "./max-length.js";
import { maxProperties } from "./max-properties.js";
import { maximum } from "./maximum.js";
import { minItems } from "./min-items.js";
import { minLength } from "./min-length.js";
import { minProperties } from "./min-properties.js";
import { minimum } from "./minimum.js";
import { multipleOf } from "./multiple-of.js";
import { normalize } from "./normalize.js";
import { pattern } from "./pattern.js";
import { refine } from "./refine.js";
import type { ConstraintRule } from "./rule.js";
import { uniqueItems } from "./unique-items.js";
import { wrapperMark } from "./wrapper-mark.js";

export const CONSTRAINTS: Readonly<Record<ConstraintName, ConstraintRule>> = {
  minimum,
  maximum,
  exclusiveMinimum,
  exclusiveMaximum,
  multipleOf,
  integer,
  minLength,
  maxLength,
  pattern,
  format,
  minItems,
  maxItems,
  uniqueItems,
  minProperties,
  maxProperties,
  refine,
  normalize,
  defaulted: wrapperMark,
  resilient: wrapperMark,
};
