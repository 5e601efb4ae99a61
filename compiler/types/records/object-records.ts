// Records for interfaces, classes, object literals, mapped types and functions.

import type { ClassRecord, ObjectRecord, TypeRecord } from "../../../runtime/format/records.js";
import { isStandardLibrary } from "../../project/program/host.js";
import { ts } from "../../typescript.js";
import { classStateOf } from "./class-state.js";
import { mappedDeclarationOf } from "../syntax/field-order.js";
import { fieldRecords, indexSignatureRecords } from "./fields.js";
import type { Scope } from "../syntax/written-types.js";
import { isPrivateName, mappedTypeParts, modifiersOf } from "../../internals.js";
import { patternOf } from "./leaf-records.js";
import { signatureRecords } from "./signatures.js";
import { type Reading, type Site, within } from "../site.js";
import { indexTraces } from "../tracing/site-traces.js";
import { basesOf, constituentsOf, interfaceOf, writtenBasesOf } from "../type-queries.js";

export const isHidden = (property: ts.Symbol): boolean =>
  isPrivateName(property) || Boolean(modifiersOf(property) & ts.ModifierFlags.NonPublicAccessibilityModifier);

const isStandard = (property: ts.Symbol): boolean =>
  property.declarations?.some((declaration) => isStandardLibrary(declaration.getSourceFile())) === true;

/** Whether it is an array by inheritance, as `interface Row extends Array<Cell>` is. */
export function extendsArray(type: ts.Type, checker: ts.TypeChecker): boolean {
  const target = interfaceOf(type);
  const isArray = (base: ts.Type) =>
    checker.isArrayType(base) || checker.isTupleType(base) || extendsArray(base, checker);
  return target !== undefined && checker.getBaseTypes(target).some(isArray);
}

export function plainObjectRecord(site: Site, scope: Scope, reading: Reading): ObjectRecord {
  return {
    kind: "object",
    fields: fieldRecords(site, scope, reading),
    ...indexSignatureRecords(site, scope, reading),
  };
}

function arrayHeirRecord(site: Site, scope: Scope, reading: Reading): TypeRecord {
  const { checker } = reading;
  const written = [...scope].find(([parameter]) => isStandard(parameter))?.[1].writtenType;
  const info = checker.getIndexInfoOfType(site.type, ts.IndexKind.Number) as ts.IndexInfo;
  const element = reading.node(
    within(site, info.type, written, { trace: indexTraces(site, info, reading)?.value }),
  );
  const isArrayMember = (property: ts.Symbol): boolean =>
    property.declarations?.some((each) =>
      /^(Readonly)?Array$|^RelativeIndexable$/.test((each.parent as ts.InterfaceDeclaration).name?.text),
    ) === true;
  const fields = fieldRecords(site, scope, reading, (property) => !isArrayMember(property));
  const array: TypeRecord = {
    kind: "array",
    element,
    ...(interfaceOf(site.type)?.isClass() && { binding: reading.bindingFor(site.type.symbol) }),
    ...(!checker.getPropertyOfType(site.type, "push") && { readonly: true }),
  };
  return fields.length === 0
    ? array
    : { kind: "intersection", members: [{ record: array }, { record: { kind: "object", fields } }] };
}

function classRecord(site: Site, target: ts.InterfaceType, scope: Scope, reading: Reading): ClassRecord {
  const { checker, writtenTypes } = reading;
  const { symbol } = target;
  const declaration = symbol.declarations?.find(ts.isClassLike) as ts.ClassLikeDeclaration;
  const staticSide = within(site, checker.getTypeOfSymbol(symbol), site.writtenType);
  const isOwnStatic = (property: ts.Symbol) =>
    !(property.flags & ts.SymbolFlags.Prototype) && !isStandard(property);
  const statics = fieldRecords(staticSide, scope, reading, isOwnStatic);
  const [writtenBase] = writtenBasesOf(symbol);
  const [base] = basesOf(site.type, checker);
  return {
    ...plainObjectRecord(site, scope, reading),
    kind: "class",
    binding: reading.bindingFor(symbol),
    ...(site.type.getProperties().some(isHidden) && { nominal: true }),
    ...(site.type.getProperties().some(isPrivateName) && { hasPrivateNames: true }),
    ...classStateOf(site.type, declaration, checker),
    ...(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Abstract && { abstract: true }),
    ...(declaration.heritageClauses &&
      base && { superclass: reading.node(within(site, base, writtenTypes.of(writtenBase, scope))) }),
    constructors: signatureRecords(staticSide, scope, reading, site.type),
    ...(statics.length > 0 && { statics }),
  };
}

function baseDeclaredBy(owner: ts.Node, type: ts.Type, checker: ts.TypeChecker): ts.Type | undefined {
  if (interfaceOf(type)?.symbol.declarations?.includes(owner as ts.Declaration)) return type;
  const bases = type.isIntersection() ? type.types : basesOf(type, checker);
  return bases.map((base) => baseDeclaredBy(owner, base, checker)).find(Boolean);
}

/** An interface that extends a class with private members can only be an instance of that class. */
function nominalHeirRecord(site: Site, hidden: ts.Symbol, scope: Scope, reading: Reading): TypeRecord {
  const owner = ts.findAncestor(hidden.valueDeclaration, ts.isClassLike) as ts.Node;
  const base = reading.node(within(site, baseDeclaredBy(owner, site.type, reading.checker) as ts.Type));
  const fields = fieldRecords(site, scope, reading, (property) => !isHidden(property));
  return { kind: "intersection", members: [base, { record: { kind: "object", fields } }] };
}

function isMappedOverParameter(type: ts.Type): boolean {
  if (!mappedDeclarationOf(type)) return false;
  const { keys } = mappedTypeParts(type);
  const isOpen = (key: ts.Type): boolean =>
    key.isIntersection()
      ? key.types.some(isOpen)
      : Boolean(key.flags & ts.TypeFlags.Instantiable) && !patternOf(key);
  return keys !== undefined && constituentsOf(keys).some(isOpen);
}

/** Undefined for a mapped type whose keys are not known yet. */
export function objectRecord(site: Site, scope: Scope, reading: Reading): TypeRecord | undefined {
  const { type } = site;
  const hidden = type.getProperties().find(isHidden);
  if (isMappedOverParameter(type)) return undefined;
  const target = interfaceOf(type);
  if (!hidden && extendsArray(type, reading.checker)) return arrayHeirRecord(site, scope, reading);
  if (target?.isClass()) return classRecord(site, target, scope, reading);
  const signatures = signatureRecords(site, scope, reading);
  if (signatures.length > 0) return { kind: "function", signatures };
  return hidden ? nominalHeirRecord(site, hidden, scope, reading) : plainObjectRecord(site, scope, reading);
}
