import { cpSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import {
  bundle,
  createProject,
  expectToCompile,
  LEAN_OPTIONS,
  runNode,
  writeFiles,
} from "../support/project.js";

const MANIFEST = {
  name: "shop",
  version: "1.2.0",
  type: "module",
  exports: "./dist/index.js",
  peerDependencies: { typeglass: "*" },
};

const LIBRARY = {
  "package.json": MANIFEST,
  "tsconfig.json": {
    compilerOptions: {
      ...LEAN_OPTIONS,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: "src",
      outDir: "dist",
    },
    include: ["src"],
  },
  "src/model/order.ts": `export interface Order { id: number; state: "open" | "paid"; lines: Line[] } export interface Line { sku: string }`,
  "src/legacy/line.ts": "export interface Line { sku: string }",
  "src/index.ts": `import { conform, conforms, is, typeOf } from "typeglass";
    import type { Order } from "./model/order.js";
    export type { Line, Order } from "./model/order.js";
    export type { Line as OldLine } from "./legacy/line.js";
    /** @protocol */ export interface Priced { price(): number }
    /** @protocol */ export interface Show<Self> { show(value: Self): string }
    export class Gift implements Priced { #wrapped = true; price() { return this.#wrapped ? 2 : 1; } }
    conform<Show<Order>>({ show: (order) => "order " + order.id });
    export const orderType = () => typeOf<Order>();
    export const isOrder = (value: unknown) => is<Order>(value);
    export const isPriced = (value: unknown) => conforms<Priced>(value);`,
};

/** As a tool that bundles declarations writes them. */
const BUNDLED_DECLARATIONS = `import type { Type } from "typeglass";
  interface Order { id: number; state: "open" | "paid"; lines: Line[] } interface Line { sku: string } interface Line$1 { sku: string }
  /** @protocol */ interface Priced { price(): number }
  /** @protocol */ interface Show<Self> { show(value: Self): string }
  declare class Gift implements Priced { #private; price(): number }
  declare const orderType: () => Type<Order>; declare const isPriced: (value: unknown) => boolean;
  export { Gift, isPriced, type Line, type Line$1 as OldLine, type Order, orderType, type Priced, type Show };`;

const APP = `import { conformers, conforms, typeOf, witness } from "typeglass";
  import { Gift, isPriced, type Line, type OldLine, type Order, orderType, type Priced, type Show } from "shop";
  class Fee implements Priced { price() { return 1; } }
  console.log(JSON.stringify({
    isSameType: typeOf<Order>() === orderType(),
    isSamePart: typeOf<Line[]>() === orderType().fields[2].type,
    isNamesakeApart: typeOf<OldLine>() !== typeOf<Line>(),
    theirsConforms: conforms<Priced>(new Gift()),
    oursConforms: isPriced(new Fee()),
    conformers: conformers<Priced>().map(({ name }) => name).sort(),
    shown: witness<Show<Order>>()?.show({ id: 7, state: "open", lines: [] }),
  }));`;

const FOUND = {
  isSameType: true,
  isSamePart: true,
  isNamesakeApart: true,
  theirsConforms: true,
  oursConforms: true,
  conformers: ["Fee", "Gift"],
  shown: "order 7",
};

describe.each([
  ["left out of its bundle", ["typeglass"]],
  ["inside its bundle", []],
])("a library with typeglass %s", (_, external) => {
  const library = createProject(LIBRARY);

  beforeAll(async () => {
    await bundle(library, { entryPoints: ["src/index.ts"], outdir: "dist", minify: true, external });
    expectToCompile(library, []);
  });

  function appWith(files, filter = () => true) {
    const app = createProject({ "node_modules/shop/package.json": MANIFEST, ...files });
    cpSync(join(library, "dist"), join(app, "node_modules/shop/dist"), { recursive: true, filter });
    return app;
  }

  test("works in an app that has no plugin", () => {
    const app = appWith({
      "main.js": `import { Gift, isOrder, isPriced, orderType } from "shop";
        console.log(isOrder({ id: 1, state: "paid", lines: [] }), isOrder({}), isPriced(new Gift()), orderType().name);`,
    });
    expect(runNode(app, ["main.js"]).stdout).toBe("true false true Order\n");
  });

  test("shares its types and conformances with an app that has one", async () => {
    const app = appWith({ "main.ts": APP });
    await bundle(app);
    expect(JSON.parse(runNode(app, ["out/main.js"]).stdout)).toEqual(FOUND);
  });

  test("also when its declarations are bundled into one file", async () => {
    const app = appWith({ "main.ts": APP }, (path) => !path.endsWith(".d.ts"));
    writeFiles(app, { "node_modules/shop/dist/index.d.ts": BUNDLED_DECLARATIONS });
    await bundle(app);
    expect(JSON.parse(runNode(app, ["out/main.js"]).stdout)).toEqual(FOUND);
  });
});
