// Why the reader's type cannot take something. `decode` and `typeglass diff` say it in the same words.

import { shortName } from "../../../casting/explaining/type-words.js";
import { printKey } from "../../../format/print.js";
import { casesOf, type Field, isNil, type Shape } from "../../shapes/shape.js";
import { printDescribed, printName, printValue } from "../description/print.js";
import type { Choice } from "./case-matcher.js";
import { familyOf } from "./leaves.js";
import { namesOf } from "./names.js";

const caseName = (shape: Shape): string =>
  namesOf(shape).length > 0 ? printName(namesOf(shape)[0]) : printDescribed(shape);

export const missingField = ({ name }: Field, owner: Shape): string =>
  `the bytes have no field ${printKey(name)}, which ${shortName(owner.node)} requires. Make it optional, give it a @default, or give its old name with @formerly`;

export const unfitValue = (value: unknown, from: Shape, to: Shape): string =>
  `${printValue(value)} was written as ${shortName(from.node)}, and does not fit ${shortName(to.node)}`;

/** For a case of `whole` that no case of `to` can take. */
export function unknownCase(
  from: Shape,
  whole: Shape,
  to: Shape,
  { conflict }: Pick<Choice, "conflict">,
): string {
  const types = `it was written as ${shortName(whole.node)}`;
  const families = new Set(casesOf(to).map(familyOf));
  const isOtherType = !casesOf(whole).some((each) => !isNil(each) && families.has(familyOf(each)));
  if (isOtherType && !isNil(from)) return `${types}, which cannot be read as ${shortName(to.node)}`;
  const name = conflict
    ? `with ${printName(conflict.name)} ${conflict.shape.kind === "constant" ? caseName(conflict.shape) : printDescribed(conflict.shape)}`
    : caseName(from);
  const written = shortName(whole.node) === shortName(to.node) ? "" : ` (${types})`;
  return `${shortName(to.node)} lacks the case ${name}${written}. Add the case, or a @fallback`;
}
