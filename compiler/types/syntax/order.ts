// The checker orders a union's members, and so a mapped type's fields, by when it first met them anywhere in the
// program. Where the syntax gives no order, these give one that depends on the type alone. Layouts follow it, so
// it is part of the stored format.

import { ts } from "../../typescript.js";
import { constituentsOf, interfaceOf, typeArgumentsOf } from "../type-queries.js";

type SortKey = readonly [rank: number, value: string | number | bigint];

/** How far into anonymous types to look for a difference. */
const COMPARED_DEPTH = 3;

const compareValues = <Value>(a: Value, b: Value): number => (a < b ? -1 : a > b ? 1 : 0);

export function literalValueOf(
  type: ts.Type,
  checker: ts.TypeChecker,
): string | number | bigint | boolean | undefined {
  if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === "true";
  if (!type.isLiteral()) return undefined;
  const { value } = type;
  return typeof value === "object" ? BigInt((value.negative ? "-" : "") + value.base10Value) : value;
}

function outline(type: ts.Type, checker: ts.TypeChecker, depth: number): string {
  const each = (types: readonly ts.Type[]) =>
    depth > 0 ? types.map((one) => outline(one, checker, depth - 1)) : [];
  const name = (type.aliasSymbol ?? interfaceOf(type)?.symbol)?.name;
  if (name) return `${name}<${each(type.aliasTypeArguments ?? typeArgumentsOf(type, checker))}>`;
  if (type.isUnion()) return `(${each(constituentsOf(type)).sort().join("|")})`;
  if (type.isIntersection()) return `(${each(type.types).join("&")})`;
  if (checker.isTupleType(type)) return `[${each(typeArgumentsOf(type, checker))}]`;
  if (!(type.flags & ts.TypeFlags.Object)) return checker.typeToString(type);
  const fields = type.getProperties().map((field) => {
    const fieldType = checker.getTypeOfSymbol(field);
    // Literal fields first, so that the cases of a union sort by their discriminant.
    return `${fieldType.isLiteral() ? " " : ""}${field.name.replace(/@\d+$/, "")}:${each([fieldType])}`;
  });
  return `{${fields.sort()}}`;
}

function sortKey(type: ts.Type, checker: ts.TypeChecker): SortKey {
  const value = literalValueOf(type, checker);
  if (typeof value === "string") return [0, value];
  if (value !== undefined)
    return [
      typeof value === "number" ? 1 : typeof value === "bigint" ? 2 : 3,
      typeof value === "boolean" ? Number(value) : value,
    ];
  if (type.flags & ts.TypeFlags.Null) return [5, 0];
  if (type.flags & ts.TypeFlags.Undefined) return [6, 0];
  return [4, outline(type, checker, COMPARED_DEPTH)];
}

/** Strings, numbers, bigints and booleans by value; then other types by name or structure; then null and undefined. */
export function sortTypes(
  types: readonly ts.Type[],
  checker: ts.TypeChecker,
  compareDeclarations: (a: ts.Node, b: ts.Node) => number,
): ts.Type[] {
  if (types.length < 2) return [...types];
  const keyed = types.map((type) => {
    const [declaration] = (type.aliasSymbol ?? (type.symbol as ts.Symbol | undefined))?.declarations ?? [];
    return { type, key: sortKey(type, checker), declaration };
  });
  keyed.sort(
    (a, b) =>
      a.key[0] - b.key[0] ||
      compareValues(a.key[1], b.key[1]) ||
      (a.declaration && b.declaration ? compareDeclarations(a.declaration, b.declaration) : 0),
  );
  return keyed.map(({ type }) => type);
}

export const compareNames = (a: ts.Symbol, b: ts.Symbol): number => compareValues(a.name, b.name);
