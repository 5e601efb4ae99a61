import { ts } from "../../typescript.js";
import type { Scope } from "./written-types.js";
import { mappedTypeParts } from "../../internals.js";
import { compareNames, literalValueOf } from "./order.js";
import type { Reading, Site } from "../site.js";
import { aliasDeclarationOf, basesOf, interfaceOf, objectFlagsOf } from "../type-queries.js";
import { isNamedUnion, unionMembers } from "./union-members.js";

export function mappedDeclarationOf(type: ts.Type): ts.MappedTypeNode | undefined {
  const declaration = objectFlagsOf(type) & ts.ObjectFlags.Mapped ? type.symbol.declarations?.[0] : undefined;
  return declaration && ts.isMappedTypeNode(declaration) ? declaration : undefined;
}

/** The keys of `Record<Keys, …>`, as they were written. */
function writtenKeys(site: Site, reading: Reading): string[] {
  const { checker, writtenTypes } = reading;
  const { type } = site;
  if (!type.isUnion()) return [String(literalValueOf(type, checker))];
  if (type.flags & ts.TypeFlags.EnumLiteral) {
    const members = (type.symbol.declarations ?? [])
      .filter(ts.isEnumDeclaration)
      .flatMap((each) => each.members);
    return members.map((member) => String(checker.getConstantValue(member)));
  }
  const writtenType = isNamedUnion(type)
    ? writtenTypes.of(aliasDeclarationOf(type.aliasSymbol)?.type)
    : site.writtenType;
  return unionMembers({ type, writtenType }, reading).flatMap((member) =>
    member.type === type ? [] : writtenKeys(member, reading),
  );
}

/** The names that must come first, in order. */
function leadingNames(type: ts.Type, scope: Scope, reading: Reading): string[] {
  const namesOf = (each: ts.Type) => orderedProperties(each, scope, reading).map((property) => property.name);
  if (type.isIntersection()) return type.types.flatMap(namesOf);
  if (interfaceOf(type)) return basesOf(type, reading.checker).flatMap(namesOf);
  const mapped = mappedDeclarationOf(type);
  if (!mapped) return [];
  const { keys, source } = mappedTypeParts(type);
  if (source && source.flags & ts.TypeFlags.StructuredType) return namesOf(source);
  return keys
    ? writtenKeys(
        { type: keys, writtenType: reading.writtenTypes.of(mapped.typeParameter.constraint, scope) },
        reading,
      )
    : [];
}

/** Inherited fields first, then a type's own as declared. A mapped type follows what it maps, and failing that sorts. */
export function orderedProperties(type: ts.Type, scope: Scope, reading: Reading): ts.Symbol[] {
  const properties = reading.checker.getPropertiesOfType(type);
  const ranks = new Map([...new Set(leadingNames(type, scope, reading))].map((name, rank) => [name, rank]));
  const compareOwn = (a: ts.Symbol, b: ts.Symbol): number => {
    if (mappedDeclarationOf(type)) return compareNames(a, b);
    const [first, second] = [a, b].map((property) => property.declarations?.[0]);
    if (!first || !second) return Number(!first) - Number(!second) || compareNames(a, b);
    // An inferred object keeps the checker's order, which is that of its spreads.
    return interfaceOf(type) || first.parent === second.parent ? reading.names.compare(first, second) : 0;
  };
  const rankOf = (property: ts.Symbol): number => ranks.get(property.name) ?? ranks.size;
  return [...properties].sort((a, b) => rankOf(a) - rankOf(b) || compareOwn(a, b));
}
