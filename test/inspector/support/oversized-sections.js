// Well-formed sections that stand for something huge, deep or endless.

import { readHeader, writeSection } from "../../../dist/runtime/format/section.js";
import { exercise, readerOfSections } from "./exercise.js";

const named = (name, record) => ({ ...record, declaration: { package: "p", file: "f", path: [name] } });
const object = (...types) => ({ kind: "object", fields: types.map((type, i) => ({ name: `f${i}`, type })) });
const tuple = (...types) => ({ kind: "tuple", elements: types.map((type) => ({ type })) });
const union = (...members) => ({ kind: "union", members });
const subclass = (superclass) => ({ kind: "class", fields: [], binding: "b", superclass });
const literal = (value) => ({ kind: "literal", value });
const range = (length, make) => Array.from({ length }, (_, i) => make(i));
const section = (records) => [writeSection("types", { records })];

/** Record 0 is called Root, and each refers to the next. */
const chain = (length, link, last) =>
  section([named("Root", link(1)), ...range(length - 1, (i) => link(i + 2)), last]);

function chainOfSections(length, leaf) {
  const texts = section([named("Last", object(leaf))]);
  for (let i = length; i > 0; i--) {
    const records = [named(i > 1 ? `T${i}` : "Root", object("0.0"))];
    texts.push(writeSection("types", { needs: [readHeader(texts.at(-1)).id], records }));
  }
  return texts.reverse();
}

const CASES = {
  "a union of itself": (leaf) => section([named("Root", union(0, leaf))]),
  "an array of itself": () => section([{ kind: "array", element: 0 }]),
  "a type that holds itself twice": (leaf) => section([named("Root", object(0, 0, leaf))]),
  "a named type that refines itself": () => section([named("Root", { kind: "string", refines: 0 })]),
  "a class that extends itself": () => section([named("Root", subclass(0))]),
  "classes that extend each other": () => section([named("Root", subclass(1)), named("Other", subclass(0))]),
  "a class that mixes itself in": (leaf) =>
    section([named("Root", subclass(1)), { kind: "intersection", members: [0, 2] }, object(leaf)]),
  "a long line of superclasses": (leaf) =>
    chain(30_000, (next) => named(`C${next}`, subclass(next)), object(leaf)),
  "doubling tuples": (leaf) => chain(60, (next) => tuple(next, next), { kind: leaf }),
  "doubling tuples of nothing": (leaf) => chain(60, (next) => tuple(next, next), literal(leaf)),
  "doubling objects": (leaf) => chain(60, (next) => object(next, next), object(leaf, "string")),
  "doubling unions": (leaf) => chain(60, (next) => union(next, next), literal(leaf)),
  "deep arrays": (leaf) => chain(1200, (element) => ({ kind: "array", element }), { kind: leaf }),
  "deep objects": (leaf) => chain(1200, (next) => object(next), { kind: leaf }),
  "deeper objects": (leaf) => chain(3000, (next) => object(next), { kind: leaf }),
  "a wide union": (leaf) =>
    section([named("Root", union(...range(3000, (i) => i + 1))), ...range(3000, (i) => literal(leaf + i))]),
  "a wide union of objects": (leaf) =>
    section([
      named("Root", union(...range(1000, (i) => 2 * i + 1))),
      ...range(1000, (i) => [object(2 * i + 2, leaf), literal(i)]).flat(),
    ]),
  "a wide object": (leaf) => section([named("Root", object(...range(3000, () => leaf)))]),
  "many names for one wide type": (leaf) =>
    section([
      named("Root", object(...range(1000, () => leaf))),
      ...range(1000, (i) => named(`T${i}`, union(0, "null"))),
    ]),
  "a long chain of sections": (leaf) => chainOfSections(1000, leaf),
};

const outcomes = {};
for (const [name, make] of Object.entries(CASES)) {
  const projections = [[Buffer.alloc(70_000), "Root"], [Buffer.from(`01${"ab".repeat(20)}`, "hex")]];
  outcomes[name] = await exercise(
    readerOfSections(make("boolean")),
    readerOfSections(make("number")),
    projections,
  );
}
console.log(JSON.stringify(outcomes));
