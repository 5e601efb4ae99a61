import { containedTypes, flatMembers } from "../../format/members.js";
import type { ClassRecord, FieldRecord, ObjectRecord, TypeNode, TypeRecord } from "../../format/records.js";
import { isContainer, isIn, primitiveOf } from "../../model/kinds.js";
import { guardOf } from "../../model/objects.js";
import { checkedFields } from "../../model/tagged-fields.js";

/**
 * `PullRequest & { state: "closed" }` is checked for its state and then as a pull request, so that the many
 * near-identical objects of a large API share their code.
 */
export interface ObjectPlan {
  /** Checked whole, against the same value. */
  readonly parts: readonly TypeNode[];
  /** Cheapest first. A name may repeat. */
  readonly fields: readonly FieldRecord[];
}

const holds = (field: FieldRecord, test: (record: TypeRecord) => unknown): boolean =>
  flatMembers(field.type, true).some(({ record }) => test(record));

const isBrandable = (record: TypeRecord): boolean =>
  isIn(record, "primitive", "narrowed") && record.kind !== "boolean" && primitiveOf(record) !== "symbol";

/** `{ id: string } & { id: Brand }` is a branded string as a whole, but no string is a `Brand` alone. */
function formsBrand(whole: ObjectRecord, parts: readonly ObjectRecord[]): boolean {
  const objectFields = new Set(
    parts.flatMap((part) =>
      part.fields.filter((field) => holds(field, (record) => "fields" in record)).map(({ name }) => name),
    ),
  );
  return whole.fields.some((field) => objectFields.has(field.name) && holds(field, isBrandable));
}

function split(record: ObjectRecord | ClassRecord): ObjectPlan {
  const whole = { parts: [], fields: checkedFields(record) };
  if (record.kind === "class" || !record.members || record.constraints || guardOf(record) !== "present")
    return whole;
  const records = record.members.map((member) => member.record);
  if (!records.every((each) => each.kind === "object") || formsBrand(record, records)) return whole;
  const parts = record.members.filter((_, i) => records[i].declaration && guardOf(records[i]) === "present");
  if (parts.length === 0) return whole;
  const others = records.filter((each) => !parts.some((part) => part.record === each));
  return { parts, fields: others.flatMap((each) => each.fields) };
}

const plans = /* @__PURE__ */ new WeakMap<TypeRecord, ObjectPlan>();

export function planObject(record: ObjectRecord | ClassRecord): ObjectPlan {
  let plan = plans.get(record);
  if (!plan) {
    const { parts, fields } = split(record);
    const costOf = (field: FieldRecord): number =>
      field.type.record.kind === "literal" ? 0 : holds(field, isContainer) ? 2 : 1;
    const byCost: FieldRecord[][] = [[], [], []];
    for (const field of fields) byCost[costOf(field)].push(field);
    plans.set(record, (plan = { parts, fields: byCost.flat() }));
  }
  return plan;
}

/** The types whose checks this type's check calls. */
export function checkedTypes({ record }: TypeNode): readonly TypeNode[] {
  if (record.kind !== "object" && record.kind !== "class") return containedTypes(record);
  const { parts, fields } = planObject(record);
  return [
    ...parts,
    ...containedTypes("nominal" in record ? { kind: "object", fields } : { ...record, fields }),
  ];
}
