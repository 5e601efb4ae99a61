// Which of the reader's cases one of the writer's becomes. `decode` and `typeglass diff` both ask here.
// In all of it, `from` is a case of the writer's shape `whole`, and `to` is the reader's shape in the same place.

import { cached } from "../../../model/cached.js";
import { casesOf, type Field, partsOf, type Shape, type StructShape } from "../../shapes/shape.js";
import { type Fallback, fallbackFor } from "./fallbacks.js";
import { alwaysFits, constantFor, familyOf, primitiveTypeOf } from "./leaves.js";
import { formOf, isCoded, namesOf } from "./names.js";
import { literalCasesOf, mayBeLeftOut, type Overlap, overlapOf } from "./objects.js";

export interface Choice {
  /** The cases to try, best first. For a primitive, the reader's constants are not among them. */
  readonly candidates: readonly Shape[];
  readonly fallback?: Fallback;
  /** With no candidates: the field whose literal is unknown to the reader. */
  readonly conflict?: Field;
}

// What each difference between two shapes counts for, when several cases could take a value.
const CONVERTED = 1;
const LEFT_OUT = 1;
const DROPPED = 16;
const REFUSED = 256;

/** Cases that differ only below this depth are tried in the reader's order. */
const DEEPEST_COMPARISON = 8;

const casesByFamily = /* @__PURE__ */ cached((shape: Shape): ReadonlyMap<string, readonly Shape[]> => {
  const families = new Map<string, Shape[]>();
  for (const each of casesOf(shape)) {
    if (each.kind === "constant") continue;
    const family = familyOf(each);
    if (!families.has(family)) families.set(family, []);
    families.get(family)?.push(each);
  }
  return families;
});

const kinOf = (from: Shape, to: Shape): readonly Shape[] => casesByFamily(to).get(familyOf(from)) ?? [];

const ownNamesIn = /* @__PURE__ */ cached(
  (shape: Shape) => new Set(casesOf(shape).map((each) => namesOf(each)[0])),
);

function isNamesake(from: Shape, to: Shape): boolean {
  const names = namesOf(to);
  return names.length > 0 && namesOf(from).some((name) => names.includes(name));
}

const isComplete = ({ unfilled }: Overlap): boolean => unfilled.every(mayBeLeftOut);

export class CaseMatcher {
  readonly #spend: (steps: number) => void;
  readonly #distances = new Map<Shape, Map<Shape, number[]>>();

  /** `spend` is told of the work before it is done, and may throw. */
  constructor(spend: (steps: number) => void) {
    this.#spend = spend;
  }

  choose(from: Shape, whole: Shape, to: Shape): Choice {
    const fallback = fallbackFor(from, whole, to);
    const kin = kinOf(from, to).filter((each) => isCoded(each) === isCoded(from));
    this.#spend(1 + casesOf(to).length / 16 + kin.length + namesOf(from).length);
    if (from.kind === "struct" && kin.length > 0)
      return this.#chooseObject(from, whole, kin as StructShape[], fallback);
    return { candidates: kin.length > 0 ? this.#ranked(from, kin) : this.#throughForm(from, to), fallback };
  }

  /** A type that gained or lost its `Codable` conformance is matched by its form. */
  #throughForm(from: Shape, to: Shape): readonly Shape[] {
    const isAkin = (form: Shape, other: Shape): boolean => {
      this.#spend(casesOf(form).length);
      return casesOf(form).some((each) => familyOf(each) === familyOf(other));
    };
    return casesOf(to).filter((each) =>
      isCoded(from)
        ? each.kind !== "constant" && isAkin(formOf(from), each)
        : isCoded(each) && isAkin(formOf(each), from),
    );
  }

  #chooseObject(from: StructShape, whole: Shape, kin: readonly StructShape[], fallback?: Fallback): Choice {
    const overlaps = new Map(kin.map((each) => [each, this.#overlap(from, each)]));
    const overlap = (each: Shape): Overlap => overlaps.get(each as StructShape) as Overlap;
    // Two classes may have the same fields. One that the writer has too is not the one that was written.
    const isAnotherCase = (each: Shape): boolean =>
      !isNamesake(from, each) &&
      namesOf(from).length > 0 &&
      namesOf(each).some((name) => ownNamesIn(whole).has(name));
    const possible = kin.filter((each) => !overlap(each).conflict && !isAnotherCase(each));
    const conflict = kin.map((each) => overlap(each).conflict).find(Boolean);
    if (kin.length === 1 && kinOf(from, whole).length <= 1)
      return { candidates: possible, fallback, conflict };

    const namesakes = possible.filter((each) => isNamesake(from, each));
    const tagged = possible.filter((each) => overlap(each).hasSameTag);
    const related = possible.filter(
      (each) => overlap(each).sharedCount > 0 || from.fields.length === 0 || each.signatures.length > 0,
    );
    const complete = related.filter((each) => isComplete(overlap(each)) || from.signatures.length > 0);
    // With no fallback, a case that lacks a field still gives the clearest refusal.
    const likely =
      [namesakes, tagged, complete, fallback ? [] : related].find(({ length }) => length > 0) ?? [];
    const ranked = this.#ranked(from, likely);
    // A later candidate may take a value that the best one refuses, but not by dropping more of it.
    const candidates = ranked.filter((each) => overlap(each).sharedCount >= overlap(ranked[0]).sharedCount);
    return { candidates, fallback, conflict };
  }

  #overlap(from: StructShape, to: StructShape): Overlap {
    const literalCount = from.fields.reduce(
      (sum, { shape }) => sum + (literalCasesOf(shape)?.length ?? 0),
      0,
    );
    this.#spend(1 + (from.fields.length + to.fields.length + literalCount) / 4);
    return overlapOf(from, to);
  }

  #ranked(from: Shape, candidates: readonly Shape[]): readonly Shape[] {
    if (candidates.length < 2) return candidates;
    const distances = new Map(
      candidates.map((each) => [each, this.#distance(from, each, DEEPEST_COMPARISON)]),
    );
    return [...candidates].sort((a, b) => (distances.get(a) as number) - (distances.get(b) as number));
  }

  /** How unlike two shapes are: 0 if they differ in nothing but order. */
  #distance(from: Shape, to: Shape, depth: number): number {
    this.#spend(1 / 4);
    if (from.kind === "constant" && constantFor(from, to)) return 0;
    if (from.kind !== "union" && to.kind !== "union") {
      if (familyOf(from) !== familyOf(to)) return REFUSED;
      if (primitiveTypeOf(from)) return leafDistance(from, to);
    }
    if (depth === 0) return 0;
    const known = this.#distances.get(from) ?? new Map<Shape, number[]>();
    const byDepth = known.get(to) ?? [];
    this.#distances.set(from, known.set(to, byDepth));
    return (byDepth[depth] ??= this.#partsDistance(from, to, depth));
  }

  #partsDistance(from: Shape, to: Shape, depth: number): number {
    const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);
    this.#spend(1);
    if (from.kind === "union") {
      const distances = from.cases.map((each) => this.#distance(each, to, depth));
      return sum(distances) + (casesOf(to).length === from.cases.length ? 0 : CONVERTED);
    }
    if (to.kind === "union")
      return kinOf(from, to).reduce(
        (least, each) => Math.min(least, this.#distance(from, each, depth)),
        REFUSED,
      );
    if (from.kind !== "struct" || to.kind !== "struct") {
      const targets = partsOf(to);
      return sum(partsOf(from).map((part, i) => this.#distance(part, targets[i], depth - 1)));
    }
    const { matches, unfilled, conflict } = this.#overlap(from, to);
    if (conflict) return REFUSED;
    const fields = from.fields.map(({ shape }, i) => {
      const match = matches[i];
      return match ? this.#distance(shape, match.shape, depth - 1) : DROPPED;
    });
    const signatures = from.signatures.map(({ shape }, i) => {
      const match = to.signatures[i] ?? to.signatures[0];
      return match ? this.#distance(shape, match.shape, depth - 1) : DROPPED;
    });
    const missing = unfilled.map((field) => (mayBeLeftOut(field) ? LEFT_OUT : REFUSED));
    return (
      sum(fields) +
      sum(signatures) +
      sum(missing) +
      (to.signatures.length > from.signatures.length ? LEFT_OUT : 0)
    );
  }
}

/** For two primitives of one family, of which the first is not the second's constant. */
function leafDistance(from: Shape, to: Shape): number {
  if (to.kind === "constant") return from.kind === "constant" ? REFUSED : DROPPED;
  const changesType = primitiveTypeOf(from) === primitiveTypeOf(to) ? 0 : 2 * CONVERTED;
  if (from.kind === "constant") return CONVERTED + changesType;
  return changesType + (!alwaysFits(from, to) ? DROPPED : alwaysFits(to, from) ? 0 : CONVERTED);
}
