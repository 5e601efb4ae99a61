// Records of every kind, each well formed, wired together at random. They make the cycles and the misplaced kinds
// that no compiler writes and that a mutation seldom hits.

import { writeSection } from "../../../dist/runtime/format/section.js";
import { seededRandom } from "../../support/random.js";
import { exercise, readerOfSections } from "./exercise.js";

const [seed, rounds] = process.argv.slice(2).map(Number);
const random = seededRandom(seed);
const pick = (list) => list[random(list.length)];
const some = (make) => Array.from({ length: random(4) }, (_, i) => make(i));
const oneIn = (odds, make) => (random(odds) ? undefined : make());
const flag = () => oneIn(4, () => true);

const RECORDS = 5;
const reference = () =>
  random(3)
    ? random(RECORDS)
    : pick(["string", "number", "boolean", "null", "undefined", "never", "unknown"]);
const fields = () =>
  some(() => ({
    name: pick(["a", "b", "kind", "length", "0", "__proto__"]),
    type: reference(),
    key: oneIn(10, reference),
    optional: flag(),
    method: oneIn(10, () => true),
  }));
const fielded = () => ({
  fields: fields(),
  indexSignatures: oneIn(4, () => some(() => ({ key: reference(), type: reference() }))),
});
const element = () => ({ type: reference(), optional: flag(), rest: flag() });
const signatures = () =>
  some(() => ({ parameters: some((i) => ({ ...element(), name: `p${i}` })), returns: reference() }));

const CONTENTS = {
  number: () => ({ size: pick(["u8", "f32", "i64", undefined]) }),
  bigint: () => ({ size: pick(["u8", "i64", undefined]) }),
  literal: () => ({ value: pick(["x", "y", 1, true, ["7"]]) }),
  template: () => ({ pattern: { texts: ["a", ""], holes: [pick(["string", "number"])] } }),
  uniqueSymbol: () => ({}),
  builtin: () => ({ global: pick(["Date", "RegExp", "Uint8Array", "Promise", "Error", "Unheard"]) }),
  parameter: () => ({ name: "T", depth: random(2), index: random(2) }),
  opaque: () => ({ text: "keyof T" }),
  array: () => ({ element: reference() }),
  set: () => ({ element: reference() }),
  map: () => ({ key: reference(), element: reference() }),
  tuple: () => ({ elements: some(element) }),
  object: () => ({ ...fielded(), members: oneIn(6, () => some(reference)) }),
  class: () => ({
    ...fielded(),
    binding: "b",
    nominal: flag(),
    superclass: oneIn(2, reference),
    constructors: oneIn(2, signatures),
    statics: oneIn(4, fields),
  }),
  union: () => ({ members: some(reference) }),
  enum: () => ({ members: some(reference) }),
  intersection: () => ({ members: some(reference) }),
  function: () => ({ signatures: signatures() }),
};
const KINDS = [...Object.keys(CONTENTS), "object", "object", "object", "union", "union", "class", "tuple"];

function record(index) {
  const kind = pick(KINDS);
  return {
    kind,
    ...CONTENTS[kind](),
    ...((index === 0 || random(3)) && { declaration: { package: "p", file: "f", path: [`T${index}`] } }),
    ...oneIn(12, () => ({ refines: reference(), constraints: [{ name: "minimum", limit: 1 }] })),
    ...oneIn(12, () => ({ isProtocol: true, parents: some(() => ({ protocol: reference() })) })),
    exactOf: oneIn(12, reference),
    typeArguments: oneIn(8, () => some(reference)),
  };
}

const readerOf = (records) =>
  readerOfSections([writeSection("types", JSON.parse(JSON.stringify({ records })))]);

const outcomes = {};
for (let round = 0; round < rounds; round++) {
  const records = Array.from({ length: RECORDS }, (_, i) => record(i));
  const changed = random(RECORDS);
  const older = records.with(changed, record(changed));
  const bytes = Buffer.from(Array.from({ length: 40 }, () => random(3)));
  const projections = [[bytes, "T0"], [Buffer.concat([Buffer.of(1), bytes])]];
  try {
    for (const code of await exercise(readerOf(records), readerOf(older), projections))
      outcomes[code] = (outcomes[code] ?? 0) + 1;
  } catch (error) {
    throw new Error(`Round ${round} failed on ${JSON.stringify([older, records])}`, { cause: error });
  }
}
console.log(JSON.stringify(outcomes));
