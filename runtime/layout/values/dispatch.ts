// How to find a value's case with the fewest looks at it. A decision only rules cases out: whoever stores the
// value still checks it against the case that is left.

import { admitsUndefined, cached, constantsOf } from "../shapes/shape.js";
import type { Constant, Field, Shape, StructShape, UnionShape } from "../shapes/shape.js";
import { isInherited } from "./fields.js";

/** A result of `typeof`, "array", "object" for anything else that has fields, or the name of a built-in class. */
export type Family = string;

export type Decision =
  /** With no candidate the value does not fit; between several, `weigh` chooses. */
  | { readonly kind: "candidates"; readonly numbers: readonly number[] }
  | {
      readonly kind: "family";
      readonly family: Family;
      readonly inside: Decision;
      readonly otherwise: Decision;
    }
  | {
      readonly kind: "switch";
      /** The field to look at, or else the value itself. */
      readonly key?: string;
      readonly branches: ReadonlyMap<Constant, Decision>;
      readonly otherwise: Decision;
    };

const MOST_SWITCHES = 3;

/** A switch that leaves a larger share of the candidates is not worth its code. */
const MOST_SURVIVORS = 0.75;

/** Between this few objects it pays to ask which fields are there. */
const MOST_FOR_PRESENCE = 3;

const candidates = (numbers: readonly number[]): Decision => ({ kind: "candidates", numbers });

function familiesOf(shape: Shape): Family[] {
  switch (shape.kind) {
    case "constant":
      return [];
    case "scalar":
      return [shape.node.record.kind];
    case "struct":
      return [shape.tuple ? "array" : "object"];
    case "variadic":
      return ["array"];
    case "json":
      return ["array", "object"];
    case "builtin":
      return [shape.global];
    case "map":
      return ["Map"];
    case "set":
      return ["Set"];
    default:
      return [shape.kind];
  }
}

const fieldsByName = /* @__PURE__ */ cached(
  ({ fields }: StructShape) => new Map(fields.map((field) => [field.name, field])),
);

const fieldOf = (shape: Shape, key: string): Field | undefined =>
  shape.kind === "struct" ? fieldsByName(shape).get(key) : undefined;

/** Sorts the candidates by what one field holds. `open` are those that are left for any other value. */
function split(cases: readonly Shape[], numbers: readonly number[], key: string) {
  const fields = numbers.map((number) => fieldOf(cases[number], key));
  const constants = fields.map((field) => field && constantsOf(field.shape));
  const values = new Set(constants.flatMap((each) => each ?? []));
  if (numbers.length <= MOST_FOR_PRESENCE) values.add(undefined);
  const admits = (i: number, value: Constant): boolean =>
    constants[i]?.includes(value) ?? (value !== undefined || !fields[i] || admitsUndefined(fields[i].shape));
  const groups = [...values].map((value) => ({ value, numbers: numbers.filter((_, i) => admits(i, value)) }));
  const open = numbers.filter((_, i) => !constants[i]);
  const sizes = [open.length, ...groups.map((group) => group.numbers.length)].filter((size) => size > 0);
  return { key, groups, open, meanSize: sizes.reduce((sum, size) => sum + size, 0) / sizes.length };
}

function decideObjects(
  cases: readonly Shape[],
  numbers: readonly number[],
  asked: readonly string[],
): Decision {
  if (numbers.length < 2 || asked.length === MOST_SWITCHES) return candidates(numbers);
  const keys = new Set(
    numbers
      .flatMap((number) => (cases[number].kind === "struct" ? cases[number].fields : []))
      .filter((field) => !field.optional && (numbers.length <= MOST_FOR_PRESENCE || constantsOf(field.shape)))
      .map((field) => field.name),
  );
  const [best] = [...keys]
    .filter((key) => !asked.includes(key) && !isInherited(key))
    .map((key) => split(cases, numbers, key))
    .sort((a, b) => a.meanSize - b.meanSize);
  if (!best || !(best.meanSize <= numbers.length * MOST_SURVIVORS)) return candidates(numbers);

  // Values with the same candidates share one decision, and so one piece of code.
  const made = new Map<string, Decision>();
  const next = (each: readonly number[]): Decision => {
    if (!made.has(each.join())) made.set(each.join(), decideObjects(cases, each, [...asked, best.key]));
    return made.get(each.join()) as Decision;
  };
  const otherwise = next(best.open);
  const branches = best.groups.map((group) => [group.value, next(group.numbers)] as const);
  const distinct = new Map(branches.filter(([, decision]) => decision !== otherwise));
  return { kind: "switch", key: best.key, branches: distinct, otherwise };
}

export const decisionOf = /* @__PURE__ */ cached(({ cases }: UnionShape): Decision => {
  const constants = new Map<Constant, Decision>();
  // Wider families come first, to be asked later: "object" takes whatever is left, and a Buffer is a Uint8Array.
  const families = new Map<Family, number[]>([["object", []]]);
  if (cases.flatMap(familiesOf).includes("Buffer")) families.set("Uint8Array", []);
  cases.forEach((shape, number) => {
    if (shape.kind === "constant") constants.set(shape.value, candidates([number]));
    for (const family of familiesOf(shape)) families.set(family, [...(families.get(family) ?? []), number]);
  });

  // Built from the inside out.
  let decision = candidates([]);
  for (const [family, numbers] of families) {
    if (numbers.length === 0) continue;
    const hasFields = family === "object" || family === "array";
    const inside = hasFields ? decideObjects(cases, numbers, []) : candidates(numbers);
    decision = { kind: "family", family, inside, otherwise: decision };
  }
  return constants.size > 0 ? { kind: "switch", branches: constants, otherwise: decision } : decision;
});
