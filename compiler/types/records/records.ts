// Chooses the record for a type, and adds what every named type has.

import { isWrapperMark } from "../../../runtime/format/constraints.js";
import type { TypeNode, TypeRecord } from "../../../runtime/format/records.js";
import { computedOverParameter, syntaxError } from "../../diagnostics/catalogue/types.js";
import { problemElsewhere, ProblemError } from "../../diagnostics/diagnostic.js";
import { syntaxErrorIn } from "../../project/parsing/syntax-error.js";
import { ts } from "../../typescript.js";
import { aliasesOf } from "./aliases.js";
import { builtinName, builtinRecord, mappedBuiltinRecord, tupleRecord } from "./builtin-records.js";
import { codingOf } from "./codings.js";
import { constrain } from "../tags/constrain.js";
import { constraintTagsOf, type Tag } from "../tags/constraint-tags.js";
import { withFallbackOf } from "../tags/evolution-tags.js";
import { fieldScope } from "./fields.js";
import { EMPTY_SCOPE, type Scope } from "../syntax/written-types.js";
import { intersectionRecord } from "./intersections.js";
import { enumRecord, keywordOf, leafRecord } from "./leaf-records.js";
import { objectRecord } from "./object-records.js";
import { isProtocol, protocolDetails } from "./protocol-types.js";
import type { Reading, Site } from "../site.js";
import { applyTrace } from "../tracing/apply-trace.js";
import { declaredTrace, tracedMembers } from "../tracing/site-traces.js";
import {
  aliasDeclarationOf,
  genericParentsOf,
  inheritedDeclarationsOf,
  interfaceOf,
  isOwnSymbol,
  typeArgumentsOf,
  wholeEnumOf,
} from "../type-queries.js";
import { unionMembers } from "../syntax/union-members.js";

export interface Naming {
  readonly symbol: ts.Symbol;
  readonly typeArguments: readonly ts.Type[];
}

/** The declaration that a type is known by. Arrays, the platform's classes and sized numbers go by their structure. */
export function namingOf(type: ts.Type, checker: ts.TypeChecker): Naming | undefined {
  const alias = aliasDeclarationOf(type.aliasSymbol);
  // `type Users = Page<User>` is `Page<User>`: its conformances and its instances at run time must be the same.
  const isJustAnotherName =
    interfaceOf(type) !== undefined && !/^(Readonly)?(Array|Map|Set)$/.test(builtinName(type, checker) ?? "");
  // An alias inside a generic function may use that function's parameters, which its arguments do not tell.
  if (
    alias &&
    !isJustAnotherName &&
    genericParentsOf(alias).length === 0 &&
    !keywordOf(type) &&
    !isOwnSymbol(type.aliasSymbol)
  ) {
    return { symbol: type.aliasSymbol as ts.Symbol, typeArguments: type.aliasTypeArguments ?? [] };
  }
  const symbol = wholeEnumOf(type, checker) ?? interfaceOf(type)?.symbol;
  return symbol && !builtinName(type, checker)
    ? { symbol, typeArguments: typeArgumentsOf(type, checker) }
    : undefined;
}

export function opaqueRecord({ type, writtenType }: Site, checker: ts.TypeChecker): TypeRecord {
  return {
    kind: "opaque",
    text: writtenType?.node.getText().replace(/\s+/g, " ") ?? checker.typeToString(type),
  };
}

export function unionRecord(members: readonly TypeNode[]): TypeRecord {
  return members.length > 1 ? { kind: "union", members } : (members[0]?.record ?? { kind: "never" });
}

function structureOf(site: Site, own: Scope, reading: Reading): TypeRecord | undefined {
  const { type, writtenType } = site;
  const { checker } = reading;
  const wholeEnum = wholeEnumOf(type, checker);
  if (wholeEnum) return enumRecord(wholeEnum, reading);
  if (type.isUnion()) {
    const sites = unionMembers(site, reading);
    const record = unionRecord(tracedMembers(sites, site.trace, reading).map(reading.node));
    return withFallbackOf(
      sites.flatMap(({ tagged = [] }) => tagged),
      record,
    );
  }
  if (!(type.flags & ts.TypeFlags.StructuredType)) return leafRecord(site, reading);
  const builtin = builtinName(type, checker);
  if (builtin) return builtinRecord(site, builtin, reading);
  if (checker.isTupleType(type)) return tupleRecord(site, reading);
  const scope = fieldScope(writtenType, own, interfaceOf(type)?.symbol, reading);
  if (type.isIntersection()) return intersectionRecord(site, scope, reading);
  return mappedBuiltinRecord(site, scope, reading) ?? objectRecord(site, scope, reading);
}

export function anonymousRecord(site: Site, reading: Reading, own: Scope = EMPTY_SCOPE): TypeRecord {
  const record = structureOf(site, own, reading);
  const mayHaveCoding =
    record && (record.kind === "builtin" || record.kind === "intersection" || "fields" in record);
  if (record) return mayHaveCoding ? { ...record, ...codingOf(site, reading) } : record;
  if (site.signature || reading.isLenient) return opaqueRecord(site, reading.checker);
  throw new ProblemError(computedOverParameter({ name: reading.checker.typeToString(site.type) }));
}

/** The parser recovers from an error by guessing, and a bundler never parses a file that is imported for types alone. */
function refuseSyntaxErrors({ declarations = [] }: ts.Symbol): void {
  for (const declaration of declarations) {
    const error = syntaxErrorIn(declaration.getSourceFile(), syntaxError);
    if (error) throw new ProblemError(problemElsewhere(error));
  }
}

/** A rule on an interface or a class also holds for those that extend it. */
function inheritedRulesOf(type: ts.Type, reading: Reading): Tag[] {
  return inheritedDeclarationsOf(type, reading.checker).flatMap((owner) =>
    constraintTagsOf(owner, reading, "function"),
  );
}

/** `scope` binds the declaration's own parameters. */
export function declaredRecord(
  site: Site,
  symbol: ts.Symbol,
  scope: Scope,
  typeArguments: readonly TypeNode[],
  reading: Reading,
): TypeRecord {
  refuseSyntaxErrors(symbol);
  const alias = aliasDeclarationOf(symbol);
  const { writtenType, passed } = alias
    ? reading.writtenTypes.follow(reading.writtenTypes.of(alias.type, scope))
    : { writtenType: site.writtenType, passed: [] };
  const trace = declaredTrace(site, symbol, reading);
  const structure = anonymousRecord({ ...site, writtenType, trace }, reading, scope);
  const tags = [
    ...inheritedRulesOf(site.type, reading),
    ...[...passed, ...(symbol.declarations ?? [])].flatMap((owner) => constraintTagsOf(owner, reading)),
  ];
  const asWritten = tags.length > 0 ? constrain({ record: structure }, tags) : structure;
  const traced = trace && applyTrace({ record: asWritten }, trace, reading);
  reading.warn(traced?.warnings ?? []);
  const { refines: _refines, typeArguments: _inner, ...record } = traced?.record ?? asWritten;
  // A wrapper is known by what it applies to, whatever alias it goes by.
  if (record.exactOf) return record as TypeRecord;
  if (record.constraints?.some(({ name }) => isWrapperMark(name))) return traced?.record ?? asWritten;
  return {
    ...record,
    declaration: reading.names.of(symbol),
    ...(typeArguments.length > 0 && { typeArguments }),
    ...reading.annotationsOf(symbol),
    ...aliasesOf(symbol, reading),
    ...(isProtocol(symbol) && protocolDetails(site, reading)),
  } as TypeRecord;
}
