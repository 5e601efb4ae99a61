// Declarations, inference, imports, globals and settings.

import { callerParts } from "./parts.js";

const tsconfigWith = (options, rest) =>
  JSON.stringify({
    compilerOptions: {
      strict: true,
      lib: ["es2023"],
      types: [],
      jsx: "react",
      paths: { "@leaf": ["./leaf.ts"] },
      ...options,
    },
    ...rest,
  });

const caller = (imports, call) =>
  `import { is, typeOf, validate } from "typeglass"; ${imports}\nexport default ${call};`;

const typeOfExport = (file, name, type = `typeof ${name}`) => [
  caller(`import { ${name} } from "./${file}";`, `typeOf<${type}>()`),
];

const resultOf = (file, name) => typeOfExport(file, name, `ReturnType<typeof ${name}>`);

const CALLERS = {
  branch: ["is", "validate"].map((name) =>
    caller(`import type { Branch } from "./barrel";`, `${name}<Branch>(1)`),
  ),
  namespace: [caller(`import type * as all from "./barrel";`, "typeOf<all.Branch>()")],
  inline: [caller("", `typeOf<import("./leaf").Leaf>()`)],
  global: [caller("", "typeOf<Shared>()")],
  wrapper: ["Leaf", "Leaf[]", "Shared"].map(
    (type) =>
      `import { load } from "./load"; import type { Leaf } from "@leaf"; export default load<${type}>(1);`,
  ),
  inferredWrapper: [`import { client } from "./client"; export default client.fetchOne({ id: 1 });`],
  money: [caller(`import type { Wallet } from "./wallet";`, "typeOf<Wallet>()")],
  tagged: [caller(`import type { Account } from "./leaf";`, "validate<Account>(1)")],
  merged: [caller(`import type { Merged } from "./leaf";`, "typeOf<Merged>()")],
  default: [caller(`import settings from "./values";`, "typeOf<typeof settings>()")],
  data: [caller(`import type data from "./data.json";`, "typeOf<typeof data>()")],
  inferred: resultOf("values", "make"),
  annotated: resultOf("values", "annotated"),
  empty: resultOf("values", "act"),
  local: resultOf("values", "makeLocal"),
  narrowed: typeOfExport("values", "narrowed"),
  reassigned: resultOf("values", "readMode"),
  expando: typeOfExport("values", "handler", `(typeof handler)["label"]`),
  field: typeOfExport("values", "Counter", `Counter["count"]`),
  enum: typeOfExport("values", "Level", "Level"),
  view: resultOf("view", "View"),
  heir: [`import { Base } from "./money"; export default class Heir extends Base {}`],
};

export const PARTS = {
  ...callerParts(
    Object.fromEntries(
      Object.entries(CALLERS).map(([name, versions]) => [name, [...versions, `// A note.\n${versions[0]}`]]),
    ),
  ),
  "main.ts#more": ["", `export * from "./money";`, `export const lazy = () => import("./outside/extra");`],

  "leaf.ts#leaf": ["string", "Id", '"a" | "b"', "[number, Id?]"].map(
    (type) => `export interface Leaf { /** ${type.length} */ value: ${type} }`,
  ),
  "leaf.ts#id": [
    "type Id = string;",
    "type Id = 1 | 2;",
    "/** @minLength 2 */\ntype Id = string;",
    "type Id = string; /** @minLength 4 */",
    "type Id = string;\n/** @minLength 4 */",
    "type Id = Missing;",
  ],
  "leaf.ts#tags": ["", "/** @minLength 3 */", "/** @format email */", "/** A note. */"].map(
    (tag) => `export interface Account {\n${tag}\nname: string }`,
  ),
  "leaf.ts#merged": [
    "export interface Merged { a: 1 } export interface Merged { b: 2 }",
    "export interface Merged { b: 2 } export interface Merged { a: 1 }",
  ],
  "leaf.ts#sibling": ["export type Sibling = 1;", "export type Sibling = 2;", "export type Sibling = ;"],
  "leaf.ts#unused": ["", "export const unused = 1;", "console.log(1);"],
  "other-leaf.ts": ["export type Leaf = Date;", "export type Leaf = bigint;"],
  "branch/index.ts#imports": [
    `import type { Leaf } from "@leaf";`,
    `import type { Account as Leaf } from "../leaf";`,
    `import type { Leaf } from "../other-leaf";`,
  ],
  "branch/index.ts#type": ["Leaf", '"b" | "a"', "Leaf | Extra", "Shared[]", "{ self?: Branch }"].map(
    (type) => `export interface Extra { extra: true } export interface Branch { field: ${type} }`,
  ),
  "branch.ts": [undefined, "export interface Branch { nearer: 1 }"],
  "barrel.ts": [
    `export type * from "./branch";`,
    `export type { Branch } from "./branch/index.js";`,
    `export type { Leaf as Branch } from "@leaf";`,
    `export type * from "./branch"; export interface Branch { own: true }`,
  ],

  "globals.d.ts": [
    "interface Shared { a: 1 }",
    "interface Shared { b: 2 }",
    `interface Shared { leaf: import("./leaf").Leaf }`,
  ],
  "more/globals.d.ts": [undefined, "interface Shared { more?: string }"],
  "outside/extra.ts": ["export {};", "export {}; declare global { interface Shared { outside: 1 } }"],
  "augment.ts": [
    undefined,
    "export {};",
    `export {}; declare module "./leaf" { interface Leaf { added: Sibling } }`,
    `import type { Account } from "./leaf"; declare global { interface Shared { account: Account } }`,
  ],
  "data.json": ['{ "a": 1 }', '{ "a": "1" }'],

  "money.ts#class": [
    "export class Money { cents = 0 }",
    ...["", "this.#cents = _;"].map(
      (body) => `export class Money { #cents = 0; set(_: number): void { ${body} } }`,
    ),
  ],
  "money.ts#protocol": ["", "/** @protocol */"].map(
    (tag) => `${tag} export interface Priced { cents: number }`,
  ),
  "money.ts#base": ["", "implements Priced"].map((clause) => `export class Base ${clause} { cents = 0 }`),
  "wallet.ts": [`import type { Money } from "./money";`, `import { Money } from "./money";`].map(
    (line) => `${line} export interface Wallet { cash: Money }`,
  ),
  "load.ts": [
    `import { cast, type TypeArgument } from "typeglass"; export const load = <T>(value: unknown, type?: TypeArgument<T>) => cast<T[]>(value);`,
    "export const load = <T>(value: unknown) => value as T;",
  ],
  "client.ts": [
    "export const client = { fetchOne: <T>(value: T) => value };",
    `import type { TypeArgument } from "typeglass"; export const client = { fetchOne: <T>(value: T, type?: TypeArgument<T>) => type };`,
  ],

  "values.ts#import": [`import { seed } from "./seed";`, `import { other as seed } from "./seed";`],
  "values.ts#helper": ["1", '"one"', "seed"].map(
    (value) => `function helper(_: number) { return ${value}; }`,
  ),
  "values.ts#make": ["{ a: 1 }", "{ a: helper(1) }", "[seed]"].map(
    (value) => `export function make(_ = 0) { return ${value}; }`,
  ),
  "values.ts#annotated": [
    ": string { return _; }",
    ": string { return _ + _; }",
    ": number { return 1; }",
    " { return [_]; }",
  ].map((rest) => `export function annotated(_: string)${rest}`),
  "values.ts#act": [
    "function act(_ = 0) { _++; }",
    "function act(_ = 0) { if (_) return 1; }",
    "const act = (_ = 0) => { _++; };",
    "const act = (_ = 0) => { throw _; };",
  ].map((text) => `export ${text}`),
  "values.ts#namesake": ["", "void [0].map(() => { class Local {} });"],
  "values.ts#local": [
    "export const makeLocal = [0].map(() => () => { class Local { a = 1 } return new Local(); })[0];",
    "export const makeLocal = () => 1;",
  ],
  "values.ts#source": [
    "declare const source: string | number | undefined;",
    "declare const source: string | boolean;",
  ],
  "values.ts#narrowing": ["", "if (!source) throw 1;", `if (typeof source !== "string") throw 1;`],
  "values.ts#narrowed": ["export const narrowed = source;", "export const narrowed = [source];"],
  "values.ts#mode": [
    `let mode: 1 | "two" = 1; export const readMode = () => mode;`,
    `let mode: 1 | "two" = "two"; export const readMode = () => mode;`,
  ],
  "values.ts#assignment": ["", "mode = 1;"].map((text) => `export function reset(_ = 0): void { ${text} }`),
  "values.ts#handler": ["export function handler(_ = 0) {}", "export function handler(_ = 1) {}"],
  "values.ts#expando": ['handler.label = "a";', "handler.label = 1;", "handler.label = seed;"],
  "values.ts#counter": ["0", '"none"'].map(
    (value) => `export class Counter { count; constructor() { this.count = ${value}; } }`,
  ),
  "values.ts#enum": ["const BASE = 1;", "const BASE = 5;"].map(
    (text) => `${text} export enum Level { Low = BASE, High }`,
  ),
  "values.ts#default": [
    "export default { port: 1 };",
    "export default { port: seed };",
    "export { seed as default };",
  ],
  // The same text under two names is a rename.
  "seed.ts": ["1", "true"]
    .map((value) => `export const seed = ${value}, other = [${value}];`)
    .concat([undefined]),
  "seed/index.ts": ["export const seed = 1n, other = null;", 'export const seed = "seed", other = null;'],

  "react.ts": ["a: 1", "b: 2"].map(
    (
      field,
    ) => `export declare namespace React { namespace JSX { interface Element { ${field} } interface IntrinsicElements { p: {} } } }
      export const React = { createElement() {} };`,
  ),
  "view.tsx#import": [`import { React } from "./react";`, `// A note.\nimport { React } from "./react";`],
  "view.tsx#view": [
    "return <p>one</p>;",
    "return <p>two</p>;",
    "if (_) return null; return <p />;",
    "if (_) return <p />;",
    "return _;",
  ].map((body) => `export function View(_: number) { ${body} }`),

  "tsconfig.json": [
    tsconfigWith({}, { exclude: ["outside"] }),
    tsconfigWith({ paths: { "@leaf": ["./other-leaf.ts"] }, lib: ["esnext"] }, { exclude: ["outside"] }),
    tsconfigWith({ exactOptionalPropertyTypes: true, lib: ["esnext"] }, { exclude: ["more"] }),
  ],
  "package.json": ["1.0.0", "2.0.0"].map((version) =>
    JSON.stringify({ name: "app", type: "module", version }),
  ),
};
