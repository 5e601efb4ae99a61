// The checker does not see `@pattern ^e`, but it does see `e${string}`. So each random type is built twice, once with
// tags and once with such templates in their place, and the tags must end up where the checker put the templates.

import { expect, test } from "vitest";
import { seededRandom } from "../../support/random.js";
import { resultsOf, structureOf } from "./support.js";

const seed = Number(process.env.SEED ?? 1);

const withTags = (letter, declaration) => `/** @pattern ^${letter} */ ${declaration} string;`;
const withTemplates = (letter, declaration) => `${declaration} \`${letter}\${string}\`;`;

const declarations = (mark) => `
${mark("e", "type E =")}
${mark("u", "type U =")}
interface Row {\n${mark("f", "a:")}\nb: string }
interface Box<T> { a: T }
interface Heir<T> extends Box<T[]> { b: T }
type Pair<A, B> = { a: A; b?: B };
type Maybe<T> = T | null;
type Field<T, K> = T extends unknown ? (K extends keyof T ? T[K] : T) : never;
type Unbox<T> = T extends Box<infer V> ? V : T;
type Item<T> = T extends readonly (infer V)[] ? V : T;
type First<T> = T extends [infer V, ...unknown[]] ? V : T;
type Tail<T> = T extends [unknown, ...infer V] ? V : T;
type Values<T> = T extends unknown[] ? T[number] : T extends Box<unknown> ? T[keyof T] : T;
type Wrapped<T> = { [K in keyof T]: { a: T[K] } };
type Blank<T> = { [K in keyof T]: string };
type Renamed<T> = T extends Box<unknown> ? { [K in keyof T as K extends "a" ? "b" : "a"]: T[K] } : T;
type Deep<T> = T extends (infer V)[] ? Deep<V>[] : T extends object ? { [K in keyof T]-?: Deep<T[K]> } : T;
type Lists<T> = T extends null | undefined ? T : T[];
type Plain<T> = T extends string ? string : T;
type Sure<T, Keys = keyof T> = { [K in keyof T]: K extends Keys ? NonNullable<T[K]> : T[K] };
type Flat<T, Only = object> = T extends Only ? { [K in keyof T]: Flat<T[K], Only> } : T;
type Same<T> = T extends readonly (infer V)[] ? T : T extends { a: infer V } ? [T, V] : T;
type Simple<T> = { [K in keyof T]: T[K] } & {};`;

const LEAVES = ["E", "E", "U", "Row", "string", "number"];
const GENERICS = `Box Heir Maybe Unbox Item First Tail Values Wrapped Blank Renamed Deep Lists Plain
  Simple Sure Flat Same Partial Required Readonly NonNullable Awaited`;
const FORMS = GENERICS.split(/\s+/)
  .map((name) => `${name}<#>`)
  .concat([
    "Pair<#, #>",
    "(#)[]",
    "[#, #]",
    "[#, ...(#)[]]",
    "{ a: #; b: # }",
    "(# | #)",
    "(Box<#> & { b: # })",
    'Field<#, "a">',
    'Field<#, "b">',
    'Omit<Pair<#, #>, "a">',
    "Exclude<#, number | null>",
    "Awaited<Promise<#>>",
    "ReturnType<() => #>",
    "Parameters<(a: #, b: #) => void>",
  ]);

/** A key is not looked into, since `string` and a template answer differently to `K extends keyof T`. */
const ROOTS = ["#", "#", "#", "#", "Record<E, #>", "Readonly<{ [key: U]: # }>"];

const random = seededRandom(seed);
const pick = (list) => list[random(list.length)];
const randomType = (depth) =>
  depth === 0 ? pick(LEAVES) : pick(FORMS).replaceAll("#", () => randomType(random(4) ? depth - 1 : 0));

function markOf(type) {
  if (type.kind === "template") return `<${type.name[1]}>`;
  return type.constraints?.map(({ limit }) => `<${limit[1]}>`).join("");
}

/** Where a template meets `string`, the checker keeps only `string`, as a check does in effect. */
const describe = (type) =>
  structureOf(type, (each) => {
    const membersOf = (one) => (one.kind === "union" ? one.members.flatMap(membersOf) : [one]);
    const members = membersOf(each);
    if (members.length === 1) return markOf(each) || undefined;
    if (!members.some((one) => one.kind === "string" && !markOf(one)) || !members.some(markOf))
      return undefined;
    return describe({
      kind: "union",
      members: members.filter((one) => !markOf(one)).flatMap((one) => [one, one]),
    });
  });

const marksIn = (text) => new Set(text.match(/<\w>/g));

test(`tags end up where the checker puts templates (seed ${seed})`, async () => {
  const types = Array.from({ length: Number(process.env.RUNS ?? 400) }, () =>
    pick(ROOTS).replace("#", () => randomType(2 + random(3))),
  );
  const calls = types.map((type) => `typeOf<${type}>()`);
  const tagged = await resultsOf(declarations(withTags), calls);
  // Under one package name, the two programs would share the types that have equal names.
  const files = { "package.json": { name: "templates", type: "module" } };
  const expected = await resultsOf(declarations(withTemplates), calls, { files });
  const outcomes = types.map((source, i) => ({
    source,
    actual: describe(tagged[i].type),
    wanted: describe(expected[i].type),
    warnings: tagged[i].warnings.map(({ message }) => message),
  }));
  const silent = outcomes.filter(({ warnings }) => warnings.length === 0);
  const warned = outcomes.filter(({ warnings }) => warnings.length > 0);
  expect(silent.filter(({ actual, wanted }) => actual !== wanted)).toEqual([]);
  // A warning means that a tag is missing, and never that one was made up.
  const isExcused = ({ actual, wanted }) =>
    actual !== wanted && [...marksIn(actual)].every((mark) => marksIn(wanted).has(mark));
  expect(warned.filter((each) => !isExcused(each))).toEqual([]);
  expect(silent.filter(({ wanted }) => marksIn(wanted).size > 0).length).toBeGreaterThan(types.length / 2);
  expect(warned.length).toBeLessThan(types.length / 10);
});
