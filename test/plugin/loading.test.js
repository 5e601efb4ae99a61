// The checker is given less than the whole project. These hold what it is given to what the compiler's parser says.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { getLibFiles } from "@ts-morph/common";
import { expect, test } from "vitest";
import { LIBRARY_FOLDER, libraryText } from "../../dist/compiler/loading/standard-library.js";
import { Inputs } from "../../dist/compiler/project/inputs.js";
import { previewOf } from "../../dist/compiler/project/parsing/preview.js";
import { withGlobalsOnDemand, Workspace } from "../../dist/compiler/project/workspace.js";
import { ts } from "../../dist/compiler/typescript.js";
import { createProject, repositoryRoot } from "../support/project.js";

test("the standard library is ts-morph's", () => {
  const differing = getLibFiles().filter(
    ({ fileName, text }) => libraryText(`${LIBRARY_FOLDER}/${fileName}`) !== text,
  );
  expect(differing.map(({ fileName }) => fileName)).toEqual([]);
});

/** What a program and a checker make of one file. */
function factsOf(path, text) {
  const references = [];
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.ESNext);
  const options = { noLib: true, noResolve: true, types: [], module: ts.ModuleKind.Preserve };
  const host = {
    ...ts.createCompilerHost(options),
    getSourceFile: (name) => (name === path ? file : undefined),
    resolveModuleNameLiterals(literals) {
      const imports = literals.filter(({ parent }) => !ts.isModuleDeclaration(parent));
      references.push(
        ...imports.map((each) => `${each.text} ${ts.getModeForUsageLocation(file, each, options)}`),
      );
      return literals.map(() => ({}));
    },
  };
  const checker = ts.createProgram({ rootNames: [path], options, host }).getTypeChecker();
  const globals = [
    ...checker.resolveName("globalThis", undefined, ts.SymbolFlags.Module, false).exports.values(),
  ];
  const directives = [file.referencedFiles, file.typeReferenceDirectives, file.libReferenceDirectives];
  return {
    references: [[...new Set(references)], ...directives.map((list) => list.map(({ fileName }) => fileName))],
    globals: globals.filter(({ declarations }) => declarations?.length).map(({ name }) => name),
  };
}

const filesUnder = (folder) =>
  readdirSync(join(repositoryRoot, folder), { recursive: true })
    .filter((path) => /\.[cm]?tsx?$/.test(path))
    .map((path) => join(repositoryRoot, folder, path).replaceAll("\\", "/"))
    .map((path) => [path, readFileSync(path, "utf8")]);

const AWKWARD = [
  [
    "a.d.ts",
    `// import "no";\n/* declare var no; */ declare var a: Map<1, 2>, b: { c: 1, d: 2 }, e\ndeclare const enum F {} declare function g(): "}"`,
  ],
  [
    "a.d.ts",
    `import x = require("x"); export type A = import("y").B; export * from "z"; declare global { var a: 1; namespace b.c {} }`,
  ],
  [
    "a.d.ts",
    `declare module "a" { import b from "b"; import c from "./c"; global { interface D {} } } declare module "e";`,
  ],
  [
    "a.d.ts",
    "declare namespace a { export const b: 1 } type C = `${1 extends 2 ? `{` : ''}`; interface D {}",
  ],
  ["a.d.ts", "export as namespace A; export = B; declare class B { import(): 1; from: 'x' }"],
  ["a.d.ts", "declare abstract class A {} declare module B {} "],
  ["a.d.ts", "declare let { c, d }: any;"],
  ["a.d.ts", "declare const a: 1; import E = B.f;"],
  [
    "a.tsx",
    `// import "no"\nimport a, { type b } from 'a'\nexport * as c from "c";\nconst d = <p>it's from</p>;`,
  ],
  ["a.ts", `import "a"; const b = () => import("b");`],
  ["a.ts", `import "a"; const b = 1; export { c } from "c";`],
  ["a.ts", `import "a"; declare global { var b: 1 }`],
];

test.each([
  [
    "the DOM",
    () =>
      getLibFiles()
        .filter(({ fileName }) => fileName === "lib.dom.d.ts")
        .map(({ fileName, text }) => [`/${fileName}`, text]),
  ],
  ...[
    "node_modules/@types/node",
    "node_modules/vite/types",
    "node_modules/hono/dist/types/jsx",
    "plugin",
  ].map((folder) => [folder, () => filesUnder(folder)]),
  ["awkward files", () => AWKWARD.map(([path, text]) => [`/${path}`, text])],
])("a preview has a file's references and all its globals: %s", (_, list) => {
  const files = list().filter(([path, text]) => previewOf(path, text));
  expect(files.length).toBeGreaterThan(list().length / 3);
  for (const [path, text] of files) {
    const [preview, facts] = [previewOf(path, text), factsOf(path, text)];
    expect(factsOf(path, preview.text).references, text.slice(0, 99)).toEqual(facts.references);
    expect(
      facts.globals.filter((name) => !preview.globals.has(name)),
      text.slice(0, 99),
    ).toEqual([]);
  }
});

const folder = createProject(
  {
    "globals.d.ts":
      "interface Date { ours: 1 } interface Array<T> { ours: T } interface Location { ours: 1 }",
    "augment.d.ts": "export type Local = 1; declare global { interface Crypto { ours: 1 } var ours: Crypto }",
    "main.ts": `import type { Stats } from "node:fs";
      export type Plain = { a: string[] }; export type Merged = Date; export type List = string[]; export type Dom = Location;
      export type FromNode = ErrorConstructor; export type Module = Stats; export type Block = typeof ours; export type Whole = typeof globalThis;`,
  },
  { packages: ["@types/node"], compilerOptions: { lib: ["es2022", "dom"], types: ["node"] } },
);
const main = join(folder, "main.ts").replaceAll("\\", "/");
const whole = new Workspace(folder, new Inputs());

function propertiesOf(name, { snapshot: { checker }, sourceFile }) {
  const type = checker.getTypeAtLocation(sourceFile.statements.find((each) => each.name?.text === name));
  return type.getProperties().map((each) => `${each.name.replace(/@\d+$/, "")} ${each.declarations?.length}`);
}

test.each([
  ["Plain", 1],
  ["List", 1],
  ...["Merged", "Dom", "FromNode", "Module", "Block", "Whole"].map((name) => [name, 2]),
])("%s is the same with globals on demand as with all of them", (name, leastAttempts) => {
  const workspace = new Workspace(folder, new Inputs());
  let attempts = 0;
  const properties = withGlobalsOnDemand(
    () => (attempts++, propertiesOf(name, workspace.locate(main).open())),
  );
  expect(properties.toSorted()).toEqual(propertiesOf(name, whole.open(main)).toSorted());
  if (leastAttempts === 1) expect(attempts).toBe(1);
});
