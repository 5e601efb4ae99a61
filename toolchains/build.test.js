// `typeglass build`, against each version of tsc itself.

import { existsSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  AFTER,
  BEFORE,
  createApp,
  EDIT,
  eventually,
  FAULT,
  FAULT_REPORT,
  here,
  installed,
  MANIFEST,
  NODE,
  OPTIONS,
  outputOf,
  read,
  run,
  start,
  TYPEGLASS,
  writeFiles,
} from "./support/apps.js";

const BUILD = [...TYPEGLASS, "build"];
const EMIT = { rootDir: "src", outDir: "dist", declaration: true, declarationMap: true, sourceMap: true };

function link(app, name, target) {
  mkdirSync(join(app, "node_modules"), { recursive: true });
  symlinkSync(target, join(app, "node_modules", name), "junction");
}

const filesIn = (app, folder) =>
  Object.fromEntries(
    readdirSync(join(app, folder), { recursive: true })
      .filter((name) => statSync(join(app, folder, name)).isFile())
      .map((name) => [name, read(app, `${folder}/${name}`)]),
  );

describe.each([
  [
    "TypeScript 5, as CommonJS",
    installed("typescript-5"),
    "commonjs",
    { module: "commonjs", target: "es2021", baseUrl: "." },
  ],
  ["TypeScript 6, as ES modules", installed("typescript"), "module", {}],
  [
    "TypeScript 7, whose place the carried compiler takes",
    here("../node_modules/typescript"),
    "commonjs",
    {},
  ],
])("with %s", (name, typescript, type, options) => {
  test("it writes and reports what tsc does, but for the calls", async () => {
    const line = `export const fail = () => { if (!is<{ é: Level }>(Level.High)) throw new Error("世界"); };`;
    const app = createApp(
      {
        "src/level.ts": "export const enum Level { High = 7 }",
        "src/fail.ts": `import { is } from "typeglass";\nimport { Level } from "./level.js";\n${line}\nfail();`,
        "src/wrong.ts": `import { is } from "typeglass"; is<1>(1); export const wrong: number = "1";`,
      },
      { manifest: { type }, compilerOptions: { ...EMIT, ...options } },
    );
    link(app, "typescript", typescript);
    const tsc = await run(app, [NODE, join(typescript, "bin/tsc")]);
    expect(tsc.output).toMatch(/^src\/wrong.ts\(1,56\): error TS2322.*\n$/);
    const expected = filesIn(app, "dist");
    expect((await run(app, [NODE, "dist/main.js"])).output).toContain("`typeglass build` in place of tsc");

    expect(await run(app, BUILD)).toEqual({ status: 1, output: tsc.output });
    const written = filesIn(app, "dist");
    expect(Object.keys(written)).toEqual(Object.keys(expected));
    // The native compiler's maps differ in detail from those of the one in JavaScript.
    const isCompared = (path) => !name.includes("7") || !path.endsWith(".map");
    const differing = Object.keys(written).filter(
      (path) => isCompared(path) && written[path] !== expected[path],
    );
    expect([...new Set(differing.map((path) => path.replace(/\.js(\.map)?$/, "")))].sort()).toEqual([
      "fail",
      "first",
      "model/money",
      "report",
      "wrong",
    ]);
    expect(Object.values(written).join()).not.toContain(".typeglass");
    expect(written["fail.js"]).toContain("7 /* Level.High */");
    expect(await outputOf(app, [NODE, "dist/main.js"])).toBe(BEFORE);
    expect((await run(app, [NODE, "--enable-source-maps", "dist/fail.js"])).output).toContain(
      `src/fail.ts:3:${line.indexOf("new") + 1}`,
    );
  });
});

test.each(["commonjs", "module"])(
  "a NestJS service of type %s injects by metadata and checks a body",
  async (type) => {
    const app = createApp(
      {
        "src/orders.service.ts": `import { Injectable } from "@nestjs/common"; import { report } from "./report.js";
        @Injectable() export class OrdersService { report() { return report(); } }`,
        "src/orders.controller.ts": `import { BadRequestException, Body, Controller, Post } from "@nestjs/common"; import { validate } from "typeglass";
        import type { Order } from "./model/index.js"; import { OrdersService } from "./orders.service.js";
        @Controller() export class OrdersController {
          constructor(private readonly orders: OrdersService) {}
          @Post() create(@Body() body: unknown) {
            const { issues } = validate<Order>(body);
            if (issues) throw new BadRequestException(issues[0].message);
            return this.orders.report();
          }
        }`,
        "src/main.ts": `import "reflect-metadata"; import { Module } from "@nestjs/common"; import { NestFactory } from "@nestjs/core";
        import { OrdersController } from "./orders.controller.js"; import { OrdersService } from "./orders.service.js";
        @Module({ controllers: [OrdersController], providers: [OrdersService] }) class AppModule {}
        void NestFactory.create(AppModule, { logger: ["error"] }).then(async (app) => {
          await app.listen(0, "127.0.0.1");
          console.log(await app.getUrl());
        });`,
        "tsconfig.build.json": { extends: "./tsconfig.json", exclude: ["**/*.spec.ts"] },
        "src/orders.spec.ts": "not TypeScript",
      },
      {
        manifest: { type },
        compilerOptions: {
          ...EMIT,
          experimentalDecorators: true,
          emitDecoratorMetadata: true,
          incremental: true,
        },
      },
    );
    expect(await outputOf(app, [...BUILD, "-p", "tsconfig.build.json"])).toBe("");
    const { output } = start(app, [NODE, "dist/main.js"]);
    await eventually(output).toMatch(/http:\/\/127\.0\.0\.1:\d+\n/);
    const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(output());
    const post = async (socks) => {
      const body = JSON.stringify({ status: "open", socks });
      return (
        await fetch(url, { method: "POST", headers: { "content-type": "application/json" }, body })
      ).text();
    };
    expect(await post(2)).toBe(BEFORE);
    expect(JSON.parse(await post(3))).toMatchObject({ statusCode: 400, message: "Socks come in pairs" });
  },
);

test("--watch follows a type behind a barrel and a new file, and keeps the last script through an error", async () => {
  const app = createApp({}, { compilerOptions: EMIT });
  const { output } = start(app, [...BUILD, "--watch"]);
  const answer = async () => (await run(app, [NODE, "dist/main.js"])).output.trim();
  await eventually(output).toContain("Found 0 errors. Watching for file changes.");
  const untouched = statSync(join(app, "dist/first.js")).mtimeMs;
  writeFiles(app, FAULT);
  await eventually(output).toMatch(FAULT_REPORT);
  expect(await answer()).toBe(BEFORE);
  writeFiles(app, { ...EDIT, "src/deep/er/new.ts": "export const added = 1;" });
  await eventually(answer).toBe(AFTER);
  await eventually(() => existsSync(join(app, "dist/deep/er/new.js"))).toBe(true);
  expect(statSync(join(app, "dist/first.js")).mtimeMs).toBe(untouched);

  const watched = filesIn(app, "dist");
  rmSync(join(app, "dist"), { recursive: true });
  await outputOf(app, BUILD);
  expect(filesIn(app, "dist")).toEqual(watched);
});

test("referenced projects are built first, and an edit to one reaches the next", async () => {
  const project = (references) => ({
    compilerOptions: { ...OPTIONS, ...EMIT, composite: true },
    include: ["src"],
    references,
  });
  const app = createApp({
    "package.json": { ...MANIFEST, exports: { "./*": "./dist/*.js" }, dependencies: { typeglass: "*" } },
    "tsconfig.json": project([]),
    "site/package.json": { name: "site", type: "module" },
    "site/tsconfig.json": project([{ path: ".." }]),
    "site/src/main.ts": `import { conforms, is } from "typeglass"; import { first } from "orders/first";
      import { Money, type Priced } from "orders/model/index"; import type { Status } from "orders/model/status";
      console.log(is<Status>("sent"), is<Money>(first<Money>([new Money()])), conforms<Priced>(new Money()));`,
    "all.json": { files: [], references: [{ path: "site" }] },
  });
  link(join(app, "site"), "orders", app);
  const { output } = start(app, [...BUILD, "-p", "all.json", "--watch"]);
  await eventually(output).toContain("Watching");
  expect(output()).toMatch(/^Found 0 errors/);
  const answer = async () => (await run(app, [NODE, "site/dist/main.js"])).output.trim();
  expect(await answer()).toBe("false true true");
  writeFiles(app, EDIT);
  await eventually(answer).toBe("true true true");
});
