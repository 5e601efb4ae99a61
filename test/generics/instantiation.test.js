// The checker is the oracle: a pattern instantiated at run time must be what the compiler makes of it written out.

import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { bundle, createProject, runNode } from "../support/project.js";

const PATTERNS = [
  "T[]",
  "readonly T[]",
  "Page<T>",
  "Page<Page<T>[]>",
  "T | null",
  "undefined | T | string",
  "Map<string, T>",
  "Set<T>",
  "Promise<T>",
  "Record<string, T>",
  "{ item: T }",
  "{ item?: T; readonly [key: `x${string}`]: T[] }",
  "{\n/** Some. @minItems 1 */ list: T[] }",
  "[first: T, second?: T, ...rest: T[]]",
  "(item: T, other?: T) => T",
  "Maybe<T>",
  "Json<T>",
  "Result<T>",
  "Swap<T, string>",
  "Stack<T>",
  "Linked<T>",
  "Pick<Page<T>, 'items'>",
  "Exact<{ item: T }>",
  "Stamped<T>",
  "T & { extra: 1 }",
  "NonNullable<T>",
];
const ARGUMENTS = [
  "User",
  "string",
  "'on'",
  "boolean",
  "null",
  "undefined",
  "unknown",
  "never",
  "u8",
  "Email",
  "Mode",
  "Level",
  "Date",
  "number | undefined",
  "Maybe<User>",
  "Page<User>",
  "{ id: string }",
  "Promise<User>",
];

/** The checker names and orders an intersection with a union or a sized number in ways that records do not tell. */
const isComparable = (pattern, argument) =>
  !/&|Stamped|NonNullable/.test(pattern) || !/^(boolean|Mode|Level|u8|Email)$/.test(argument);

const cases = PATTERNS.flatMap((pattern, number) =>
  ARGUMENTS.filter((argument) => isComparable(pattern, argument)).map((argument) => ({
    written: pattern.replace(/\bT\b/g, argument.includes("|") ? `(${argument})` : argument),
    call: `pattern${number}<${argument}>()`,
  })),
);

const PROGRAM = `
import { typeOf, type Exact, type TypeArgument, type u8 } from "typeglass";
import type { Email, Json, Level, Linked, Maybe, Mode, Page, Result, Stack, Stamped, Swap, User } from "./models.js";
${PATTERNS.map((each, i) => `const pattern${i} = <T>(type?: TypeArgument<T>) => typeOf<${each}>();`).join("\n")}
export const instantiated = () => [${cases.map(({ call }) => call).join(",\n")}];
`;

// Types are interned, so whichever comes first supplies the record. Each side is described in a process of its own.
const DESCRIBE = `
const outline = (type, depth) => depth === 0 ? type.mangledName : {
  name: type.name, kind: type.kind, constraints: type.constraints,
  fields: [...type.fields, ...type.elements].map((each) => ({ ...each, type: outline(each.type, depth - 1) })),
  parts: [...type.members, type.element, type.key].filter(Boolean).map((each) => outline(each, depth - 1)),
};
const first = (await import(process.argv[2])).default();
const outlines = first.map((type) => outline(type, 3));
const second = (await import(process.argv[3])).default();
console.log(JSON.stringify(outlines.map((each, i) => ({ ...each, isShared: first[i] === second[i] }))));
`;

let instantiated;
let written;
beforeAll(async () => {
  const [imports] = PROGRAM.split("const pattern0");
  const folder = createProject({
    "models.ts": readFileSync(new URL("programs/models.ts", import.meta.url), "utf8"),
    "instantiated.ts": PROGRAM.replace("export const instantiated =", "export default"),
    "written.ts": `${imports} export default () => [${cases.map((each) => `typeOf<${each.written}>()`).join(",\n")}];`,
    "describe.js": DESCRIBE,
  });
  await bundle(folder, { entryPoints: ["instantiated.ts", "written.ts"] });
  const run = (...names) => {
    const paths = names.map((name) => `./out/${name}.js`);
    const { stdout, stderr } = runNode(folder, ["describe.js", ...paths], { maxBuffer: 1e8 });
    expect(stderr).toBe("");
    return JSON.parse(stdout);
  };
  [instantiated, written] = [run("instantiated", "written"), run("written", "instantiated")];
});

test("an instance is the very object of the type written out, whichever bundle comes first", () => {
  const unshared = cases.flatMap((each, i) =>
    instantiated[i].isShared && written[i].isShared
      ? []
      : `${each.written}: ${instantiated[i].name} for ${written[i].name}`,
  );
  expect(unshared).toEqual([]);
});

test("and has the same parts", () => {
  const differing = cases.filter(
    (_, i) => written[i].isShared && JSON.stringify(instantiated[i]) !== JSON.stringify(written[i]),
  );
  expect(differing.map((each) => each.written)).toEqual([]);
});
