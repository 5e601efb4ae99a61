// Arrays, tuples and the platform's classes. They are known by where they are declared, never by name alone.

import type { TupleElement, TypeRecord } from "../../../runtime/format/records.js";
import { isStandardLibrary } from "../../project/program/host.js";
import { ts } from "../../typescript.js";
import type { WrittenType, Scope } from "../syntax/written-types.js";
import { mappedTypeParts } from "../../internals.js";
import { type Reading, type Site, within } from "../site.js";
import { argumentTraces, boundTrace } from "../tracing/site-traces.js";
import { interfaceOf, isReferenceNode, referencedSymbol, typeArgumentsOf } from "../type-queries.js";

/** These have a constructor, but values fit their interfaces without being instances of it. */
const STRUCTURAL = new Set(["Object", "String", "Number", "Boolean", "BigInt", "Symbol", "Iterator"]);

/** Their one type argument only says which kind of buffer is underneath. */
const VIEW = /^(\w+\d\w*Array|DataView|Buffer)$/;

const SPECIAL = /^((Readonly)?(Array|Map|Set)|(Callable|Newable)?Function)$/;

/** The path from `globalThis` of a platform class, or the name of an interface that stands for one. */
export function builtinName(type: ts.Type, checker: ts.TypeChecker): string | undefined {
  const symbol = interfaceOf(type)?.symbol;
  const files = symbol?.declarations?.map((declaration) => declaration.getSourceFile()) ?? [];
  const isStandard = files.some(isStandardLibrary);
  const isNodeGlobal = (): boolean =>
    files.some((file) => file.fileName.includes("/@types/node/")) &&
    checker.resolveName(symbol?.name ?? "", undefined, ts.SymbolFlags.Type, false) === symbol;
  if (!symbol || STRUCTURAL.has(symbol.name) || !(isStandard || isNodeGlobal())) return undefined;
  if (isStandard && SPECIAL.test(symbol.name)) return symbol.name;
  const isClass =
    symbol.flags & ts.SymbolFlags.Value &&
    checker.getTypeOfSymbol(symbol).getConstructSignatures().length > 0;
  return isClass ? checker.getFullyQualifiedName(symbol).replace(/^global\./, "") : undefined;
}

function writtenArguments(
  { type, writtenType }: Site,
  { checker, writtenTypes }: Reading,
): (WrittenType | undefined)[] {
  if (!writtenType) return [];
  const { node, scope } = writtenType;
  if (ts.isArrayTypeNode(node)) return [writtenTypes.of(node.elementType, scope)];
  const isOwnReference = isReferenceNode(node) && referencedSymbol(node, checker) === type.symbol;
  return isOwnReference ? (node.typeArguments ?? []).map((each) => writtenTypes.of(each, scope)) : [];
}

export function builtinRecord(site: Site, name: string, reading: Reading): TypeRecord {
  const written = writtenArguments(site, reading);
  const types = VIEW.test(name) ? [] : typeArgumentsOf(site.type, reading.checker);
  const traces = argumentTraces(site, reading);
  const typeArguments = types.map((type, i) =>
    reading.node(within(site, type, written[i], { trace: traces[i] })),
  );
  const [first, second] = typeArguments;
  const readonly = name.startsWith("Readonly") ? { readonly: true as const } : {};
  if (!SPECIAL.test(name)) return { kind: "builtin", global: name, ...(first && { typeArguments }) };
  if (name.endsWith("Array")) return { kind: "array", element: first, ...readonly };
  if (name.endsWith("Set")) return { kind: "set", element: first, ...readonly };
  if (name.endsWith("Map")) return { kind: "map", key: first, element: second, ...readonly };
  return { kind: "function", signatures: [] };
}

/** `Readonly<Date>` has every member of `Date` as it was, so only a date fits it. Undefined for any other type. */
export function mappedBuiltinRecord(site: Site, scope: Scope, reading: Reading): TypeRecord | undefined {
  const { checker, writtenTypes } = reading;
  const properties = site.type.getProperties();
  const { source } = mappedTypeParts(site.type);
  const name = source && builtinName(source, checker);
  if (!name || properties.length !== source.getProperties().length) return undefined;
  const originals = new Map(source.getProperties().map((each) => [each.escapedName, each]));
  const isUnchanged = (property: ts.Symbol): boolean => {
    const original = originals.get(property.escapedName);
    return original !== undefined && checker.getTypeOfSymbol(original) === checker.getTypeOfSymbol(property);
  };
  if (!properties.every(isUnchanged)) return undefined;
  const written = [...scope.values()].find((binding) => binding.type === source)?.writtenType;
  return builtinRecord(
    within(site, source, writtenTypes.follow(written).writtenType, {
      trace: boundTrace(site, source, reading),
    }),
    name,
    reading,
  );
}

function writtenElement(
  node: ts.TypeNode,
  outer: WrittenType,
  { writtenTypes }: Reading,
): WrittenType | undefined {
  const isRest =
    ts.isRestTypeNode(node) || (ts.isNamedTupleMember(node) && node.dotDotDotToken !== undefined);
  const isWrapped = ts.isRestTypeNode(node) || ts.isNamedTupleMember(node) || ts.isOptionalTypeNode(node);
  const writtenType = writtenTypes.of(isWrapped ? node.type : node, outer.scope);
  if (!isRest) return writtenType;
  const list = writtenTypes.follow(writtenType).writtenType;
  return list && ts.isArrayTypeNode(list.node)
    ? writtenTypes.of(list.node.elementType, list.scope)
    : undefined;
}

/** Undefined if a type parameter is spread into it. */
export function tupleRecord(site: Site, reading: Reading): TypeRecord | undefined {
  const { target } = site.type as ts.TupleTypeReference;
  if (target.combinedFlags & ts.ElementFlags.Variadic) return undefined;
  const types = typeArgumentsOf(site.type, reading.checker);
  const { writtenType } = site;
  const written =
    writtenType && ts.isTupleTypeNode(writtenType.node) && writtenType.node.elements.length === types.length
      ? writtenType.node.elements
      : [];
  const traces = argumentTraces(site, reading);
  const elements = types.map((type, i): TupleElement => {
    const declaration = target.labeledElementDeclarations?.[i];
    const label = declaration?.name;
    const tagged = declaration && !declaration.dotDotDotToken ? [declaration] : undefined;
    const isOptional = Boolean(target.elementFlags[i] & ts.ElementFlags.Optional);
    const own = written[i] && writtenElement(written[i], writtenType as WrittenType, reading);
    return {
      ...(label && ts.isIdentifier(label) && { name: label.text }),
      type: reading.node(within(site, type, own, { isOptional, tagged, trace: traces[i] })),
      ...(isOptional && { optional: true }),
      ...(isOptional && reading.hasExactOptionals && { exactOptional: true }),
      ...(target.elementFlags[i] & ts.ElementFlags.Rest && { rest: true }),
    };
  });
  return { kind: "tuple", elements, ...(target.readonly && { readonly: true }) };
}
