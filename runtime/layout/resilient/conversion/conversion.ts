// Reads what was written as one shape as another. Steps are closures, made when a value first needs them, so a case
// that never occurs is never refused and costs nothing.

import { JSON_UNDEFINED } from "../../../format/encoding.js";
import { caseReaderOf } from "../../access/cases.js";
import { advance, type Take, takeCount } from "../../codec/reader.js";
import { invalidCase } from "../../errors.js";
import { within } from "../../packing/bits.js";
import { planOf, type UnionPlan } from "../../packing/plan.js";
import type { Shape, UnionShape } from "../../shapes/shape.js";
import { placementOf } from "../description/placement.js";
import { CaseMatcher } from "../rules/case-matcher.js";
import { Allowance } from "./allowance.js";
import { type CaseShape, caseStep, directStep } from "./cases.js";
import { brokenCondition, conditionOf, Refusal } from "./refusal.js";
import { type Aids, type Conversion, EMPTY, type Step } from "./step.js";

/** Finding a union's tag may need a table of 256 entries. */
const PLANNING_PER_UNION = 8;

/** A description merges a type with its look-alikes, so a few levels may count as recursive that did not for the writer. */
const MERGED_LEVELS = 16;

interface Request {
  readonly from: Shape;
  readonly to: Shape | undefined;
  readonly isOptional: boolean;
}

/** `each` is a case of the shape that is asked for. */
function stepOfCase(
  conversion: Conversion,
  each: Shape,
  { from, to, isOptional }: Request,
  borrowed: bigint,
): Step {
  if (isOptional && each.kind === "constant" && each.value === undefined) return () => EMPTY;
  conversion.allowance.spendOnPlanning(1);
  const own = each as CaseShape;
  const step = to
    ? caseStep(conversion, own, from, to, borrowed)
    : directStep(conversion, own, undefined, borrowed);
  if (isOptional && each.kind === "json") {
    return (reader, at) => {
      if (reader.bytes[at] !== JSON_UNDEFINED) return step(reader, at);
      advance(reader, 1);
      return EMPTY;
    };
  }
  // Any other condition is checked by the step of the case that has it.
  const condition = to?.kind === "union" || to?.kind === "constant" ? conditionOf(to) : undefined;
  if (!condition) return step;
  return (reader, at) => {
    const value = step(reader, at);
    if (value !== undefined && !condition(value)) throw brokenCondition(at, to as Shape);
    return value;
  };
}

function inlineUnionStep(conversion: Conversion, from: UnionShape, request: Request, borrowed: bigint): Step {
  const plan = planOf(from) as UnionPlan;
  const caseAt = caseReaderOf(plan, borrowed);
  const steps = from.cases.map((): Step | undefined => undefined);
  const make = (number: number): Step => {
    const ownBorrowed = within(borrowed | plan.common, 0, plan.cases[number].payload.size);
    return (steps[number] = stepOfCase(conversion, from.cases[number], request, ownBorrowed));
  };
  const stepAt = (view: DataView, at: number): Step => {
    const number = caseAt(view, at);
    return steps[number] ?? make(number);
  };
  if (plan.size !== 1) return (reader, at) => stepAt(reader.view, at)(reader, at);
  // Most enums take one byte, and a look-up is quicker than taking it apart.
  const byByte: (Step | undefined)[] = [];
  return (reader, at) => (byByte[reader.bytes[at]] ??= stepAt(reader.view, at))(reader, at);
}

function indirectUnionStep(conversion: Conversion, from: UnionShape, request: Request): Step {
  const steps = from.cases.map((): Step | undefined => undefined);
  const sizes = from.cases.map((each) => placementOf(each)?.size ?? 0);
  const make = (number: number): Step =>
    (steps[number] = stepOfCase(conversion, from.cases[number], request, 0n));
  return (reader, at) => {
    const number = takeCount(reader);
    if (number >= steps.length) invalidCase(at);
    return (steps[number] ?? make(number))(reader, advance(reader, sizes[number]));
  };
}

function createConversion(allowance: Allowance, aids: Aids): Conversion {
  const steps = new Map<Shape, Map<Shape | undefined, Map<string, Step>>>();
  const conversion: Conversion = {
    ...aids,
    allowance,
    matcher: new CaseMatcher((count) => allowance.spendOnPlanning(count)),
    step(from, to, borrowed = 0n, isOptional = false) {
      const byTarget = steps.get(from) ?? new Map<Shape | undefined, Map<string, Step>>();
      const variants = byTarget.get(to) ?? new Map<string, Step>();
      const key = `${borrowed.toString(16)} ${isOptional}`;
      let step = variants.get(key);
      if (step) return step;
      const request = { from, to, isOptional };
      if (from.kind === "union") {
        allowance.spendOnPlanning(PLANNING_PER_UNION + from.cases.length / 8);
        step = placementOf(from)
          ? inlineUnionStep(conversion, from, request, borrowed)
          : indirectUnionStep(conversion, from, request);
      } else {
        step = stepOfCase(conversion, from, request, borrowed);
      }
      steps.set(from, byTarget.set(to, variants.set(key, step)));
      return step;
    },
  };
  return conversion;
}

/** `from` was read from a description of this many bytes. */
export function convertingTake(from: Shape, to: Shape, descriptionSize: number, aids: Aids): Take {
  const size = placementOf(from)?.size ?? 0;
  let root: { readonly allowance: Allowance; readonly step: Step } | undefined;
  const start = (allowance = new Allowance(to, descriptionSize)) => ({
    allowance,
    step: createConversion(allowance, aids).step(from, to),
  });
  return (reader) => {
    const { allowance, step } = (root ??= start());
    const outer = allowance.run;
    allowance.begin(reader);
    reader.depth = -MERGED_LEVELS;
    try {
      return step(reader, advance(reader, size));
    } catch (thrown) {
      // One message must not spoil the conversion for the next.
      if (allowance.isPlanningSpent) root = undefined;
      throw thrown instanceof Refusal ? thrown.toError() : thrown;
    } finally {
      allowance.run = outer;
    }
  };
}
