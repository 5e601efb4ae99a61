// The step for one case of the writer's: as a case of the reader's, as its fallback, or as a refusal.

import { FORM_FIELD } from "../../../format/encoding.js";
import { discriminantOf } from "../../../model/unions/discriminants.js";
import { isRecursive } from "../../shapes/indirection.js";
import {
  casesOf,
  type ConstantShape,
  type Shape,
  type StructShape,
  type UnionShape,
} from "../../shapes/shape.js";
import type { Choice } from "../rules/case-matcher.js";
import type { Fallback } from "../rules/fallbacks.js";
import { constantFor, constantsOf, familyOf, UNFIT } from "../rules/leaves.js";
import { isCoded } from "../rules/names.js";
import { literalCasesOf } from "../rules/objects.js";
import { unknownCase } from "../rules/wording.js";
import { collectionStep } from "./collections.js";
import { fitterFor, leafStep, refuseLeaf, writtenLeafStep } from "./leaves.js";
import { Refusal } from "./refusal.js";
import type { Conversion, Step } from "./step.js";
import { structStep } from "./structs.js";

export type CaseShape = Exclude<Shape, UnionShape>;

const structOf = ({ node }: Shape, fields: StructShape["fields"]): StructShape => ({
  kind: "struct",
  node,
  fields,
  signatures: [],
});

/** `to` is of the same family, or undefined to skip the value. */
export function directStep(
  conversion: Conversion,
  from: CaseShape,
  to: Shape | undefined,
  borrowed: bigint,
): Step {
  switch (from.kind) {
    case "struct":
      return structStep(conversion, from, to as StructShape | undefined, borrowed);
    case "array":
    case "set":
    case "map":
    case "variadic":
      return collectionStep(conversion, from, to, Number(isRecursive(from)));
    default:
      return to ? leafStep(from, to, { candidates: [to] }, borrowed) : writtenLeafStep(from, borrowed, true);
  }
}

/** A struct with one field has exactly the bytes of that field, so one is put around the side that has no form. */
function candidateStep(conversion: Conversion, from: CaseShape, to: Shape, borrowed: bigint): Step {
  if (isCoded(from) === isCoded(to)) return directStep(conversion, from, to, borrowed);
  if (isCoded(to))
    return directStep(conversion, structOf(from, [{ name: FORM_FIELD, shape: from }]), to, borrowed);
  const step = directStep(conversion, from, structOf(to, [{ name: FORM_FIELD, shape: to }]), borrowed);
  return (reader, at) => (step(reader, at) as Record<string, unknown>)[FORM_FIELD];
}

/** The first step that does not refuse the value. `last` is tried only if `allows` every refusal before it. */
function firstOf(
  { allowance }: Conversion,
  steps: readonly Step[],
  last?: Step,
  allows: (refusal: Refusal) => boolean = () => true,
): Step {
  if (steps.length === 1 && !last) return steps[0];
  return (reader, at) => {
    const mark = allowance.mark(reader);
    const refusals: Refusal[] = [];
    for (let i = 0; i < steps.length; i++) {
      try {
        return steps[i](reader, at);
      } catch (thrown) {
        if (!(thrown instanceof Refusal)) throw thrown;
        refusals.push(thrown);
        allowance.rewind(reader, mark);
      }
    }
    if (last && refusals.every(allows)) return last(reader, at);
    throw refusals.find(({ isUnknownCase }) => !isUnknownCase) ?? refusals[0];
  };
}

/** Makes the fallback from nothing. */
function substituteStep(conversion: Conversion, { text, union, substitute }: Fallback): Step {
  if (substitute?.kind === "constant") return () => substitute.value;
  if (substitute?.kind === "tagged")
    return structStep(conversion, structOf(union, []), substitute.shape, 0n, substitute.literals);
  const made = conversion.readJson?.(text, union.node);
  if (typeof made === "function") return made;
  return (_, at) => {
    throw new Refusal(at, () => `its @fallback ${made}`);
  };
}

function fallbackStep(conversion: Conversion, from: CaseShape, fallback: Fallback, borrowed: bigint): Step {
  const [skip, make] = [conversion.step(from, undefined, borrowed), substituteStep(conversion, fallback)];
  const replace: Step = (reader, at) => {
    skip(reader, at);
    return make(reader, at);
  };
  const { substitute } = fallback;
  if (substitute?.kind !== "tagged" || from.kind !== "struct") return replace;
  return firstOf(
    conversion,
    [structStep(conversion, from, substitute.shape, borrowed, substitute.literals)],
    replace,
  );
}

/** The key of the reader's tag, if the writer's object has several literals and so may stand for several cases. */
function sharedTagOf(from: CaseShape, to: Shape): string | undefined {
  if (
    from.kind !== "struct" ||
    !from.fields.some(({ shape }) => shape.kind === "union" && literalCasesOf(shape))
  )
    return undefined;
  const objects = casesOf(to).filter(({ kind }) => kind === "struct");
  return objects.length > 1 ? discriminantOf(objects.map(({ node }) => node))?.name : undefined;
}

function constantStep(from: ConstantShape, to: Shape, { candidates }: Choice): Step | undefined {
  const constant = constantFor(from, to);
  const value = constant ? constant.value : fitterFor(candidates)(from.value);
  if (value !== UNFIT) return () => value;
  if (candidates.length === 0) return undefined;
  return (_, at) => {
    throw refuseLeaf(from.value, from, to, candidates, at);
  };
}

/** Undefined if the reader has no case for it. */
function knownCaseStep(
  conversion: Conversion,
  from: CaseShape,
  to: Shape,
  choice: Choice,
  borrowed: bigint,
): Step | undefined {
  const { candidates, fallback } = choice;
  const isThroughForm =
    candidates.length > 0 && isCoded(candidates[0]) && !(from.kind === "constant" && constantFor(from, to));
  switch (isThroughForm ? "struct" : from.kind) {
    case "constant":
      return constantStep(from as ConstantShape, to, choice);
    case "scalar":
    case "boolean":
    case "string":
    case "bigint": {
      const hasKin = [...constantsOf(to).byValue.values()].some((each) => familyOf(each) === familyOf(from));
      if (candidates.length === 0 && !hasKin) return undefined;
      return leafStep(
        from as ConstantShape,
        to,
        choice,
        borrowed,
        fallback && substituteStep(conversion, fallback),
      );
    }
    default: {
      if (candidates.length === 0) return undefined;
      const steps = candidates.map((each) => candidateStep(conversion, from, each, borrowed));
      const tag = fallback && sharedTagOf(from, to);
      if (!fallback || tag === undefined) return firstOf(conversion, steps);
      const isUnknownTag = ({ isUnknownCase, keys }: Refusal) =>
        isUnknownCase && keys.length === 1 && keys[0] === tag;
      return firstOf(conversion, steps, fallbackStep(conversion, from, fallback, borrowed), isUnknownTag);
    }
  }
}

/** `from` is a case of `whole`. */
export function caseStep(
  conversion: Conversion,
  from: CaseShape,
  whole: Shape,
  to: Shape,
  borrowed: bigint,
): Step {
  const choice = conversion.matcher.choose(from, whole, to);
  const known = knownCaseStep(conversion, from, to, choice, borrowed);
  if (known) return known;
  if (choice.fallback) return fallbackStep(conversion, from, choice.fallback, borrowed);
  return (_, at) => {
    throw new Refusal(at, () => unknownCase(from, whole, to, choice), true);
  };
}
