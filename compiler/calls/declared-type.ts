import type { WrittenTypes } from "../types/syntax/written-types.js";
import type { ts } from "../typescript.js";
import type { WantedType } from "./call.js";

/** The type of a variable or a property, before control flow narrows it. */
export function declaredTypeOf(
  symbol: ts.Symbol,
  checker: ts.TypeChecker,
  writtenTypes: WrittenTypes,
): WantedType {
  const type = checker.getTypeOfSymbol(symbol);
  const written = (symbol.valueDeclaration as ts.VariableDeclaration | undefined)?.type;
  const isAsWritten =
    written && checker.getTypeFromTypeNode(written).getNonNullableType() === type.getNonNullableType();
  return { type, writtenType: isAsWritten ? writtenTypes.of(written) : undefined };
}
