import { capturesOf, typeByName } from "typeglass";
import { reflectClosure, registerSection } from "typeglass/abi";
import { describe, expect, test } from "vitest";
import { BUILDERS } from "../plugin/support/tools.js";
import { bundle, createProject, runNode } from "../support/project.js";

const SOURCE = `"use strict";
import { capturesOf, dump, type TypeArgument, typeOf } from "typeglass";
const decorated = (value: unknown, context: unknown) => {};
/**
 * A café's table.
 * @reflect
 */
export class Table { seats = 4; }
export /** @reflect */ class Chair { legs = 3; }
const price = 2 as number
/** @reflect */
const total = (count: number) => count * price
const listOf = <T>(item: T, type?: TypeArgument<T>) => typeOf<T[]>().name;
console.log(listOf(price), dump(new Table() as unknown), dump(new Chair() as unknown), capturesOf(total)![0].name, total.name);
`;
const PRINTED = "number[] ▿ Table\n  - seats: 4 ▿ Chair\n  - legs: 3 price total\n";

describe("names survive a minifier", () => {
  test.each([
    ["as it is", SOURCE],
    ["saved on Windows", `\uFEFF${SOURCE.replaceAll("\n", "\r\n")}`],
    [
      "with decorators",
      SOURCE.replace("export /**", "export @decorated /**").replace(
        "export class",
        "@decorated export class",
      ),
    ],
  ])("in esbuild, with the file %s", async (_, source) => {
    const folder = createProject({ "main.ts": source });
    await bundle(folder, { minify: true });
    expect(runNode(folder, ["out/main.js"])).toMatchObject({ stdout: PRINTED, stderr: "" });
  });
});

describe("tags and wrappers work", () => {
  test.each(Object.keys(BUILDERS).filter((tool) => tool !== "esbuild"))("through %s", async (tool) => {
    const folder = createProject({ "main.ts": SOURCE });
    await BUILDERS[tool](folder);
    expect(runNode(folder, ["out/main.js"])).toMatchObject({ stdout: PRINTED, stderr: "" });
  });

  test("with no bundler", () => {
    const result = runNode(createProject({ "main.ts": SOURCE }), [
      "--import",
      "typeglass/register",
      "main.ts",
    ]);
    expect(result).toMatchObject({ stdout: PRINTED, stderr: "" });
  });
});

test("a tagged local class or closure can be collected", async () => {
  const folder = createProject({
    "main.ts": `
      function make() {
        const held = { big: true };
        /** @reflect */ class Local {}
        return [Local, held, /** @reflect */ () => held].map((each) => new WeakRef(each));
      }
      const references = make();
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      console.log(references.filter((each) => each.deref()).length);`,
  });
  await bundle(folder);
  expect(runNode(folder, ["--expose-gc", "out/main.js"])).toMatchObject({ stdout: "0\n", stderr: "" });
});

test("a closure that version 0.1.0 built can still be read", () => {
  const types = registerSection(
    "@typeglass:1:types:0i688jd10dbubk:{~records~:[{~kind~:~function~,~signatures~:[{~parameters~:[{~name~:~count~,~type~:~number~}],~returns~:~number~}]}]}",
  );
  const section = registerSection(
    "@typeglass:1:closures:09ds6vr0jjvjc7:{~needs~:[~0i688jd10dbubk~],~records~:[{~name~:~total~,~file~:~main.ts~,~line~:3,~type~:~0.0~,~captures~:[{~name~:~price~,~type~:~number~}]}]}",
    undefined,
    [types],
  );
  const closure = reflectClosure(
    () => 2,
    section,
    () => [[() => 2]],
    "total",
  );
  expect(capturesOf(closure)).toEqual([{ name: "price", type: typeByName("$Td"), value: 2 }]);
});
