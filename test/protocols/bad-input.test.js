import { beforeAll, expect, test } from "vitest";
import { conformers, conforms, onImageLoad, witness } from "../../dist/runtime/index.js";
import { bundle, createProject } from "../support/project.js";

const PRELUDE = `import { conform, conformers, conforms, loadWitness, witness, witnessFor } from "typeglass";
interface Plain<Self> { show(value: Self): string }
/** @protocol */ interface Show<Self> { show(value: Self): string }
/** @protocol */ interface Debug<Self> extends Show<Self> {}
/** @protocol */ interface Pretty<Self> extends Show<Self> {}
/** @protocol */ interface Shape { area(): number }
/** @protocol */ type Alias = { area(): number };
declare global {
/** @protocol */ interface Everywhere { area(): number } }
const show = () => "";`;

const NAMES_THE_TAG = /not tagged @protocol.*\/\*\* @protocol \*\//;

/** A line of source, the code of its one error, and its message and fix. */
const REFUSED = [
  [`conforms<Plain<Date>>(1);`, "not-a-protocol", NAMES_THE_TAG],
  [`conform<Plain<Date>>({ show });`, "not-a-protocol", NAMES_THE_TAG],
  [`conform(<T>(): Plain<T[]> => ({ show }));`, "not-a-protocol", NAMES_THE_TAG],
  [`conform({ show });`, "not-a-protocol", /as in conform<Show<Date>>/],
  [`conformers<Plain<Date>>();`, "not-a-protocol", NAMES_THE_TAG],
  [`witness<Plain<Date>>();`, "not-a-protocol", NAMES_THE_TAG],
  [`witnessFor<Plain<Date>>(1);`, "not-a-protocol", NAMES_THE_TAG],
  [`loadWitness<Plain<Date>>();`, "not-a-protocol", NAMES_THE_TAG],
  [`conforms<Alias>(1);`, "not-a-protocol", /Name an interface/],
  [`conforms<Shape | Show<Date>>(1);`, "not-a-protocol", /Name an interface/],
  [`conforms<Everywhere>(1);`, "global-protocol", /Export Everywhere from a module/],
  [`witness<Shape>();`, "protocol-without-self", /Shape<Self>/],
  [`conform<Shape>({ area: () => 1 });`, "protocol-without-self", /conform<Shape, SomeClass>/],
  [`conform<Shape, { area(): number }>();`, "bad-conformance", /is not a class/],
  [
    `conform(<T>(_: Plain<T>): Show<Set<T>> => ({ show }));`,
    "bad-conformance",
    /Plain<T> is not a condition/,
  ],
  [`conform(<T extends string>(): Show<Set<T>> => ({ show }));`, "bad-conformance", /cannot be checked/],
  [`conform(<T, U>(_: Show<U>): Show<Set<T>> => ({ show }));`, "bad-conformance", /U cannot be worked out/],
  [`conform(<A, B>(): Show<A | B> => ({ show }));`, "bad-conformance", /at most one type parameter/],
  [`conform(<T>(): Show<Partial<T>> => ({ show }));`, "computed-over-parameter", /Partial<T>/],
  [`<T>() => conform((): Show<T[]> => ({ show }));`, "bad-conformance", /T belongs to the code around/],
  [`conform<Show<Date>>({ show }); conform<Show<Date>>({ show });`, "duplicate-conformance", / Date has two/],
  [
    `conform(<A>(_: Show<A>): Show<A[]> => ({ show })); conform(<B>(_: Show<B>): Show<Array<B>> => ({ show }));`,
    "duplicate-conformance",
    / B\[\] has two/,
  ],
  [
    `conform<Debug<number>>({ show }); conform<Pretty<number>>({ show });`,
    "duplicate-conformance",
    /declare Show for number directly/,
  ],
  [
    `class Own implements Show<Own> { show = show } conform<Show<Own>>({ show });`,
    "duplicate-conformance",
    / Own has two/,
  ],
];

const ACCEPTED = [
  `if (Math.random()) conform<Show<string>>({ show }); else conform<Show<string>>({ show });`,
  `conform<Debug<null>>({ show }); conform<Pretty<null>>({ show }); conform<Show<null>>({ show });`,
  `class Twice implements Shape { area = () => 1 } conform<Shape, Twice>();`,
];

const firstLine = PRELUDE.split("\n").length + 1;
const otherFile = (text) =>
  `import { conform } from "typeglass"; import type { Show } from "./main";\n${text}`;
let errors;

beforeAll(async () => {
  const lines = [...REFUSED.map(([line]) => line), ...ACCEPTED];
  const folder = createProject({
    "main.ts": [PRELUDE, ...lines, `export type { Show }; import "./eager"; import("./lazy");`].join("\n"),
    "eager.ts": otherFile(`conform<Show<RegExp>>({ show: String });`),
    "lazy.ts": otherFile(`conform<Show<RegExp>>({ show: String });`),
  });
  errors = await bundle(folder).catch((failure) => failure.errors);
});

test.each(REFUSED.map((each, i) => [...each, firstLine + i]))("%s", (_source, code, text, line) => {
  const found = errors.filter(({ location }) => location.file.endsWith("main.ts") && location.line === line);
  expect(found.map((error) => error.text.split(":")[0])).toEqual([code]);
  expect(found[0].text).toMatch(text);
});

test("a duplicate in another chunk names both places, and nothing else is refused", () => {
  expect(errors).toHaveLength(REFUSED.length + 1);
  const { text, notes } = errors.find(({ location }) => location.file.endsWith("lazy.ts"));
  expect(text).toMatch(/^duplicate-conformance: RegExp/);
  expect(notes[0].location).toMatchObject({ file: expect.stringMatching(/eager\.ts$/), line: 2 });
});

test("a call that no build rewrote says how to set one up", () => {
  for (const call of [() => conforms({}), witness, conformers])
    expect(call).toThrow(/no build step rewrote this call/);
  expect(() => conforms({}, {})).toThrow(/a value in place of a Type/);
  expect(() => onImageLoad()).toThrow(/needs a function/);
});
