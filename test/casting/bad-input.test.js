import { cast, CastError, is, typeOf, validate } from "typeglass";
import { nodeAt, registerSection } from "typeglass/abi";
import { expect, test } from "vitest";
import { buildErrors, createProject, importProject, runCli } from "../support/project.js";

const FAULTS = {
  "main.ts": `import { is, cast, typeOf, validate } from "typeglass";
import type { Missing } from "./nowhere.js";
import "./other.js";
interface Holder { items: Partial<Missing>[] }
type Grow<T> = { next: Grow<T[]> };
type Branch<T> = { left: Branch<[T]>; right: Branch<{ item: T }> };
is<Missing>(1);
cast<Holder>(1);
export function load<T>(body: unknown) { return cast<T>(body); }
typeOf<Grow<string>>();
validate<Branch<1>>(1);
is(1);
is<keyof Undeclared>(1);
`,
  "other.ts": `import { is } from "typeglass";
import type { Absent } from "./main.js";
interface Heir extends Absent { a: 1 }
is<Heir>(1);
interface Linked<Next> { next: Next }
type Chain = Linked<Chain | null>;
is<Chain>(1);
interface Mended extends Linked<Mended | null> {}
is<Mended>(1);
`,
};

test("every fault in every file is reported in one run, at its call and with a fix", async () => {
  const errors = await buildErrors(FAULTS);
  const places = errors.map(
    ({ code, location }) => `${location.file.split("/").at(-1)}:${location.line} ${code}`,
  );
  expect(places.sort()).toEqual(
    [
      "main.ts:7 unresolved-type",
      "main.ts:8 unresolved-type",
      "main.ts:9 unbound-type-parameter",
      "main.ts:10 infinite-type",
      "main.ts:11 infinite-type",
      "main.ts:12 missing-type-argument",
      "main.ts:13 unresolved-type",
      "other.ts:4 unresolved-type",
      "other.ts:7 own-type-argument",
    ].sort(),
  );
  expect(errors.filter(({ fix }) => !fix)).toEqual([]);
});

test("the command shows a code frame", () => {
  const { status, stderr } = runCli(createProject(FAULTS), ["run", "main.ts"]);
  expect(stderr).toContain("main.ts:9:54 error unbound-type-parameter: T is not known when load() runs");
  expect(stderr).toMatch(/9 │ export function load.*\n +│ +~\n +Add a last parameter/);
  const notes = [...stderr.matchAll(/^  (\S+:\d+:\d+) it is used here/gm)];
  expect(notes.filter(([, place]) => stderr.includes(`${place} error`))).toEqual([]);
  expect(status).toBe(1);
});

test("a type that stops expanding within the limit builds", async () => {
  const { check } = await importProject({
    "main.ts": `import { is } from "typeglass";
      type Deep<N extends 0[]> = N["length"] extends 900 ? null : { next: Deep<[...N, 0]> };
      export const check = (value: unknown) => is<Deep<[]>>(value);`,
  });
  const nested = (length) => Array.from({ length }).reduce((next) => ({ next }), null);
  expect([899, 900, 901].map((length) => check(nested(length)))).toEqual([false, true, false]);
});

test("an enum with a NaN member is refused, and one with an infinite member is not", async () => {
  const errors = await buildErrors({
    "main.ts": `import { is } from "typeglass";
      enum Unsound { Unset = 0 / 0, One = 1 }
      enum Sound { Endless = 1 / 0, One = 1 }
      is<{ level: Unsound }>(1);
      is<Unsound.Unset>(1);
      is<Sound>(1);`,
  });
  expect(errors.map(({ code, location }) => `${location.line} ${code}`)).toEqual([
    "4 nan-member",
    "5 nan-member",
  ]);
});

test("a path shows each key as code would write it", () => {
  const issues = [{ message: "Wrong", expected: "number", path: ["0", "a", 1, "b-c", "12"] }];
  expect(new CastError(issues, "Table").message).toContain('[0].a[1]["b-c"][12]: Wrong');
});

test.each([is, cast, validate, typeOf])("a call that was not rewritten shows the set-up", (call) => {
  expect(() => (call === typeOf ? call() : call(1))).toThrow(/typeglass\/vite/);
});

test("a section of an unknown version is refused, naming both versions", () => {
  const section = registerSection("@typeglass:7:types:abc:{}");
  expect(() => nodeAt(section, 0).record).toThrow(/version 7, but this copy reads version 1/);
});
