import { type DeclaredPrinter, printType } from "../../runtime/format/print.js";
import type { TypeNode, TypeRecord } from "../../runtime/format/records.js";
import { cached } from "../../runtime/model/cached.js";

/** The printer recurses, and this much of a name fits on any stack. */
const SHALLOW_NAME = 200;

export function printSafely(node: TypeNode, printDeclared?: DeclaredPrinter): string {
  try {
    return printType(node, printDeclared);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return printType(node, printDeclared, SHALLOW_NAME);
  }
}

/** What `Type.name` gives in the running program. */
export const nameOf = cached((node: TypeNode): string => printSafely(node));

/** What `Image.types` lists in the running program. */
export const isNamed = ({ record }: TypeNode): boolean => Boolean(record.declaration && !record.refines);

/** A declared type without its name, so that it prints as what the name stands for. */
export const unnamed = ({ record }: TypeNode): TypeNode => ({
  record: { ...record, declaration: undefined, exactOf: undefined } as TypeRecord,
});

/** Such as `app@1.0.0/src/user`. Empty for a type of the standard library. */
export const placeOf = ({ record: { declaration } }: TypeNode): string =>
  [declaration?.package, declaration?.file].filter(Boolean).join("/");

export const isEnumMember = ({ record }: TypeNode): boolean =>
  record.kind === "literal" && record.declaration?.path.at(-1)?.includes(".") === true;
