// A plan is a shape with a place for each of its bits. Both engines are made from plans.

import { componentsFrom } from "../../format/graph.js";
import { isIndirect } from "../shapes/indirection.js";
import { isNil, partsOf } from "../shapes/shape.js";
import type { ConstantShape, Field, ScalarShape, Shape, StructShape, UnionShape } from "../shapes/shape.js";
import { byteRange, combine, movedBy, scatter, type Pattern } from "./bits.js";
import { emptyCasePattern, packMultiPayload, packNoPayload, packScalar } from "./swift-rules.js";
import {
  packSinglePayload,
  packStruct,
  type EnumPacking,
  type Packing,
  type Tagging,
} from "./swift-rules.js";

/** Masks take room in proportion to size, and nested tuples can double the size with each line of source. */
export const SIZE_LIMIT = 65536;

interface Placed extends Packing {
  /** The bits that some value defines; the rest is padding. */
  readonly used: bigint;
}

export interface ConstantPlan extends Placed {
  readonly kind: "constant";
  readonly shape: ConstantShape;
}

export interface BooleanPlan extends Placed {
  readonly kind: "boolean";
  readonly shape: Shape;
}

export interface ScalarPlan extends Placed {
  readonly kind: "scalar";
  readonly shape: ScalarShape;
}

export interface FieldPlan extends Field {
  readonly offset: number;
  readonly plan: Plan;
}

export interface StructPlan extends Placed {
  readonly kind: "struct";
  readonly shape: StructShape;
  readonly fields: readonly FieldPlan[];
}

export interface CasePlan {
  /** At offset 0. Of size 0 for an empty case. */
  readonly payload: Plan;
  /** What marks the case. */
  readonly pattern: Pattern;
}

/** Leads from bits to a case number. The payload of an Optional is the selector of the remaining cases. */
export interface Selector extends Tagging {
  readonly payloads: readonly (number | Selector)[];
  readonly empties: readonly number[];
}

export interface UnionPlan extends Placed {
  readonly kind: "union";
  readonly shape: UnionShape;
  /** In declared order. */
  readonly cases: readonly CasePlan[];
  readonly selector: Selector;
  /** The bits that it borrows from its payloads, which must not see them. */
  readonly common: bigint;
}

export type Plan = ConstantPlan | BooleanPlan | ScalarPlan | StructPlan | UnionPlan;

/** Gives the mask that the build recorded for a multi-payload union. */
export type RecordedMasks = (shape: UnionShape) => bigint | undefined;

type Plans = WeakMap<Shape, Plan | undefined>;

const computed: Plans = /* @__PURE__ */ new WeakMap();

/** Undefined for a shape with no fixed size. */
export function planOf(root: Shape, recorded?: RecordedMasks): Plan | undefined {
  const plans: Plans = recorded ? new WeakMap() : computed;
  if (plans.has(root)) return plans.get(root);
  const unplanned = (shape: Shape): Shape[] =>
    isIndirect(shape) ? [] : partsOf(shape).filter((part) => !plans.has(part));
  // Parts come first, so a part that has no plan yet is in a cycle.
  for (const shape of componentsFrom([root], unplanned).flat()) {
    const parts = partsOf(shape).map((part) => plans.get(part));
    const isFixed = !isIndirect(shape) && parts.every((part) => part !== undefined);
    const plan = isFixed ? planFrom(shape, parts, recorded) : undefined;
    plans.set(shape, plan && plan.size <= SIZE_LIMIT ? plan : undefined);
  }
  return plans.get(root);
}

function planFrom(shape: Shape, parts: readonly Plan[], recorded?: RecordedMasks): Plan {
  switch (shape.kind) {
    case "scalar": {
      const size = +shape.size.slice(1) / 8;
      return { ...packScalar(size), kind: "scalar", shape, used: byteRange(0, size) };
    }
    case "struct": {
      const packing = packStruct(parts);
      const fields = shape.fields.map((field, i) => ({
        ...field,
        offset: packing.offsets[i],
        plan: parts[i],
      }));
      const used = fields.reduce((mask, { plan, offset }) => mask | movedBy(plan.used, offset), 0n);
      return { ...packing, kind: "struct", shape, fields, used };
    }
    case "union":
      return planUnion(shape, parts, recorded);
    case "constant":
      return { ...packNoPayload(1), kind: "constant", shape, used: 0n };
    default:
      return { ...packNoPayload(2), kind: "boolean", shape, used: 0xffn };
  }
}

function planUnion(shape: UnionShape, parts: readonly Plan[], recorded?: RecordedMasks): UnionPlan {
  const patterns: Pattern[] = parts.map(() => ({ mask: 0n, bits: 0n }));
  const mark = (number: number, pattern: Pattern): void => {
    patterns[number] = combine(patterns[number], pattern);
  };
  const select = ({ tagging }: EnumPacking, payloads: Selector["payloads"], empties: number[]): Selector => {
    empties.forEach((number, i) => mark(number, emptyCasePattern(tagging, i)));
    return { ...tagging, payloads, empties };
  };

  const numbers = parts.map((_, number) => number);
  const isOptional = !shape.cases.every(isNil) && shape.cases.some(isNil);
  const nils = numbers.filter((number) => isOptional && isNil(shape.cases[number]));
  const rest = numbers.filter((number) => !nils.includes(number));
  const payloads = rest.filter((number) => parts[number].size > 0);
  const empties = rest.filter((number) => parts[number].size === 0);

  const packings = payloads.map((number) => parts[number]);
  const inner =
    payloads.length > 1
      ? packMultiPayload(packings, empties.length, recorded?.(shape))
      : payloads.length === 1
        ? packSinglePayload(packings[0], empties.length)
        : packNoPayload(empties.length);
  payloads.forEach((number, tag) => mark(number, scatter(inner.tagging.tag, tag)));
  let selector = select(inner, payloads, empties);

  const outer = isOptional ? packSinglePayload(inner, nils.length) : inner;
  if (isOptional) {
    for (const number of rest) mark(number, scatter(outer.tagging.tag, 0));
    selector = select(outer, [rest.length > 1 ? selector : rest[0]], nils);
  }

  const cases = parts.map((payload, number) => ({ payload, pattern: patterns[number] }));
  const used = cases.reduce((mask, { payload, pattern }) => mask | payload.used | pattern.mask, 0n);
  return { ...outer, kind: "union", shape, cases, selector, common: inner.common, used };
}

export function partPlans(plan: Plan): Plan[] {
  if (plan.kind === "struct") return plan.fields.map((field) => field.plan);
  return plan.kind === "union" ? plan.cases.map((each) => each.payload) : [];
}
