// Every kind of change that a caller depends on. Each case's program prints "false" before it and "true" after.

import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { LEAN_OPTIONS, writeFiles } from "../support/project.js";

const NUMBER = "export interface T { retries: number }";
const STRING = "export interface T { retries: string }";

const caller = (imports) => `import { is } from "typeglass"; ${imports}
export const verdict = is<T>({ retries: "3" });`;

const FROM_TYPES = caller(`import type { T } from "./types.js";`);
const write = (files) => (folder) => writeFiles(folder, files);
const withPaths = (target) => ({ compilerOptions: { ...LEAN_OPTIONS, paths: { "@types": [target] } } });

export const EDITS = {
  "a type behind a type-only import": {
    files: { "caller.ts": FROM_TYPES, "types.ts": NUMBER },
    edit: write({ "types.ts": STRING }),
  },
  "a type behind a mixed import": {
    files: {
      "caller.ts": caller(`import { one, type T } from "./types.js"; void one;`),
      "types.ts": `${NUMBER} export const one = 1;`,
    },
    edit: write({ "types.ts": `${STRING} export const one = 1;` }),
  },
  "a type behind a barrel": {
    files: { "caller.ts": FROM_TYPES, "types.ts": `export type * from "./deep.js";`, "deep.ts": NUMBER },
    edit: write({ "deep.ts": STRING }),
  },
  "a new file with a module augmentation, in a new folder": {
    files: {
      "caller.ts": FROM_TYPES,
      "types.ts": "export interface Kinds { a: number } export type T = { retries: Kinds[keyof Kinds] }",
    },
    edit: write({
      "more/kinds.ts": `export {}; declare module "../types.js" { interface Kinds { b: string } }`,
    }),
  },
  "a deleted global declaration": {
    files: {
      "caller.ts": caller(""),
      "base.d.ts": "interface T { retries: string }",
      "extra.d.ts": "interface T { limit: number }",
    },
    edit: (folder) => rmSync(join(folder, "extra.d.ts")),
  },
  "a renamed file that takes over an import": {
    files: {
      "caller.ts": caller(`import type { T } from "./types";`),
      "types/index.ts": NUMBER,
      "draft.ts": STRING,
    },
    edit: (folder) => renameSync(join(folder, "draft.ts"), join(folder, "types.ts")),
  },
  "JSON whose type is used": {
    files: {
      "caller.ts": caller(`import type sample from "./sample.json"; type T = typeof sample;`),
      "sample.json": { retries: 1 },
    },
    edit: write({ "sample.json": { retries: "1" } }),
  },
  "an extended tsconfig": {
    files: {
      "caller.ts": caller(`import type { T } from "@types";`),
      "tsconfig.json": { extends: "./base.json" },
      "base.json": withPaths("./old.ts"),
      "old.ts": NUMBER,
      "new.ts": STRING,
    },
    edit: write({ "base.json": withPaths("./new.ts") }),
  },
  "a linked workspace package outside the root": {
    files: {
      "caller.ts": caller(`import type { T } from "shared";`),
      "../../shared/package.json": { name: "shared", types: "index.ts" },
      "../../shared/index.ts": NUMBER,
    },
    prepare(folder) {
      mkdirSync(join(folder, "node_modules"));
      symlinkSync(join(folder, "../../shared"), join(folder, "node_modules/shared"), "junction");
    },
    edit: write({ "../../shared/index.ts": STRING }),
  },
  "a function that comes to take a type": {
    files: {
      "caller.ts": `import { knows } from "./knows.js"; export const verdict = knows(1);`,
      "knows.ts": "export const knows = <T>(_value: T, type?: unknown) => type !== undefined;",
    },
    edit: write({
      "knows.ts": `import type { TypeArgument } from "typeglass";
        export const knows = <T>(_value: T, type?: TypeArgument<T>) => type !== undefined;`,
    }),
  },
};
