// What a type demands of one level of a value, read straight from its record. It serves the explanation, which runs
// only after a check has said no, so it is written to be small rather than quick.

import type {
  ClassRecord,
  ObjectRecord,
  TupleElement,
  TypeNode,
  TypeRecord,
  UniqueSymbolRecord,
} from "../../format/records.js";
import { primitiveNode } from "../../format/stored-records.js";
import type { Refinement, Refiner } from "../../model/constraints/refinements.js";
import { kindTest, symbolOf } from "../../model/kind-test.js";
import type { KindIn, LeafKind } from "../../model/kinds.js";
import { guardOf, isOwnOnly } from "../../model/objects.js";
import { checkedFields } from "../../model/tagged-fields.js";
import { boundsOf, elementIndex } from "../../model/tuples.js";
import { type Indexed, isNumericKey } from "../../model/value-tests.js";
import type { Flaw } from "../issue.js";
import { MISSING, NONE, UNDECLARED } from "./wording.js";

/**
 * Hears that `item` must fit `type`, or with `fault`, that it does not. `key` leads to the item, unless that is the
 * value itself. Returning false ends the walk.
 */
export type Demand<Type = TypeNode> = (type: Type, item: unknown, key?: PropertyKey, fault?: Flaw) => boolean;

/** What is wrong with a value of the right kind, by its type's template and tags. `@refine` rules are not asked. */
export function refinementFlaws(record: TypeRecord, value: unknown, refine?: Refiner): readonly Flaw[] {
  const refinements = refine?.(record) ?? NONE;
  return refinements.length > 0
    ? refinements.filter(({ test, flaws }) => !flaws && !test(value as never))
    : NONE;
}

export function rulesOf(record: TypeRecord, refine?: Refiner): readonly Refinement[] {
  const refinements = refine?.(record) ?? NONE;
  return refinements.length > 0 ? refinements.filter(({ flaws }) => flaws) : NONE;
}

export type TuplePart<Type> = Omit<TupleElement, "type"> & { readonly type: Type };

export function tupleDemands<Type>(
  node: Type,
  elements: readonly TuplePart<Type>[],
  list: unknown[],
  demand: Demand<Type>,
): boolean {
  const { least, most, rest } = boundsOf({ elements });
  if (list.length < least || list.length > most) {
    const wanted = least === most ? least : list.length < least ? `at least ${least}` : `at most ${most}`;
    const [code, limit] = list.length < least ? ["minItems", least] : ["maxItems", most];
    return demand(node, list, undefined, {
      message: `Expected a length of ${wanted}, but found ${list.length}`,
      code,
      params: { limit },
    });
  }
  for (let i = 0; i < list.length; i++) {
    const { type, optional, exactOptional } = elements[elementIndex(i, list.length, elements.length, rest)];
    if ((!optional || exactOptional || list[i] !== undefined) && !demand(type, list[i], i)) return false;
  }
  return true;
}

function fieldDemands(record: ObjectRecord | ClassRecord, owner: Indexed, demand: Demand): boolean {
  const guard = guardOf(record);
  return checkedFields(record).every((field) => {
    const { type, optional, exactOptional } = field;
    const key = field.key ? symbolOf(field.key.record as UniqueSymbolRecord) : field.name;
    if (!(isOwnOnly(field, guard) ? Object.hasOwn(owner, key) : key in owner))
      return optional || demand(type, undefined, key, MISSING);
    const item = owner[key];
    return (optional && !exactOptional && item === undefined) || demand(type, item, key);
  });
}

function keyDemands(
  record: ObjectRecord | ClassRecord,
  owner: Indexed,
  demand: Demand,
  refine?: Refiner,
): boolean {
  const { fields, indexSignatures = NONE, exactOf } = record;
  if ("nominal" in record || (!exactOf && indexSignatures.length === 0)) return true;
  return [...Object.keys(owner), ...Object.getOwnPropertySymbols(owner)].every((key) => {
    const isField = fields.some(({ name }) => name === key);
    let isKnown = isField || !exactOf || typeof key === "symbol";
    for (const { key: keys, type } of indexSignatures) {
      // Templates come by way of `refine`, so that a bundle whose types have none leaves them out.
      const { record: bare } = keys.record.refines ?? keys;
      const asked = bare.kind === "number" && isNumericKey(key) ? Number(key) : key;
      if (!kindTest(bare)(asked) || refinementFlaws(bare, asked, refine).length > 0) continue;
      isKnown = true;
      const tagged = isField || !keys.record.constraints ? [] : (refine?.(keys.record) ?? []);
      const broken = tagged.find(({ test }) => !test(asked as never));
      const fault = broken?.flaws?.(asked)[0] ?? broken;
      if (fault && !demand(keys, key, key, { ...fault, message: `Not a valid key: ${fault.message}` }))
        return false;
      if (!demand(type, owner[key], key)) return false;
    }
    return isKnown || demand(primitiveNode("never"), undefined, key, UNDECLARED);
  });
}

/** False if `demand` ended the walk. A union makes no demands of its own. */
export function walkDemands(node: TypeNode, value: unknown, demand: Demand, refine?: Refiner): boolean {
  const { record } = node;
  if (!kindTest(record)(value)) return demand(node, value, undefined, { message: "" });
  for (const fault of refinementFlaws(record, value, refine))
    if (!demand(node, value, undefined, fault)) return false;
  let index = 0;
  switch (record.kind) {
    case "intersection":
      return record.members.every((member) => demand(member, value));
    case "tuple":
      return tupleDemands(node, record.elements, value as unknown[], demand);
    case "array":
      for (const list = value as unknown[]; index < list.length; index++)
        if (!demand(record.element, list[index], index)) return false;
      return true;
    case "set":
      for (const item of value as Set<unknown>) if (!demand(record.element, item, index++)) return false;
      return true;
    case "map":
      for (const [key, item] of value as Map<unknown, unknown>) {
        const step = typeof key === "string" || typeof key === "number" ? key : index;
        if (!demand(record.key, key, step) || !demand(record.element, item, step)) return false;
        index++;
      }
      return true;
    case "object":
    case "class":
      return fieldDemands(record, Object(value), demand) && keyDemands(record, Object(value), demand, refine);
    default:
      record.kind satisfies LeafKind | KindIn<"union">;
      return true;
  }
}
