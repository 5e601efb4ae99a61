// `{ [K in Keys as Name]: Value }`: each field is `Value`, with K bound to its key.

import { ts } from "../../typescript.js";
import { arrayTypeOf, symbolOfDeclaration } from "../../internals.js";
import { referencedSymbol, typeArgumentsOf } from "../type-queries.js";
import { align, isCopy } from "./align.js";
import { argumentsOf, declaredUnder, indexOf, type IndexTraces, isList } from "./contents.js";
import { allTagsOn } from "./intersection-types.js";
import { type Alternative, type Bindings, membersOf, type Trace, withTags } from "./trace.js";
import { isRule } from "./traced-tags.js";
import type { Tracer } from "./tracer.js";

const withKey = (node: ts.MappedTypeNode, bindings: Bindings, key: Trace): Bindings =>
  new Map(bindings).set(symbolOfDeclaration(node.typeParameter), key);

/** The T of `[K in keyof T]`. */
function sourceOf({ typeParameter: { constraint } }: ts.MappedTypeNode): ts.TypeNode | undefined {
  const isKeyOf =
    constraint && ts.isTypeOperatorNode(constraint) && constraint.operator === ts.SyntaxKind.KeyOfKeyword;
  return isKeyOf ? constraint.type : undefined;
}

export function mappedValue(
  node: ts.MappedTypeNode,
  bindings: Bindings,
  key: Trace,
  type: ts.Type,
  tracer: Tracer,
): Trace {
  if (!node.type) return tracer.table.bare(type);
  // Several keys may be renamed to one name. The checker then binds K to their union.
  return tracer.as(type, tracer.of(node.type, withKey(node, bindings, key)));
}

export function mappedIndex(
  node: ts.MappedTypeNode,
  bindings: Bindings,
  info: ts.IndexInfo,
  tracer: Tracer,
): IndexTraces {
  const source = sourceOf(node);
  const indexKeys = (owner: Alternative): Trace[] =>
    tracer.checker.getIndexInfosOfType(owner.type).map((each) => indexOf(owner, each, tracer).key);
  const keys = source
    ? tracer.flat(tracer.of(source, bindings)).flatMap(indexKeys)
    : tracer.split(tracer.of(node.typeParameter.constraint as ts.TypeNode, bindings));
  const entries = keys
    .map((key) => ({
      key,
      name: node.nameType ? tracer.of(node.nameType, withKey(node, bindings, key)) : key,
    }))
    .filter(({ name }) =>
      membersOf(name.type).some(
        (each) => each === info.keyType || isCopy(each, info.keyType, tracer.checker),
      ),
    );
  if (entries.length === 0)
    entries.push({ key: tracer.table.bare(info.keyType), name: tracer.table.bare(info.keyType) });
  const values = entries.flatMap(({ key }) =>
    node.type ? tracer.of(node.type, withKey(node, bindings, key)).alternatives : [],
  );
  return {
    key: align(
      info.keyType,
      entries.flatMap(({ name }) => name.alternatives),
      tracer,
    ),
    value: align(info.type, values, tracer),
  };
}

/** A mapped list has the same length, so it keeps the tags of the list. */
function mappedList(
  node: ts.MappedTypeNode,
  name: ts.Symbol,
  list: Alternative,
  type: ts.Type,
  bindings: Bindings,
  tracer: Tracer,
): Alternative {
  const { checker, table } = tracer;
  const items = argumentsOf(list, tracer);
  const { fixedLength = 0 } = (list.type as ts.TupleTypeReference).target;
  const traces = typeArgumentsOf(type, checker).map((item, i) => {
    if (i < fixedLength || !items[i])
      return mappedValue(node, bindings, table.bare(checker.getStringLiteralType(String(i))), item, tracer);
    // As in the checker, an element with no fixed place is mapped as an array of its own.
    const array = arrayTypeOf(items[i].type, checker);
    const alone = table.intern(array, [table.holding(array, { kind: "arguments", traces: [items[i]] })]);
    return mappedValue(
      node,
      new Map(bindings).set(name, alone),
      table.bare(checker.getNumberType()),
      item,
      tracer,
    );
  });
  return withTags(table.holding(type, { kind: "arguments", traces }), allTagsOn(list, tracer));
}

/** As after `Readonly<T>`. With other keys or other values it is a new type, which `@minProperties` was not for. */
function hasSameFields(a: ts.Type, b: ts.Type, checker: ts.TypeChecker): boolean {
  return (
    a.getProperties().length === b.getProperties().length &&
    checker.isTypeAssignableTo(a, b) &&
    checker.isTypeAssignableTo(b, a)
  );
}

export function mappedAlternatives(
  node: ts.MappedTypeNode,
  type: ts.Type,
  bindings: Bindings,
  tracer: Tracer,
): Alternative[] {
  const { checker } = tracer;
  const source = sourceOf(node);
  const name = source && referencedSymbol(source, checker);
  const mapped = name && bindings.get(name);
  // As in `Pick` and `Partial`, whose fields are those of T.
  const copied =
    node.type && ts.isIndexedAccessTypeNode(node.type) && referencedSymbol(node.type.objectType, checker);
  const lostRules = (tags: Alternative["tags"]) =>
    copied ? tracer.tags.lose(tags.filter(isRule), "reshaped") : [];
  if (!name || !mapped) {
    const original = copied && bindings.get(copied);
    const tags = original ? tracer.flat(original).flatMap((member) => allTagsOn(member, tracer)) : [];
    return [withTags(declaredUnder(type, bindings, tracer), lostRules(tags))];
  }
  return tracer.flat(mapped).flatMap((member) => {
    const isObject = member.type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
    if (!isObject && membersOf(type).includes(member.type)) return member;
    if (member.type.isLiteral()) return member;
    const own = new Map(bindings).set(name, tracer.table.intern(member.type, [member]));
    const result = member.type === mapped.type ? type : tracer.typeOf(node, own);
    if (isList(member.type, checker) && isList(result, checker))
      return mappedList(node, name, member, result, own, tracer);
    const tags = allTagsOn(member, tracer);
    const isKept = tags.length > 0 && hasSameFields(result, member.type, checker);
    return withTags(declaredUnder(result, own, tracer), isKept ? tags : lostRules(tags));
  });
}
