// Records for types that have no fields: keywords, literals, templates, enums, symbols and type parameters.

import type {
  PrimitiveKind,
  StringPattern,
  TypeRecord,
  UniqueSymbolRecord,
} from "../../../runtime/format/records.js";
import { nanMember } from "../../diagnostics/catalogue/types.js";
import { ProblemError } from "../../diagnostics/diagnostic.js";
import { refuseMisreadText } from "../../project/parsing/encoding.js";
import { isStandardLibrary } from "../../project/program/host.js";
import { ts } from "../../typescript.js";
import { literalValueOf } from "../syntax/order.js";
import type { Reading, Site } from "../site.js";
import { genericParentsOf } from "../type-queries.js";

const KEYWORDS: [ts.TypeFlags, PrimitiveKind][] = [
  [ts.TypeFlags.String, "string"],
  [ts.TypeFlags.Number, "number"],
  [ts.TypeFlags.Boolean, "boolean"],
  [ts.TypeFlags.Null, "null"],
  [ts.TypeFlags.Undefined, "undefined"],
  [ts.TypeFlags.Any, "any"],
  [ts.TypeFlags.Unknown, "unknown"],
  [ts.TypeFlags.Never, "never"],
  [ts.TypeFlags.Void, "void"],
  [ts.TypeFlags.BigInt, "bigint"],
  [ts.TypeFlags.ESSymbol, "symbol"],
  [ts.TypeFlags.NonPrimitive, "nonPrimitive"],
];

export const keywordOf = (type: ts.Type): PrimitiveKind | undefined =>
  KEYWORDS.find(([flag]) => type.flags & flag)?.[1];

/** Undefined if a hole is a type parameter, or is computed from one. */
export function patternOf(type: ts.Type): StringPattern | undefined {
  if (type.flags & (ts.TypeFlags.String | ts.TypeFlags.Any)) return "string";
  if (type.flags & ts.TypeFlags.Number) return "number";
  if (type.flags & ts.TypeFlags.BigInt) return "bigint";
  if (type.isIntersection()) {
    return type.types.some((part) => part.isTypeParameter())
      ? undefined
      : type.types.map(patternOf).find(Boolean);
  }
  if (type.flags & ts.TypeFlags.StringMapping) {
    const of = patternOf((type as ts.StringMappingType).type);
    return of && { casing: type.symbol.name as "Uppercase", of };
  }
  if (!(type.flags & ts.TypeFlags.TemplateLiteral)) return undefined;
  const { texts, types } = type as ts.TemplateLiteralType;
  const holes = types.map(patternOf);
  return holes.every((hole) => hole !== undefined) ? { texts, holes } : undefined;
}

function textsOf(pattern: StringPattern | undefined): readonly string[] {
  if (typeof pattern !== "object") return [];
  return "casing" in pattern ? textsOf(pattern.of) : pattern.texts;
}

function enumMemberRecord(
  symbol: ts.Symbol,
  { snapshot, checker, names, annotationsOf, isLenient }: Reading,
): TypeRecord {
  const value = checker.getConstantValue(symbol.declarations?.[0] as ts.EnumMember);
  refuseMisreadText(value, snapshot);
  if (Number.isNaN(value) && !isLenient) throw new ProblemError(nanMember({ name: symbol.name }));
  const named = { declaration: names.of(symbol), ...annotationsOf(symbol) };
  // A member that is computed at run time may be any number.
  return value === undefined || Number.isNaN(value)
    ? { kind: "number", ...named }
    : { kind: "literal", value, ...named };
}

export function enumRecord(symbol: ts.Symbol, reading: Reading): TypeRecord {
  const declarations = (symbol.declarations ?? []).filter(ts.isEnumDeclaration).sort(reading.names.compare);
  const records = declarations
    .flatMap((declaration) => declaration.members)
    .map((member) =>
      enumMemberRecord(reading.checker.getSymbolAtLocation(member.name) as ts.Symbol, reading),
    );
  // A second name for a value is not another case.
  const byValue = new Map<unknown, TypeRecord>();
  for (const record of records) {
    const value = record.kind === "literal" ? record.value : record;
    if (!byValue.has(value)) byValue.set(value, record);
  }
  return { kind: "enum", members: [...byValue.values()].map((record) => ({ record })) };
}

export function uniqueSymbolRecord({ symbol }: ts.Type, reading: Reading): UniqueSymbolRecord {
  if (symbol.declarations?.some((each) => isStandardLibrary(each.getSourceFile()))) {
    return { kind: "uniqueSymbol", wellKnown: symbol.name };
  }
  return { kind: "uniqueSymbol", declaration: reading.names.of(symbol), binding: reading.bindingFor(symbol) };
}

function parameterRecord({ type, signature }: Site): TypeRecord {
  const declaration = type.symbol.declarations?.[0] as ts.TypeParameterDeclaration;
  const siblings = (declaration.parent as ts.SignatureDeclaration).typeParameters ?? [declaration];
  return {
    kind: "parameter",
    name: type.symbol.name,
    depth: genericParentsOf(declaration.parent).length,
    index: siblings.indexOf(declaration),
    ...(signature?.locals.includes(type) && { local: true }),
  };
}

/** Undefined for a type that is not a leaf, or that cannot be represented. */
export function leafRecord(site: Site, reading: Reading): TypeRecord | undefined {
  const { type } = site;
  if (type.flags & ts.TypeFlags.EnumLike) return enumMemberRecord(type.symbol, reading);
  const value = literalValueOf(type, reading.checker);
  refuseMisreadText(value, reading.snapshot);
  if (value !== undefined) return { kind: "literal", value };
  if (type.flags & ts.TypeFlags.UniqueESSymbol) return uniqueSymbolRecord(type, reading);
  if (type.flags & ts.TypeFlags.TypeParameter) return parameterRecord(site);
  const pattern = type.flags & ts.TypeFlags.StringLike ? patternOf(type) : undefined;
  for (const text of textsOf(pattern)) refuseMisreadText(text, reading.snapshot);
  return pattern && { kind: "template", pattern };
}
