// Finds each type in a name, leaves first: among those that exist, by building it from its structure, or by
// instantiating a pattern. Whatever is made must have the name's own key, so a name never gives another type.

import { intersectionNode, unionNode } from "../../format/derived/combine.js";
import { exactNode } from "../../format/derived/exact.js";
import { identityOf, keyOf } from "../../format/identity.js";
import { MANGLED_PREFIX } from "../../format/names/mangle.js";
import { isUnion } from "../../format/members.js";
import { type NamedType, parseName } from "../../format/names/name-parser.js";
import { recordFrom } from "../../format/names/named-records.js";
import type { PrimitiveKind, TypeNode } from "../../format/records.js";
import { primitiveNode } from "../../format/stored-records.js";
import { builtinNamed } from "../../model/builtins/list.js";
import { isIndexKey } from "../../model/kinds.js";
import { globalValue } from "../../images/bound-values.js";
import { isOpen, substitute } from "../substitute.js";
import { headOf, loadedTypes } from "./loaded-types.js";
import { stateOf } from "../type-argument.js";
import type { Type } from "../type.js";
import { knownTypes, typeFor } from "../unique-types.js";
import { holdNewTypesWeakly } from "../weak-types.js";

type Found = ReadonlyMap<NamedType, TypeNode | undefined>;

/** A `Type` can construct its class, so a name alone must not reach just any global. */
const isHarmless = (global: string): boolean => global === "Promise" || builtinNamed(global) !== undefined;

const knownType = ({ key }: NamedType): Type | undefined => knownTypes().get(key)?.[0].type;

function hasUsableKeys({ record }: TypeNode): boolean {
  if (record.kind !== "object") return true;
  return (
    record.fields.every(({ key }) => !key || key.record.kind === "uniqueSymbol") &&
    (record.indexSignatures ?? []).every(({ key }) => isIndexKey(key.record))
  );
}

function fromStructure(type: NamedType, found: Found): TypeNode | undefined {
  const { tag, texts, levels } = type;
  if (levels === 0) return primitiveNode(texts[0] as PrimitiveKind);
  const children = type.children.map((child) => found.get(child));
  if (!children.every((child) => child !== undefined)) return undefined;
  if (tag === "E") return exactNode(children[0]);
  if (tag === "U") return unionNode(children);
  if (tag === "I") {
    // The checker multiplies these out, so no real name has one.
    const hasUnion = children.some(isUnion);
    return hasUnion ? undefined : intersectionNode(children);
  }
  const isBuildable =
    tag === "B"
      ? isHarmless(texts[0])
      : tag === "Y"
        ? typeof globalValue(`Symbol.${texts[0]}`) === "symbol"
        : "AFKLMOPST".includes(tag);
  const record = isBuildable ? recordFrom({ tag, texts, children }) : undefined;
  return record && hasUsableKeys({ record }) ? { record } : undefined;
}

/** What each parameter would have to be, going by position alone. The caller checks the outcome. */
function bindingsFor(pattern: TypeNode, type: NamedType, found: Found): Map<string, TypeNode> {
  const bindings = new Map<string, TypeNode>();
  const pairs = new Map([[pattern, type]]);
  for (const [part, named] of pairs) {
    const argument = found.get(named);
    if (part.record.kind === "parameter" && !part.record.exactOf && argument)
      bindings.set(keyOf(part), argument);
    identityOf(part.record).children.forEach((child, i) => {
      if (isOpen(child) && named.children[i] && !pairs.has(child)) pairs.set(child, named.children[i]);
    });
  }
  return bindings;
}

function find(type: NamedType, found: Found): TypeNode | undefined {
  const isIt = (node: TypeNode | undefined): boolean => node !== undefined && keyOf(node) === type.key;
  const existing = stateOf(knownType(type))?.node;
  if (existing) return existing;
  const built = fromStructure(type, found);
  if (isIt(built)) return built;
  const { byKey, patterns } = loadedTypes();
  if (byKey.has(type.key)) return byKey.get(type.key);
  for (const pattern of patterns.get(headOf(type))?.values() ?? []) {
    const instance = substitute(pattern, bindingsFor(pattern, type, found));
    if (isIt(instance)) return instance;
  }
  return undefined;
}

/**
 * Undefined unless the records of every declared type in the name have loaded. Throws `SyntaxError` for text that
 * starts as a mangled name and is not one.
 */
export function typeByName(mangledName: string): Type | undefined {
  if (typeof mangledName !== "string")
    throw new TypeError("typeglass: typeByName takes a mangled name, as a string.");
  if (!mangledName.startsWith(MANGLED_PREFIX)) return undefined;
  const types = parseName(mangledName);
  const whole = types[types.length - 1];
  const known = knownType(whole);
  if (known) return known;
  holdNewTypesWeakly();
  const found = new Map<NamedType, TypeNode | undefined>();
  for (const type of types) found.set(type, find(type, found));
  const node = found.get(whole);
  return node && typeFor(node);
}
