// What a type keeps of one level of a value, when the value is written and read back as that type.

import { flatMembers } from "../../format/members.js";
import type { FieldRecord, TypeNode, TypeRecord } from "../../format/records.js";
import { primitiveNode } from "../../format/stored-records.js";
import { isInstance } from "../../images/bound-values.js";
import { cached } from "../cached.js";
import { classBoundAs, dataFields } from "../classes.js";
import type { TestedRecord } from "../constraints/refinements.js";
import { coversKey } from "../index-keys.js";
import { kindTest } from "../kind-test.js";
import { isContainer, isIn, isNil, isUntyped } from "../kinds.js";
import { isInherited } from "../objects.js";
import { GLOBAL_BINDING, leadingPart, storedRecordOf } from "../stored-as.js";
import { boundsOf, elementIndex } from "../tuples.js";
import { type Indexed, isObject, isPlainObject } from "../value-tests.js";

/** The value would come back as another kind of thing: a date as `{}`, or an array as `{ length }`. */
export const FLATTENED = 0.125;

/** Decides between members that keep the same parts. No value has so many that these add up to one. */
export const PREFERENCE = 2 ** -26;

/** A conformance says how to keep all of the value, however many keys another member would count in it. */
const CODED = 2 ** 20;

const isJsonLike = (value: unknown): boolean =>
  isObject(value)
    ? Array.isArray(value) || isPlainObject(value)
    : typeof value !== "bigint" && typeof value !== "symbol";

/** Whether its keys are all that there is to it. */
const isOnlyKeys = (value: unknown): boolean =>
  isPlainObject(value) ||
  (typeof value === "object" && Object.prototype.toString.call(value) === "[object Object]");

/** How well the value itself is kept, apart from what it holds: 0 if not at all, and about 1 if it is. */
export function fidelityOf(record: TestedRecord, value: unknown): number {
  if (!kindTest(record)(value)) return 0;
  if (record.fidelity) return record.fidelity;
  if (record.coding) return CODED;
  if (isUntyped(record)) return isJsonLike(value) ? 1 : FLATTENED;
  if (record.kind === "number")
    return record.size === "f32" && !Object.is(Math.fround(value as number), value) ? 1 - PREFERENCE : 1;
  const stored = keptRecordOf(record);
  const binding =
    stored.kind === "builtin"
      ? GLOBAL_BINDING + stored.global
      : stored.kind === "class" || stored.kind === "array"
        ? stored.binding
        : undefined;
  const constructor = binding && classBoundAs(binding);
  if (isInstance(value, constructor))
    return Object.getPrototypeOf(value) === (constructor as Function).prototype
      ? 1 + 2 * PREFERENCE
      : 1 + PREFERENCE;
  if ("fields" in stored && !isOnlyKeys(value)) return FLATTENED;
  return binding ? 1 - PREFERENCE : 1;
}

/** A type with a coding has no parts to count. */
function keptRecordOf(record: TypeRecord): TypeRecord {
  if (record.coding) return primitiveNode("symbol").record;
  const stored = storedRecordOf(record);
  return stored.kind === "intersection" ? storedRecordOf(leadingPart(stored.members).record) : stored;
}

const keptFields = /* @__PURE__ */ cached((record: TypeRecord): ReadonlyMap<string, FieldRecord> => {
  const fields = "fields" in record ? dataFields(record) : [];
  return new Map(fields.filter(({ key }) => !key).map((field) => [field.name, field]));
});

const isPresent = (owner: unknown, { name, optional }: FieldRecord): boolean =>
  !optional || (isInherited(name) ? Object.hasOwn(Object(owner), name) : name in Object(owner));

/** The type under which a record keeps a key or an item of a value, if it does. */
function typeAt(record: TypeRecord | undefined, key: string | number, owner: unknown): TypeNode | undefined {
  if (!record) return undefined;
  if (isUntyped(record)) return isJsonLike(owner) ? primitiveNode("unknown") : undefined;
  if ("fields" in record) {
    const name = String(key);
    return (keptFields(record).get(name) ?? record.indexSignatures?.find((each) => coversKey(each, name)))
      ?.type;
  }
  if (typeof key !== "number") return undefined;
  if (record.kind !== "tuple") return "element" in record ? record.element : undefined;
  const { elements } = record;
  return elements[elementIndex(key, (owner as unknown[]).length, elements.length, boundsOf(record).rest)]
    ?.type;
}

/** Its values have no parts, and come back exactly. */
const isExactLeaf = /* @__PURE__ */ cached((node: TypeNode): boolean =>
  flatMembers(node, true).every(
    ({ record }) =>
      isIn(record, "primitive", "narrowed", "nil", "never") &&
      !(record as TestedRecord).fidelity &&
      !("size" in record && record.size === "f32"),
  ),
);

/** Deeper than this, two types are not compared, and a value is asked instead. */
const MOST_COMPARED_LEVELS = 12;

const answersFor = /* @__PURE__ */ cached((_ours: TypeNode) => new WeakMap<TypeNode, boolean>());

function containerKeepsAlike(ours: TestedRecord, theirs: TestedRecord, level: number): boolean {
  if ([ours, theirs].some((each) => each.coding || each.fidelity || storedRecordOf(each) !== each))
    return false;
  if (ours.kind === "array" && theirs.kind === "array")
    return ours.binding === theirs.binding && keepsAlike(ours.element, theirs.element, level);
  if (ours.kind !== "object" || theirs.kind !== "object") return false;
  if (ours.indexSignatures) {
    const [a, b] = [ours, theirs].map(({ fields, indexSignatures: [first, second] = [] }) =>
      fields.length === 0 && !second && first?.key.record.kind === "string" ? first.type : undefined,
    );
    return a !== undefined && keepsAlike(a, b, level);
  }
  return ours.fields.every(({ name, type }) => keepsAlike(type, keptFields(theirs).get(name)?.type, level));
}

/** Whether `theirs` keeps all that `ours` does of any value that fits both. "No" is always a safe answer. */
function keepsAlike(ours: TypeNode, theirs: TypeNode | undefined, level = 0): boolean {
  if (!theirs || level > MOST_COMPARED_LEVELS) return false;
  if (ours === theirs || (isExactLeaf(ours) && isExactLeaf(theirs))) return true;
  const answers = answersFor(ours);
  if (!answers.has(theirs)) {
    // This ends a cycle.
    answers.set(theirs, false);
    const [a, b] = [ours, theirs].map((node) => flatMembers(node, true).filter((each) => !isExactLeaf(each)));
    // An object type may take a primitive, and flatten it. No list does.
    const hasPrimitives = flatMembers(ours, true).some((each) => isExactLeaf(each) && !isNil(each.record));
    const isAlike =
      a.length === 1 &&
      b.length === 1 &&
      (!hasPrimitives || b[0].record.kind === "array") &&
      (a[0] === b[0] || containerKeepsAlike(a[0].record, b[0].record, level + 1));
    answers.set(theirs, isAlike);
  }
  return answers.get(theirs) as boolean;
}

/** Members mostly share their fields' types, so few fields are left that a value must be asked about. */
const differingFields = /* @__PURE__ */ cached((ours: TypeRecord) =>
  cached((theirs: TypeRecord): FieldRecord[] =>
    [...keptFields(ours).values()].filter(
      ({ name, type }) => !keepsAlike(type, keptFields(theirs).get(name)?.type),
    ),
  ),
);

/** A part of a value, and the types under which two records keep it. */
export type Part = readonly [value: unknown, ours: TypeNode, theirs: TypeNode | undefined];

/** The parts that `ours` keeps, less those that `theirs` plainly keeps as well. Neither is a union. */
export function* differingParts(
  ourType: TypeRecord,
  theirType: TypeRecord | undefined,
  value: unknown,
): Generator<Part> {
  const [ours, theirs] = [keptRecordOf(ourType), theirType && keptRecordOf(theirType)];
  const owner = value as Indexed;
  const fields = keptFields(ours);
  for (const field of theirs ? differingFields(ours)(theirs) : fields.values()) {
    if (!isPresent(owner, field)) continue;
    const [item, other] = [owner[field.name], typeAt(theirs, field.name, owner)];
    // A key that holds undefined is a part too, though an optional field's type does not list it.
    if (item !== undefined || !other)
      yield [item, item === undefined ? primitiveNode("undefined") : field.type, other];
  }
  if (ours.kind === "map") {
    const rival = theirs?.kind === "map" ? theirs : undefined;
    for (const [key, item] of value as Map<unknown, unknown>) {
      yield [key, ours.key, rival?.key];
      yield [item, ours.element, rival?.element];
    }
  } else if (
    "fields" in ours ? ours.indexSignatures : isObject(value) && (isContainer(ours) || isUntyped(ours))
  ) {
    const items = ours.kind === "set" ? [...(value as Set<unknown>)] : owner;
    for (const key of Array.isArray(items) ? items.keys() : Object.keys(items)) {
      const type = fields.has(String(key)) ? undefined : typeAt(ours, key, items);
      const other = type && typeAt(theirs, key, value);
      if (type && !keepsAlike(type, other)) yield [(items as Indexed)[key], type, other];
    }
  }
}

/** How many of the value's own keys or items the type keeps. */
export function breadthOf(type: TypeRecord, value: unknown): number {
  const record = keptRecordOf(type);
  if (!("fields" in record) || record.indexSignatures)
    return [...differingParts(type, undefined, value)].length;
  let count = 0;
  for (const field of keptFields(record).values()) if (isPresent(value, field)) count++;
  return count;
}

/** Whether `ours` has a field that the value must have or does have, and that `theirs` lacks. */
export function keepsOtherField(ourType: TypeRecord, theirType: TypeRecord, value: unknown): boolean {
  const [ours, theirs] = [keptRecordOf(ourType), keptRecordOf(theirType)];
  return differingFields(ours)(theirs).some(
    (field) => isPresent(value, field) && !typeAt(theirs, field.name, value),
  );
}
