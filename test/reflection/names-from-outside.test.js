// Each program runs in a child that may collect garbage, and prints JSON.

import { join } from "node:path";
import { expect, test } from "vitest";
import { bundle, createProject, runNode, writeFiles } from "../support/project.js";

const folder = createProject({
  "main.ts": `import { is, type TypeArgument, typeOf } from "typeglass";
    export * from "typeglass";
    export interface Page<T> { items: T[]; next: Page<T> | null }
    export const pageOf = <T>(type?: TypeArgument<T>) => typeOf<Page<T>>();
    export const isList = <T>(value: unknown, type?: TypeArgument<T>) => is<T[]>(value);
    export const names = {
      literal: typeOf<"k00000">().mangledName,
      object: typeOf<{ k00000: "k00000"[]; other: \`k00000\${number}\` | null }>().mangledName,
      union: typeOf<{ kind: "k00000" } | "k00000"[]>().mangledName,
      instance: typeOf<Page<"k00000">>().mangledName,
    };`,
  "late.ts": `import { typeOf } from "typeglass";
    export const late = typeOf<{ kind: "k00001" } | "k00001"[]>();`,
});
await bundle(folder, { entryPoints: ["main.ts", "late.ts"] });

const PRELUDE = `import * as glass from "./out/main.js";
  const { names, typeByName } = glass;
  const nameAt = (pattern, i) => pattern.replaceAll("00000", String(i).padStart(5, "0"));
  // A weak reference holds until its task ends, and a finalizer runs in a later one.
  async function collect() {
    for (let i = 0; i < 4; i++) {
      await new Promise((done) => setTimeout(done));
      gc();
    }
    return process.memoryUsage().heapUsed;
  }`;

// Compiled code lies on the heap too, and comes and goes.
const FLAGS = ["--expose-gc", "--no-opt", "--no-sparkplug", "--no-flush-bytecode"];

function run(source) {
  writeFiles(folder, { "program.js": `${PRELUDE}\n${source}` });
  const { status, stdout, stderr } = runNode(folder, [...FLAGS, join(folder, "program.js")]);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const USES = {
  "asking alone": ["literal", "type"],
  "reading fields": ["object", "type.fields.map((field) => [field.type.element, field.type.members])"],
  "reading members and names": ["union", "type.members.map((each) => [each.name, each.mangledName])"],
  checking: ["object", "[glass.is({}, type), glass.validate({ other: 1 }, type)]"],
  writing: ["union", "[glass.parse(glass.stringify([], type), type), glass.encode([], type)]"],
  "an instance of a pattern": ["instance", "[type.fields[0].type.element.value, glass.is({}, type)]"],
  "a generic function": ["literal", "[glass.pageOf(type).fields, glass.isList([], type)]"],
};

test.each(Object.entries(USES))("a name keeps no memory after %s", (_title, [pattern, use]) => {
  // A leak shows in every round. A table grows in only a few, which the median leaves out.
  const bytesPerName = run(`const COUNT = 200;
    let next = 1;
    function round() {
      for (let i = 0; i < COUNT; i++) {
        const type = typeByName(nameAt(names.${pattern}, next++));
        if (!type) throw new Error("The name gave no type.");
        ${use};
      }
      return collect();
    }
    const growth = [];
    for (let before = await round(); growth.length < 7; before += growth.at(-1)) growth.push((await round()) - before);
    console.log(growth.sort((a, b) => a - b)[3] / COUNT);`);
  // A bare entry in a table would take more.
  expect(bytesPerName).toBeLessThan(60);
});

test("a type and its parts stay unique while they are held, also in another copy of the runtime", () => {
  const facts = run(`const name = nameAt(names.union, 1);
    const type = typeByName(name);
    const part = typeByName(nameAt(names.object, 2)).fields[0].type.element;
    const page = glass.pageOf(part);
    await collect();
    const { late } = await import("./out/late.js");
    console.log(JSON.stringify([
      typeByName(name) === type,
      late === type,
      typeByName(nameAt(names.literal, 2)) === part,
      typeByName(nameAt(names.instance, 2)) === page,
    ]));`);
  expect(facts).toEqual([true, true, true, true]);
});

test("a type that is made again before its finalizer has run stays unique", () => {
  const facts = run(`const name = nameAt(names.literal, 3);
    const first = new WeakRef(typeByName(name));
    await new Promise((done) => setTimeout(done));
    gc();
    const wasCollected = first.deref() === undefined;
    const second = typeByName(name);
    await collect();
    console.log(JSON.stringify([wasCollected, typeByName(name) === second]));`);
  expect(facts).toEqual([true, true]);
});

test("the inspector's list keeps the instantiations of the program's own types, each once", () => {
  const keys = run(`typeByName(nameAt(names.literal, 4));
    const own = typeByName(names.literal);
    glass.pageOf(own);
    glass.pageOf(own);
    glass.pageOf(typeByName(nameAt(names.literal, 5)));
    await collect();
    const { instantiations } = globalThis[Symbol.for("typeglass.registry")].topics;
    const listed = [...instantiations.values()].map(({ typeArguments }) => typeArguments);
    console.log(JSON.stringify({ listed, own: own[Symbol.for("typeglass.key")] }));`);
  expect(keys.listed).toEqual([[keys.own]]);
});
