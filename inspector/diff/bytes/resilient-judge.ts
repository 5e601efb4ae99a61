// Whether a resilient type reads every value that another can write. It follows runtime/layout/resilient/conversion
// and asks the same rules. Where it is in doubt the answer is no.

import { printKey } from "../../../runtime/format/print.js";
import { CaseMatcher } from "../../../runtime/layout/resilient/rules/case-matcher.js";
import { type Fallback, heldShapeOf } from "../../../runtime/layout/resilient/rules/fallbacks.js";
import {
  alwaysFits,
  constantFor,
  constantsOf,
  familyOf,
} from "../../../runtime/layout/resilient/rules/leaves.js";
import { formOf, isCoded, matchFields } from "../../../runtime/layout/resilient/rules/names.js";
import { mayBeLeftOut, signatureFinder } from "../../../runtime/layout/resilient/rules/objects.js";
import { missingField, unknownCase } from "../../../runtime/layout/resilient/rules/wording.js";
import {
  admitsUndefined,
  casesOf,
  type Field,
  partsOf,
  type Shape,
  type Signature,
  type StructShape,
} from "../../../runtime/layout/shapes/shape.js";
import { keyTextOf } from "../../../runtime/layout/resilient/description/describe.js";
import type { Budget } from "../../records/budget.js";
import { typeLabelOf } from "../../values/value-report.js";
import { mayOverlap } from "../index-keys.js";
import { containerFits, leafFits } from "./conditions.js";
import { type Finding, findingOf, type Part, READ, type Verdict } from "./findings.js";

const UNITS_PER_STEP = 4;

function stepTo({ tuple }: StructShape, name: string): string {
  return tuple ? `[${name}]` : printKey(name) === name ? `.${name}` : `[${printKey(name)}]`;
}

const breaksCondition = (to: Shape): string =>
  `a value may break a constraint or a pattern of ${typeLabelOf(to)}`;

/** Those of the reader's that a key of the writer's signature may come under. */
function signaturesFor(written: Signature, to: StructShape): readonly Signature[] {
  const same = to.signatures.filter((each) => keyTextOf(each) === keyTextOf(written));
  const mayShareKeys = ({ key }: Signature): boolean =>
    typeof key !== "object" || typeof written.key !== "object" || mayOverlap(key, written.key);
  return same.length > 0 ? same : to.signatures.filter(mayShareKeys);
}

export class ResilientJudge {
  readonly #budget: Budget;
  readonly #matcher: CaseMatcher;
  readonly #known = new Map<Shape, Map<Shape, Finding[]>>();

  constructor(budget: Budget) {
    this.#budget = budget;
    this.#matcher = new CaseMatcher((steps) => budget.spend(steps * UNITS_PER_STEP));
  }

  /** With `isOptional`, an empty value is left to the object that holds it. */
  finding(from: Shape, to: Shape, isOptional = false): Finding {
    const byTarget = this.#known.get(from) ?? new Map<Shape, Finding[]>();
    const variants = byTarget.get(to) ?? [];
    this.#known.set(from, byTarget.set(to, variants));
    return (variants[Number(isOptional)] ??= findingOf(() => {
      const cases = casesOf(from).filter(
        (each) => !isOptional || each.kind !== "constant" || each.value !== undefined,
      );
      return { all: cases.map((each) => ["", findingOf(() => this.#judgeCase(each, from, to))]) };
    }));
  }

  #judgeCase(from: Shape, whole: Shape, to: Shape): Verdict {
    if (from.kind === "constant" && constantFor(from, to)) return READ;
    const { byValue } = constantsOf(to);
    if (from.kind === "boolean" && byValue.has(true) && byValue.has(false)) return READ;
    const choice = this.#matcher.choose(from, whole, to);
    const { candidates, fallback } = choice;
    if (candidates.length > 0)
      return { any: candidates.map((each) => findingOf(() => this.#judgeAs(from, each))) };
    if (fallback) return this.#judgeFallback(from, fallback);
    const hasKin =
      from.kind !== "constant" && [...byValue.values()].some((each) => familyOf(each) === familyOf(from));
    return hasKin
      ? `not every ${typeLabelOf(from)} fits ${typeLabelOf(to)}`
      : unknownCase(from, whole, to, choice);
  }

  #judgeFallback(from: Shape, { substitute }: Fallback): Verdict {
    if (substitute?.kind !== "tagged") return READ;
    const nothing: StructShape = { kind: "struct", node: from.node, fields: [], signatures: [] };
    const sources = from.kind === "struct" ? [from, nothing] : [nothing];
    return {
      any: sources.map((each) =>
        findingOf(() => this.#judgeStruct(each, substitute.shape, substitute.literals)),
      ),
    };
  }

  /** `to` is one of the candidates for `from`. */
  #judgeAs(from: Shape, to: Shape): Verdict {
    if (isCoded(from) && !isCoded(to)) return { all: [["", this.finding(formOf(from), to)]] };
    if (partsOf(to).length === 0 && to.kind !== "struct") {
      if (leafFits(from, to)) return READ;
      return alwaysFits(from, to)
        ? breaksCondition(to)
        : `not every ${typeLabelOf(from)} fits ${typeLabelOf(to)}`;
    }
    if (!containerFits(from, to, this.#budget)) return breaksCondition(to);
    if (isCoded(to)) return { all: [["", this.finding(isCoded(from) ? formOf(from) : from, formOf(to))]] };
    if (from.kind === "struct") return this.#judgeStruct(from, to as StructShape);
    if (from.kind === "variadic" && to.kind === "variadic" && from.minimumLength < to.minimumLength)
      return `the tuple needs ${to.minimumLength} items, but may have ${from.minimumLength}`;
    const targets = partsOf(to);
    return {
      all: partsOf(from).map((part, i) => [
        from.kind === "map" && i === 0 ? "[key]" : "[]",
        this.finding(part, targets[i]),
      ]),
    };
  }

  #judgeStruct(from: StructShape, to: StructShape, literals?: ReadonlyMap<Field, unknown>): Verdict {
    this.#budget.spend(
      (1 + from.fields.length + to.fields.length) * (1 + from.signatures.length + to.signatures.length),
    );
    const matches = matchFields(from, to, literals);
    const sources = new Map(matches.map((match, i) => [match, from.fields[i]]));
    const [writtenUnder, readUnder] = [signatureFinder(from), signatureFinder(to)];

    const written = from.fields.flatMap(({ name, shape, optional }, i): Part[] => {
      const match = matches[i];
      const target = match ? heldShapeOf(match) : readUnder(name)?.shape;
      return target ? [[stepTo(from, match?.name ?? name), this.finding(shape, target, optional)]] : [];
    });
    const wanted = to.fields.flatMap((field): Part[] => {
      const [source, signature] = [sources.get(field), writtenUnder(field.name)];
      const isFilled =
        mayBeLeftOut(field) ||
        literals?.has(field) ||
        (source && (!source.optional || admitsUndefined(field.shape)));
      if (!isFilled) return [[stepTo(to, field.name), findingOf(() => missingField(field, to))]];
      return signature ? [[stepTo(to, field.name), this.finding(signature.shape, heldShapeOf(field))]] : [];
    });
    const keyed = from.signatures.flatMap((signature) =>
      signaturesFor(signature, to).map(({ shape }): Part => [
        `[${typeof signature.key === "object" ? "key" : keyTextOf(signature)}]`,
        this.finding(signature.shape, shape),
      ]),
    );
    return { all: [...written, ...wanted, ...keyed] };
  }
}
