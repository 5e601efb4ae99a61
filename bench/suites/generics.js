// Checks run through a generic wrapper, so they use closures made from records; Valibot's `is` gets the same valid
// values and an equal schema. A cached instantiation is timed against one WeakMap look-up over the same types.

import { deepStrictEqual } from "node:assert";
import * as v from "valibot";
import { measure } from "../support/measure.js";
import { times } from "../support/report.js";
import { loadWorkload } from "../support/workload.js";

const user = v.object({
  id: v.number(),
  name: v.string(),
  email: v.nullable(v.string()),
  active: v.boolean(),
  role: v.picklist(["admin", "member", "guest"]),
  tags: v.array(v.string()),
  address: v.object({ street: v.string(), city: v.string(), zip: v.optional(v.string()) }),
});
const page = v.object({ items: v.array(user), total: v.number(), next: v.optional(v.lazy(() => page)) });
const events = v.array(
  v.variant("kind", [
    v.object({ kind: v.literal("click"), x: v.number(), y: v.number() }),
    v.object({ kind: v.literal("key"), key: v.string(), repeat: v.boolean() }),
    v.object({ kind: v.literal("scroll"), by: v.strictTuple([v.number(), v.number()]) }),
  ]),
);

const listOf = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const makeUser = (i) => ({
  id: i,
  name: `User ${i}`,
  email: i % 3 ? `user${i}@example.com` : null,
  active: i % 2 === 0,
  role: ["admin", "member", "guest"][i % 3],
  tags: listOf(i % 4, String),
  address: { street: "High Street", city: "York", ...(i % 2 && { zip: "YO1" }) },
});
const makeEvent = (i) =>
  [
    { kind: "click", x: i, y: 1 },
    { kind: "key", key: "a", repeat: false },
    { kind: "scroll", by: [0, i] },
  ][i % 3];

const SHAPES = [
  {
    name: "user",
    label: "an object of seven fields",
    schema: user,
    make: makeUser,
    wrong: { ...makeUser(1), tags: [1] },
  },
  {
    name: "page",
    label: "`Page<T>` of 20 such objects",
    schema: page,
    make: () => ({
      items: listOf(10, makeUser),
      total: 20,
      next: { items: listOf(10, makeUser), total: 20 },
    }),
    wrong: { items: [{ ...makeUser(1), role: "owner" }], total: 1 },
  },
  {
    name: "events",
    label: "`T[]` of 30 members of a tagged union",
    schema: events,
    make: () => listOf(30, makeEvent),
    wrong: [{ kind: "scroll", by: [1] }],
  },
];

function checkRow({ label, schema, make, wrong }, ours) {
  const values = JSON.parse(JSON.stringify(listOf(64, make)));
  const theirs = (value) => v.is(schema, value);
  for (const check of [ours, theirs]) deepStrictEqual([values.every(check), check(wrong)], [true, false]);
  const { typeglass, valibot } = measure({
    typeglass: () => values.every(ours),
    valibot: () => values.every(theirs),
  });
  return {
    work: `A check on a type that arrived at run time: ${label}`,
    measured: `${times(valibot / typeglass)} as fast as Valibot`,
    target: "at least 2×",
    met: valibot / typeglass >= 2,
  };
}

function instantiationRow({ pageOf, pairOf, seeds }) {
  const first = seeds.flatMap((a) => seeds.map((b) => pairOf(a, b)));
  const second = first.flatMap((a) => first.map((b) => pairOf(a, b)));
  const types = second.flatMap((a) => seeds.map((b) => pairOf(a, b)));

  // An instance is new only once, so this is timed in batches. The median leaves out those that warm the code up.
  const batches = listOf(types.length / 64, (batch) => {
    const start = process.hrtime.bigint();
    for (const type of types.slice(batch * 64, batch * 64 + 64)) pageOf(type);
    return Number(process.hrtime.bigint() - start) / 64;
  });
  const made = batches.sort((a, b) => a - b)[batches.length >> 1];

  const table = new WeakMap(types.map((type) => [type, pageOf(type)]));
  const { cached, lookUp } = measure({
    cached: () => types.every((type) => pageOf(type)),
    lookUp: () => types.every((type) => table.get(type)),
  });
  const saving = made / (cached / types.length);
  return {
    work: "A cached instantiation of `Page<T>`, among 1,024",
    measured: `${times(cached / lookUp)} the time of one WeakMap look-up, and ${times(saving)} as fast as the first`,
    target: "a look-up, not a rebuild (at most 3 look-ups' time)",
    met: cached / lookUp <= 3,
  };
}

export default async function () {
  const workload = await loadWorkload("generics/main.ts");
  // Every check has run before any is timed, so that neither library's shared code has seen only one shape.
  for (const { name, schema, make } of SHAPES)
    for (const value of listOf(200, make)) deepStrictEqual(workload.checks[name](value), v.is(schema, value));
  return [instantiationRow(workload), ...SHAPES.map((shape) => checkRow(shape, workload.checks[shape.name]))];
}
