import type { FieldRecord, IndexSignatureRecord } from "../../../runtime/format/records.js";
import { refuseMisreadText } from "../../project/parsing/encoding.js";
import { ts } from "../../typescript.js";
import { defaultOf } from "../tags/default-tags.js";
import { mappedDeclarationOf, orderedProperties } from "../syntax/field-order.js";
import type { Binding, WrittenType, Scope } from "../syntax/written-types.js";
import { instantiatingNodeOf, isPrivateName, isReadonly, keyTypeOf, modifiersOf } from "../../internals.js";
import { aliasOfField } from "./aliases.js";
import { uniqueSymbolRecord } from "./leaf-records.js";
import { isRecentMember } from "./recent-members.js";
import { type Reading, type Site, within } from "../site.js";
import { indexTraces, tracedField } from "../tracing/site-traces.js";
import { contextForThrows } from "./thrown-types.js";
import {
  isReferenceNode,
  referencedSymbol,
  visibilityOf,
  writtenBasesOf,
  typeAnnotationOf,
} from "../type-queries.js";
import { isMarkField } from "./wrappers.js";

/** The bindings that a type's fields may mention: its own, and those of its bases, its parts and what it maps. */
export function fieldScope(
  start: WrittenType | undefined,
  own: Scope,
  symbol: ts.Symbol | undefined,
  { checker, writtenTypes }: Pick<Reading, "checker" | "writtenTypes">,
): Scope {
  const scope = new Map<ts.Symbol, Binding>(own);
  const seen = new Set<WrittenType>();
  const adopt = (more: Scope): void => {
    for (const [parameter, binding] of more) if (!scope.has(parameter)) scope.set(parameter, binding);
  };
  const visitBases = (owner: ts.Symbol | undefined, bindings: Scope): void => {
    for (const base of writtenBasesOf(owner)) visit(writtenTypes.of(base, bindings));
  };
  const visit = (written: WrittenType | undefined): void => {
    const { writtenType } = writtenTypes.follow(written);
    if (!writtenType || seen.has(writtenType)) return;
    seen.add(writtenType);
    const { node } = writtenType;
    if (isReferenceNode(node)) {
      const target = referencedSymbol(node, checker);
      // `extends Users`, after `const Users = Inbox<User>`.
      const isVariable =
        target && target.flags & ts.SymbolFlags.Variable && !(target.flags & ts.SymbolFlags.Type);
      const origin = isVariable ? instantiatingNodeOf(checker.getTypeOfSymbol(target)) : undefined;
      if (origin) return visit(writtenTypes.of(origin));
      const bindings = writtenTypes.bindFrom(
        writtenType,
        target?.declarations?.find((each) => "typeParameters" in each),
      );
      adopt(bindings);
      visitBases(target, bindings);
      return;
    }
    adopt(writtenType.scope);
    if (ts.isIntersectionTypeNode(node))
      for (const part of node.types) visit(writtenTypes.of(part, writtenType.scope));
    if (ts.isMappedTypeNode(node))
      for (const binding of writtenType.scope.values()) visit(binding.writtenType);
  };
  visitBases(symbol, own);
  visit(start);
  return scope;
}

const hasQuestionMark = (property: ts.Symbol | undefined): boolean =>
  Boolean(property && property.flags & ts.SymbolFlags.Optional);

function fieldSite(owner: Site, property: ts.Symbol, scope: Scope, reading: Reading): Site {
  const { checker, writtenTypes, hasExactOptionals } = reading;
  const type = checker.getTypeOfSymbol(property);
  // Under `exactOptionalPropertyTypes`, one part's `?` refuses undefined even if another part requires the field.
  const isOptional =
    hasQuestionMark(property) ||
    (hasExactOptionals &&
      owner.type.isIntersection() &&
      owner.type.types.some((part) => hasQuestionMark(part.getProperty(property.name))));
  const declarations = property.declarations ?? [];
  const written = typeAnnotationOf(declarations.find(ts.isGetAccessor) ?? declarations[0]);
  const template = mappedDeclarationOf(owner.type)?.type;
  // A mapped field keeps the syntax and the tags of its original only if it keeps the type.
  const keepsType = (): boolean =>
    (template && ts.isIndexedAccessTypeNode(template) && declarations.length > 0) ||
    (written !== undefined &&
      checker.getTypeFromTypeNode(written).getNonNullableType() === type.getNonNullableType());
  if (template && !keepsType()) return within(owner, type, writtenTypes.of(template, scope), { isOptional });
  const signature = contextForThrows(declarations, scope, owner.signature, reading);
  return within(owner, type, writtenTypes.of(written, scope), {
    isOptional,
    tagged: declarations,
    signature,
  });
}

export const isAmbient = (node: ts.Declaration): boolean =>
  node.getSourceFile().isDeclarationFile ||
  Boolean(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient);

/** Undefined for a key that no value has: a `#private` name, or a symbol that is only declared, as in a brand. */
function keyOfField(property: ts.Symbol, reading: Reading): Pick<FieldRecord, "name" | "key"> | undefined {
  if (isPrivateName(property) || isMarkField(property.name)) return undefined;
  if (!(property.escapedName as string).startsWith("__@")) return { name: property.name };
  const type = keyTypeOf(property) as ts.Type;
  const record = uniqueSymbolRecord(type, reading);
  if (!record.wellKnown && type.symbol.declarations?.every(isAmbient)) return undefined;
  return { name: `[${record.wellKnown ? "Symbol." : ""}${type.symbol.name}]`, key: { record } };
}

export function fieldRecords(
  owner: Site,
  scope: Scope,
  reading: Reading,
  isWanted: (property: ts.Symbol) => boolean = () => true,
): FieldRecord[] {
  return orderedProperties(owner.type, scope, reading).flatMap((property): FieldRecord[] => {
    const key = isWanted(property) ? keyOfField(property, reading) : undefined;
    if (!key) return [];
    refuseMisreadText(key.name, reading.snapshot);
    const site = fieldSite(owner, property, scope, reading);
    return [
      {
        ...key,
        type: reading.node(tracedField(owner, property, site, reading)),
        ...((hasQuestionMark(property) || isRecentMember(property, owner.type)) && { optional: true }),
        ...(hasQuestionMark(property) && reading.hasExactOptionals && { exactOptional: true }),
        ...(isReadonly(property) && { readonly: true }),
        ...(property.flags & ts.SymbolFlags.Method && { method: true }),
        ...(property.flags & ts.SymbolFlags.Accessor && { accessor: true }),
        ...defaultOf(site.tagged),
        ...visibilityOf(modifiersOf(property)),
        ...reading.annotationsOf(property),
        ...aliasOfField(site, reading),
      },
    ];
  });
}

export function indexSignatureRecords(
  owner: Site,
  scope: Scope,
  reading: Reading,
): { indexSignatures?: IndexSignatureRecord[] } {
  const { checker, writtenTypes } = reading;
  const template = mappedDeclarationOf(owner.type)?.type;
  const infos = checker.getIndexInfosOfType(owner.type).map((info) => ({
    info,
    order: checker.typeToString(info.keyType),
    traces: indexTraces(owner, info, reading),
  }));
  const indexSignatures = infos
    .sort((a, b) => (a.order < b.order ? -1 : 1))
    .map(({ info: { keyType, type, isReadonly: readonly, declaration }, traces }) => ({
      key: reading.node(within(owner, keyType, undefined, { trace: traces?.key })),
      type: reading.node(
        within(owner, type, writtenTypes.of(declaration?.type ?? template, scope), {
          tagged: declaration && [declaration],
          trace: traces?.value,
        }),
      ),
      ...(readonly && { readonly }),
    }));
  return indexSignatures.length > 0 ? { indexSignatures } : {};
}
