// Matches a union's constituents with the members that were written, to recover their order and their names.

import { ts } from "../../typescript.js";
import { hasConstraintTags } from "../tags/constraint-tags.js";
import type { WrittenType } from "./written-types.js";
import { namedUnionsIn, regularOf } from "../../internals.js";
import { sortTypes } from "./order.js";
import { type Reading, type Site, within } from "../site.js";
import { constituentsOf, referencedSymbol, typeArgumentsOf } from "../type-queries.js";
import { wrapperNamedBy } from "../records/wrappers.js";

const PRIMITIVE = ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.BigInt;
const ABSORBABLE = ts.TypeFlags.Literal | ts.TypeFlags.TemplateLiteral;

export const isNamedUnion = (type: ts.Type): boolean =>
  type.isUnion() &&
  Boolean(type.aliasSymbol || type.flags & (ts.TypeFlags.EnumLiteral | ts.TypeFlags.Boolean));

const partsOf = (type: ts.Type): ts.Type[] => constituentsOf(type).map(regularOf);

/** The values of `(typeof LIST)[number]` or `(typeof TABLE)[keyof typeof TABLE]`, in the order of the constant. */
function listedTypes(
  writtenType: WrittenType | undefined,
  { checker, writtenTypes }: Reading,
): readonly ts.Type[] {
  if (!writtenType || !ts.isIndexedAccessTypeNode(writtenType.node)) return [];
  const written = writtenTypes.of(writtenType.node.objectType, writtenType.scope);
  const owner = written && writtenTypes.typeOf(written);
  if (owner && checker.isTupleType(owner)) return typeArgumentsOf(owner, checker);
  const isLiteral = owner?.getSymbol()?.declarations?.every(ts.isObjectLiteralExpression);
  return owner && isLiteral ? owner.getProperties().map((each) => checker.getTypeOfSymbol(each)) : [];
}

/** `site.writtenType` is the union's own syntax, which for an alias is its body. */
export function unionMembers(site: Site, reading: Reading): Site[] {
  const { checker, writtenTypes, names } = reading;
  const isEmpty = (type: ts.Type) =>
    type.isIntersection() && checker.isTypeAssignableTo(type, checker.getNeverType());
  const pool = new Set(partsOf(site.type).filter((type) => !isEmpty(type)));
  const covered = new Set<ts.Type>();
  const plainPrimitives = new Set<ts.Type>();
  const members: Site[] = [];
  const isWithin = (type: ts.Type): boolean =>
    type !== site.type && partsOf(type).every((part) => pool.has(part));

  const add = (written: ts.Type, writtenType?: WrittenType, tagged: readonly ts.Declaration[] = []): void => {
    const isBoolean = written.flags & ts.TypeFlags.BooleanLiteral && isWithin(checker.getBooleanType());
    const type = isBoolean ? checker.getBooleanType() : written;
    if (type.flags & PRIMITIVE) {
      // `Email | Url` is one `string` to the checker, but two members with their own tags here.
      if (plainPrimitives.has(type)) return;
      if (![...tagged, ...writtenTypes.follow(writtenType).passed].some(hasConstraintTags))
        plainPrimitives.add(type);
    } else if (partsOf(type).every((part) => covered.has(part))) {
      return;
    }
    for (const part of partsOf(type)) covered.add(part);
    members.push(within(site, type, writtenType, { tagged }));
  };

  /** For types whose order was not written down. A whole enum or named union among them stays one member. */
  const addSorted = (
    types: readonly ts.Type[],
    named: readonly ts.Type[],
    tagged?: readonly ts.Declaration[],
  ): void => {
    const present = new Set(types);
    const enums = types.flatMap((type) =>
      type.flags & ts.TypeFlags.EnumLiteral ? [checker.getBaseTypeOfLiteralType(type)] : [],
    );
    const wholes = [...new Set([...named, ...enums])].filter(
      (type) => isWithin(type) && partsOf(type).every((part) => present.has(part)),
    );
    for (const part of wholes.flatMap(partsOf)) present.delete(part);
    for (const type of sortTypes([...wholes, ...present], checker, names.compare))
      add(type, undefined, tagged);
  };

  const visit = (writtenType: WrittenType | undefined, tagged: readonly ts.Declaration[]): void => {
    if (!writtenType) return;
    const type = writtenTypes.typeOf(writtenType);
    const { writtenType: inner, passed } = writtenTypes.follow(writtenType);
    const isWrapped = inner && wrapperNamedBy(referencedSymbol(inner.node, checker));
    if ((isNamedUnion(type) || isWrapped) && isWithin(type)) {
      add(type, writtenType, tagged);
    } else if (inner && ts.isUnionTypeNode(inner.node)) {
      for (const member of inner.node.types)
        visit(writtenTypes.of(member, inner.scope), [...tagged, ...passed]);
    } else if (type.isUnion()) {
      const parts = new Set(partsOf(type));
      for (const listed of listedTypes(inner, reading).map(regularOf)) {
        if (
          listed.isLiteral() &&
          !(listed.flags & ts.TypeFlags.EnumLiteral) &&
          parts.has(listed) &&
          pool.has(listed)
        )
          add(listed, undefined, [...tagged, ...passed]);
      }
      addSorted(
        partsOf(type).filter((part) => pool.has(part)),
        namedUnionsIn(type),
        [...tagged, ...passed],
      );
    } else if (pool.has(type) || type.flags & ABSORBABLE) {
      add(type, writtenType, tagged);
    }
  };

  visit(site.writtenType, []);
  addSorted(
    [...pool].filter((type) => !covered.has(type)),
    namedUnionsIn(site.type),
  );

  return members.filter(({ type }) => {
    // Under `exactOptionalPropertyTypes`, what `?` adds is an undefined of its own.
    if (site.isOptional && type.flags & ts.TypeFlags.Undefined)
      return reading.hasExactOptionals && type === checker.getUndefinedType();
    if (type.isUnion() || pool.has(type)) return true;
    // The checker folded this literal into its primitive. It stays if that primitive is narrowed by tags.
    const base =
      type.flags & ts.TypeFlags.TemplateLiteral
        ? checker.getStringType()
        : checker.getBaseTypeOfLiteralType(type);
    return pool.has(base) && !plainPrimitives.has(base);
  });
}
