// Every feature sees a value as the same member of a union, and that member is the one that keeps the most of it.
// Set SEED to try other types and values.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect, isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { snapshotOf, startNode } from "../inspector/support/processes.js";
import { bundle, createProject, importProject } from "../support/project.js";
import * as oracle from "./oracle.js";
import { randomUnions, randomValues, textOf } from "./random-types.js";

const seed = Number(process.env.SEED ?? 1);
const [TYPES, VALUES_PER_TYPE, INSPECTED_PER_TYPE] = [150, 20, 5];
const ENGINES = ["specialised", "closures"];

const unions = randomUnions(seed, TYPES);

// A call that is handed its Type is left alone by the build.
const engineOf = (name, argument) => `{
  ${["is", "validate", "parse", "stringify", "encode", "decode", "caseOf", "mirror"]
    .map((verb) => `${verb}: (input: any) => ${verb}<${name}>(input, ${argument})`)
    .join(",\n")}
}`;

const folder = createProject({
  "main.ts": `import { box, caseOf, decode, encode, type f32, is, mirror, parse, stringify, typeOf, validate } from "typeglass";
    ${unions.map(({ source }) => source).join("\n")}
    export const built = [${unions.map(
      ({ name, type }) => `{
        specialised: ${engineOf(name, "")},
        closures: ${engineOf(name, `typeOf<${name}>()`)},
        box: (value: any) => box<${name}>(value),
        members: [${type.members.map((member) => `typeOf<${textOf(member)}>()`)}],
      }`,
    )}];`,
});
await bundle(folder);
const program = await import(pathToFileURL(join(folder, "out/main.js")).href);

const samples = unions.flatMap((union, index) =>
  randomValues(union.type, program, seed + index, VALUES_PER_TYPE).map((value, position) => ({
    ...union,
    ...program.built[index],
    index,
    position,
    value,
    reading: oracle.read(union.type, value, program),
  })),
);
const accepted = samples.filter(({ reading }) => reading);
const described = accepted.filter(({ reading }) => !oracle.holdsUntypedNonJson(reading));

const show = (value) => inspect(value, { depth: 8, breakLength: Infinity, compact: true });

function expectSame(subject, found, wanted) {
  if (!isDeepStrictEqual(found, wanted)) throw new Error(`${subject}: ${show(found)}, not ${show(wanted)}`);
}

/** Fails with the shortest few counterexamples, each of another type. */
function expectOfAll(some, check) {
  const faults = some.flatMap((sample) => {
    try {
      check(sample);
      return [];
    } catch (error) {
      return { name: sample.name, text: `${sample.source}\nvalue: ${show(sample.value)}\n${error.message}` };
    }
  });
  const byType = new Map(
    faults.sort((a, b) => b.text.length - a.text.length).map(({ name, text }) => [name, text]),
  );
  const shortest = [...byType.values()].sort((a, b) => a.length - b.length).slice(0, 4);
  expect(faults.length, `seed ${seed}\n\n${shortest.join("\n\n")}\n\n`).toBe(0);
}

/** What a writer gives, or undefined if it refuses with this error and has a stated reason to. */
function written(write, { value }, errorName, mayRefuse) {
  try {
    return write(value);
  } catch (error) {
    if (error.name === errorName && mayRefuse) return undefined;
    throw error;
  }
}

const textFor = (engine, sample) =>
  written(
    engine.stringify,
    sample,
    "CastError",
    [oracle.holdsNaN, oracle.hidesState, oracle.holdsUntypedNonJson].some((holds) => holds(sample.reading)),
  );

const bytesFor = (engine, sample) =>
  written(
    engine.encode,
    sample,
    "EncodeError",
    oracle.hidesState(sample.reading) || oracle.holdsWhole(sample.reading),
  );

/** A case goes by its literal, by the field that tells the objects apart, or by its type. */
function expectCase(subject, name, { type, members, reading }) {
  const member = type.members[reading.chosen];
  const literals = [
    member,
    ...(member.items ?? []),
    ...(oracle.fieldsIn(member) ?? []).map((field) => field.type),
  ]
    .filter((each) => ["literal", "null", "undefined"].includes(each.is))
    .map((each) => each.value ?? each.is);
  const wanted = members[reading.chosen].name;
  if (!literals.includes(name)) expectSame(subject, name, wanted);
}

test("the samples cover what they are meant to", () => {
  const counts = (isWanted) => accepted.filter(({ reading }) => isWanted(reading)).length;
  const holding = (isWanted) => counts((reading) => oracle.readingsIn(reading).slice(1).some(isWanted));
  const covered = {
    refused: samples.length - accepted.length,
    overlapping: counts(({ fitting }) => fitting > 1),
    laterMemberWins: accepted.filter(({ type, value, reading }) =>
      type.members.slice(0, reading.chosen).some((member) => oracle.read(member, value, program)),
    ).length,
    nestedOverlap: holding(({ fitting }) => fitting > 1),
    recursive: accepted.filter(({ type, reading }) =>
      oracle
        .readingsIn(reading)
        .slice(1)
        .some((each) => type.members.includes(each.type)),
    ).length,
    builtins: holding(({ type }) => type.is === "builtin"),
    classes: counts(({ type }) => type.is === "class"),
    extendedClasses: counts(({ type }) => type.is === "extended"),
    weak: counts(({ type }) => type.fields?.length > 0 && type.fields.every((field) => field.optional)),
  };
  for (const [name, count] of Object.entries(covered)) expect(count, name).toBeGreaterThan(30);
  // The limits must excuse few of them.
  const isExcused = (reading) =>
    [oracle.holdsNaN, oracle.hidesState, oracle.holdsWhole, oracle.isShadowedInJson].some((holds) =>
      holds(reading),
    );
  expect(counts(isExcused)).toBeLessThan(accepted.length / 5);
});

describe.each(ENGINES)("%s", (name) => {
  test("is and validate accept what the oracle does", () => {
    expectOfAll(samples, ({ [name]: engine, value, reading }) => {
      expectSame("is", engine.is(value), reading !== undefined);
      expectSame("validate has issues", engine.validate(value).issues?.length > 0, !reading);
    });
  });

  test("bytes give back all that the best member declares", () => {
    expectOfAll(accepted, (sample) => {
      const bytes = bytesFor(sample[name], sample);
      if (bytes)
        expectSame("decode", sample[name].decode(bytes), oracle.keptBy(sample.reading, program, "bytes"));
    });
  });

  test("stringify writes what the best member declares, and no more", () => {
    expectOfAll(described, (sample) => {
      const text = textFor(sample[name], sample);
      if (text !== undefined) expectSame("stringify", JSON.parse(text), oracle.jsonOf(sample.reading));
    });
  });

  test("parse gives it back, with the keys that bytes keep", () => {
    const distinct = described.filter(({ reading }) => !oracle.isShadowedInJson(reading));
    expectOfAll(distinct, (sample) => {
      const engine = sample[name];
      const [text, bytes] = [textFor(engine, sample), bytesFor(engine, sample)];
      if (text === undefined) return;
      const [back, wanted] = [engine.parse(text), oracle.keptBy(sample.reading, program, "json")];
      expectSame(`parse of ${text}`, oracle.withoutUndefinedKeys(back), oracle.withoutUndefinedKeys(wanted));
      expectSame("is, of what parse gave", engine.is(back), true);
      if (bytes) expectSame("keys", oracle.keysIn(back), oracle.keysIn(engine.decode(bytes)));
    });
  });

  test("where two members have the same JSON, the text survives a second round trip", () => {
    const shadowed = described.filter(({ reading }) => oracle.isShadowedInJson(reading));
    expect(shadowed.length).toBeGreaterThan(10);
    expectOfAll(shadowed, (sample) => {
      const { parse, stringify } = sample[name];
      const text = textFor(sample[name], sample);
      // The member that is read may declare the same keys in another order.
      if (text !== undefined) expectSame("second text", JSON.parse(stringify(parse(text))), JSON.parse(text));
    });
  });

  test("caseOf and mirror name the best member", () => {
    expectOfAll(accepted, (sample) => {
      const { caseOf, mirror } = sample[name];
      expectCase("caseOf", caseOf(sample.value), sample);
      expectSame("mirror", mirror(sample.value).case, caseOf(sample.value));
    });
  });
});

test("the two engines write the same text and the same bytes", () => {
  expectOfAll(accepted, (sample) => {
    expectSame("text", ...ENGINES.map((name) => textFor(sample[name], sample)));
    expectSame("bytes", ...ENGINES.map((name) => bytesFor(sample[name], sample)));
  });
});

test("the inspector names the best member, in a live process", async () => {
  // It names no case of a union that is only an optional. Of the others, the contested values come first.
  const hasCases = ({ type }) =>
    type.members.filter(({ is }) => is !== "null" && is !== "undefined").length > 1;
  const inspected = unions.flatMap((_, index) =>
    accepted
      .filter((sample) => sample.index === index && hasCases(sample))
      .sort((a, b) => b.reading.fitting - a.reading.fitting)
      .slice(0, INSPECTED_PER_TYPE),
  );
  const { address } = await startNode(
    folder,
    `import * as program from "./out/main.js";
    import { randomUnions, randomValues } from ${JSON.stringify(new URL("random-types.js", import.meta.url).href)};
    globalThis.boxes = randomUnions(${seed}, ${TYPES}).map(({ type }, index) =>
      randomValues(type, program, ${seed} + index, ${VALUES_PER_TYPE}).map((value) => program.built[index].box(value)))`,
  );
  const pathOf = ({ index, position }) => `boxes[${index}][${position}]`;
  const { globals, problems } = await snapshotOf(address, { globals: inspected.map(pathOf) });
  expect(problems).toEqual([]);
  expect(inspected.length).toBeGreaterThan(TYPES);
  const cases = new Map(globals.map((report) => [report.label, report.case]));
  expectOfAll(inspected, (sample) => {
    expectCase("the inspector", cases.get(pathOf(sample)), sample);
    expectSame(
      "the inspector, beside caseOf",
      cases.get(pathOf(sample)),
      sample.closures.caseOf(sample.value),
    );
  });
});

// Generated types seldom have enough classes or sized numbers side by side for this.
test("no number of ties that are broken outweighs a key", async () => {
  const { texts } = await importProject({
    "main.ts": `import { type f32, stringify } from "typeglass";
      class Point { x = 1 }
      type Three<Part> = { a: Part; b: Part; c: Part };
      type Four<Part> = { a: Part; b: Part; c: Part; last: true };
      const four = <Part>(part: Part): Four<Part> => ({ a: part, b: part, c: part, last: true });
      export const texts = [
        stringify<Three<number> | Four<f32>>(four(0.1)),
        stringify<Three<{ x: number }> | Four<Point>>(four({ x: 1 })),
        stringify<Three<Point> | Four<{ x: number }>>(four(new Point())),
      ];`,
  });
  expect(texts.map((text) => JSON.parse(text).last)).toEqual([true, true, true]);
});
