import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  AFTER,
  BEFORE,
  BUN,
  createApp,
  EDIT,
  eventually,
  FAULT,
  FAULT_REPORT,
  NODE,
  outputOf,
  run,
  start,
  TYPEGLASS,
  writeFiles,
} from "./support/apps.js";

const PRELOAD = ["--preload", "typeglass/register"];

const FILES = {
  "build.js": `import typeglass from "typeglass/bun";
    await Bun.build({ entrypoints: ["src/main.ts"], outdir: "out", sourcemap: "linked", plugins: [typeglass({ sidecar: true })] });`,
  "src/report.test.ts": `import { test } from "bun:test"; import { report } from "./report.js";
    test("report", () => console.log(report()));`,
};

test("Bun.build makes a bundle that Bun and Node run, with its sidecar, and reports a fault", async () => {
  const app = createApp(FILES);
  await outputOf(app, [...BUN, "build.js"]);
  expect(await outputOf(app, [...BUN, "out/main.js"])).toBe(BEFORE);
  expect(await outputOf(app, [NODE, "out/main.js"])).toBe(BEFORE);
  expect(existsSync(join(app, "out/main.js.typeglass.json"))).toBe(true);
  expect(await outputOf(app, [...TYPEGLASS, "dump", "out"])).toContain("Order");
  writeFiles(app, FAULT);
  expect(await run(app, [...BUN, "build.js"])).toEqual({
    status: 1,
    output: expect.stringMatching(FAULT_REPORT),
  });
});

test("bun run and bun test take the preload, from a flag or from bunfig.toml", async () => {
  const app = createApp({
    ...FILES,
    "src/throws.ts": `import { is } from "typeglass";\n\nif (!is<{ id: number }>(1))\n  throw new Error("here");`,
  });
  expect((await run(app, [...BUN, "src/main.ts"])).output).toContain("Run bun --preload typeglass/register");
  expect(await outputOf(app, [...BUN, "run", ...PRELOAD, "src/main.ts"])).toBe(BEFORE);
  expect((await run(app, [...BUN, ...PRELOAD, "src/throws.ts"])).output).toContain("throws.ts:4:");
  writeFiles(app, { "bunfig.toml": '[test]\npreload = ["typeglass/register"]\n', ...EDIT });
  const tested = await outputOf(app, [BUN[0], "test", "--coverage"]);
  expect(tested).toContain(AFTER);
  expect(tested).toMatch(/src\/first\.ts +\| +100/);
  expect(tested).not.toContain("typeglass");
  writeFiles(app, FAULT);
  expect(await run(app, [BUN[0], "test"])).toEqual({
    status: 1,
    output: expect.stringMatching(FAULT_REPORT),
  });
});

test.each([
  ["bun --watch", [...BUN, "--watch", ...PRELOAD, "src/main.ts"]],
  ["bun --hot", [...BUN, "--hot", ...PRELOAD, "src/main.ts"]],
  ["bun test --watch", [BUN[0], "test", "--watch", ...PRELOAD]],
])("%s follows a type behind a barrel, through an error", async (_, command) => {
  const app = createApp(FILES);
  const { output } = start(app, command);
  await eventually(output).toContain(BEFORE);
  writeFiles(app, FAULT);
  await eventually(output).toMatch(FAULT_REPORT);
  writeFiles(app, EDIT);
  await eventually(output).toContain(AFTER);
});
