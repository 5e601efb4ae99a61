// Findings, folds and polyfills, and the settings that decide them.

import { callerParts } from "./parts.js";

const manifestWith = (settings) => JSON.stringify({ name: "app", type: "module", typeglass: settings });

const SORTING = "Array.prototype.toSorted ??= null!;";

export const PARTS = {
  ...callerParts({
    deprecated: [`import { old, list } from "./platform"; export default [old(), list().map(String)];`],
    guarded: [
      `import { hasSorting, isModern } from "./platform";
    export default [hasSorting() && [1].toSorted(), isModern ? "modern" : "old"];`,
    ],
    sorted: ["", SORTING].map((own) => `${own} export default [2, 1].toSorted();`),
    grouped: ["export default Object.groupBy([1], String);", "export default Promise.withResolvers();"],
    global: ["export default legacy();"],
    member: [`import { store } from "./barrel"; export default store.read();`],
  }),
  "main.ts#more": ["", `import "./setup";`, `import "./tests/stand-in";`],

  "platform.ts#imports": [
    `import { available } from "typeglass";`,
    `import { available } from "typeglass";\n\n`,
  ],
  "platform.ts#old": [
    "",
    "/** @deprecated */",
    "/** @deprecated Use another. */",
    "/** @available node 22 */",
  ].map((tag) => `${tag}\nexport function old(): void {}`),
  "platform.ts#list": ["[1]", "new Set([1]).values()"].map((value) => `export const list = () => ${value};`),
  "platform.ts#test": ['"toSorted" in Array.prototype', "true"].map(
    (test) => `export function hasSorting(): boolean { return ${test}; }`,
  ),
  "platform.ts#guard": ["Math.random() > 0.5", 'available("node 16")', 'available("node 22")'].map(
    (value) => `export const isModern = ${value};`,
  ),

  "store.ts": ["", "/** @deprecated */", "/** @available node, deprecated: 16 */"].map(
    (tag) =>
      `class Store {\n${tag}\nread(): void {} }\nexport const store = new Store(), other = { read() {} };`,
  ),
  "barrel.ts": [`export * from "./store";`, `export { other as store } from "./store";`],
  "globals.d.ts": ["", "/** @deprecated */"].map((tag) => `${tag}\ndeclare function legacy(): void;`),

  "setup.ts": ["", SORTING, "Object.groupBy ??= null!;", `import "./shims/extra.js";`].map(
    (text) => `${text} export {};`,
  ),
  "shims/extra.js": ["", "Promise.withResolvers ??= () => {};"],
  "unimported.ts": [undefined, `${SORTING} export {};`, `import "core-js/actual/object/group-by";`],
  "src/late.js": [undefined, "Object.groupBy ??= () => {};"],
  "tests/stand-in.ts": ["", SORTING].map((text) => `${text} export {};`),

  "package.json": [
    manifestWith({ targets: "node 18" }),
    manifestWith({ targets: "node 20" }),
    manifestWith({ targets: "node 18", polyfills: ["Array.prototype.toSorted"] }),
    manifestWith({}),
  ],
  ".browserslistrc": [undefined, "node 18", "node 22"],
};
