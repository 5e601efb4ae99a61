// The parts of a value. The value decides which there are; its type gives their order and their declared types.

import type { FieldRecord, TypeNode, TypeRecord, UniqueSymbolRecord } from "../format/records.js";
import { primitiveNode } from "../format/stored-records.js";
import { cached } from "../model/cached.js";
import { coversKey } from "../model/index-keys.js";
import { symbolOf } from "../model/kind-test.js";
import { elementIndex } from "../model/tuples.js";
import { isNumericKey, isObject } from "../model/value-tests.js";
import { isType } from "./dynamic-type.js";
import {
  customChainOf,
  descriptorOf,
  entriesOfMap,
  intrinsic,
  isInstanceOf,
  isRevoked,
  itemsOfSet,
} from "./properties.js";
import { describes, subjectOf } from "./subject.js";

/** A method under this key returns a stand-in, whose parts a mirror shows in place of the object's own. */
export const customMirror: unique symbol = /* @__PURE__ */ Symbol.for("typeglass.mirror");

export interface Part {
  readonly label: string;
  readonly declared: TypeNode | undefined;
  readonly value?: unknown;
  /** In place of `value`, for a getter. */
  readonly get?: () => unknown;
  /** `value` is a key and a value of a Map. */
  readonly isEntry?: true;
}

/** A type's own record, then those that also describe its values. */
function facetsOf({ record }: TypeNode): TypeRecord[] {
  if (record.kind === "intersection") return record.members.flatMap(facetsOf);
  return record.kind === "class" && record.superclass ? [record, ...facetsOf(record.superclass)] : [record];
}

const facet = <Kind extends TypeRecord["kind"]>(node: TypeNode, ...kinds: Kind[]) =>
  facetsOf(node).find((record): record is TypeRecord & { kind: Kind } => kinds.includes(record.kind as Kind));

const entryTypeOf = /* @__PURE__ */ cached((node: TypeNode): TypeNode => {
  const unknown = primitiveNode("unknown");
  const { key = unknown, element = unknown } = facet(node, "map") ?? {};
  const elements = [
    { name: "key", type: key },
    { name: "value", type: element },
  ];
  return { record: { kind: "tuple", elements } };
});

const keyOfField = ({ name, key }: FieldRecord): PropertyKey | undefined =>
  key ? symbolOf(key.record as UniqueSymbolRecord) : name;

/** None for a setter with no getter. */
function partAt(value: object, key: PropertyKey, declared: TypeNode | undefined, label?: string): Part[] {
  const { get, set, value: held } = descriptorOf(value, key) ?? {};
  label ??= typeof key === "symbol" ? `[${key.description ?? ""}]` : String(key);
  if (get) return [{ label, declared, get: () => get.call(value) }];
  return set ? [] : [{ label, declared, value: held }];
}

function undeclaredPart(value: object, key: string | symbol, node: TypeNode): Part[] {
  if (Array.isArray(value) && isNumericKey(key)) {
    const elements = facet(node, "tuple")?.elements ?? [];
    const rest = elements.findIndex((each) => each.rest);
    const element = elements[elementIndex(Number(key), value.length, elements.length, rest)];
    const label = element?.rest ? undefined : element?.name;
    return partAt(value, key, element?.type ?? facet(node, "array")?.element, label);
  }
  const signature = facet(node, "object", "class")?.indexSignatures?.find((each) => coversKey(each, key));
  return partAt(value, key, signature?.type);
}

function* contentsOf(value: object, node: TypeNode): Generator<Part> {
  let count = 0;
  for (const entry of entriesOfMap(value) ?? [])
    yield { label: String(count++), declared: entryTypeOf(node), value: entry, isEntry: true };
  const items = ArrayBuffer.isView(value)
    ? intrinsic<Iterable<unknown>>(Uint8Array.prototype, "values", value)
    : itemsOfSet(value);
  for (const item of items ?? [])
    yield { label: String(count++), declared: facet(node, "set")?.element, value: item };
  const target = isInstanceOf(value, "WeakRef") && intrinsic(WeakRef.prototype, "deref", value);
  if (target) yield { label: "target", declared: facet(node, "builtin")?.typeArguments?.[0], value: target };
}

function otherKeys(value: object): (string | symbol)[] {
  if (ArrayBuffer.isView(value)) return [];
  const isEnumerable = (key: PropertyKey): boolean => Object.prototype.propertyIsEnumerable.call(value, key);
  const ofError = isInstanceOf(value, "Error") ? ["message", "cause", "errors"] : [];
  const isGetter = (owner: object, key: PropertyKey) => Object.getOwnPropertyDescriptor(owner, key)?.get;
  return [
    ...ofError.filter((key) => Object.hasOwn(value, key)),
    ...Reflect.ownKeys(value).filter((key) => key !== customMirror && isEnumerable(key)),
    ...customChainOf(value)
      .slice(1)
      .flatMap((owner) => Object.getOwnPropertyNames(owner).filter((key) => isGetter(owner, key))),
  ];
}

/** With `onlyDeclared`, the value is seen as just this type, as a superclass sees it. */
export function* partsOf(value: unknown, node: TypeNode, onlyDeclared = false): Generator<Part> {
  if (typeof value !== "object" || value === null || isRevoked(value) || isType(value)) return;
  yield* contentsOf(value, node);
  const seen = new Set<PropertyKey>();
  const owners = customChainOf(value);
  for (const field of facetsOf(node).flatMap((record) => ("fields" in record ? record.fields : []))) {
    const key = keyOfField(field);
    if (key === undefined || seen.has(key) || (field.method && !Object.hasOwn(value, key))) continue;
    if (!owners.some((owner) => Object.hasOwn(owner, key))) continue;
    seen.add(key);
    yield* partAt(value, key, field.type, field.name);
  }
  for (const key of onlyDeclared ? [] : otherKeys(value)) {
    if (!seen.has(key)) yield* undeclaredPart(value, key, node);
    seen.add(key);
  }
}

export interface StandIn {
  readonly value: unknown;
  readonly parts: Iterable<Part>;
}

/** Undefined unless the value customises its mirror. */
export function standInFor(original: unknown, node: TypeNode): StandIn | undefined {
  const hook =
    isObject(original) && !isRevoked(original) ? descriptorOf(original, customMirror)?.value : undefined;
  const result: unknown = typeof hook === "function" ? hook.call(original) : original;
  if (Object.is(result, original)) return undefined;
  const { value, node: own } = subjectOf(result, undefined);
  const fields = facet(node, "object", "class")?.fields;
  // A part that is named after a field, and is still that kind of thing, keeps the field's type.
  const typed = (part: Part): Part => {
    const type = fields?.find(({ name }) => name === part.label)?.type;
    if (part.declared || !type || isRevoked(part.value)) return part;
    return describes(type, part.value) ? { ...part, declared: type } : part;
  };
  return { value, parts: Array.from(partsOf(value, own), typed) };
}
