import { describe, expect, test } from "vitest";
import {
  AFTER,
  BEFORE,
  createApp,
  EDIT,
  eventually,
  FAULT,
  FAULT_REPORT,
  installed,
  NODE,
  outputOf,
  read,
  run,
  start,
  writeFiles,
} from "./support/apps.js";

const JEST = [installed("jest/bin/jest.js"), "--cacheDirectory=.cache", "--no-watchman"];
const MODES = { CommonJS: [NODE, ...JEST], "ES module": [NODE, "--experimental-vm-modules", ...JEST] };
const jest = { preset: "typeglass" };

const REPORT_TEST = {
  "test/report.test.ts": `import { report } from "../src/report.js"; test("report", () => console.log(report()));`,
};

describe.each(Object.entries(MODES))("in %s mode", (mode, command) => {
  const manifest = { jest, type: mode === "CommonJS" ? "commonjs" : "module" };

  test("the preset alone runs the app, and the cache notices a type-only import", async () => {
    const app = createApp(REPORT_TEST, { manifest });
    expect(await outputOf(app, command)).toContain(BEFORE);
    writeFiles(app, EDIT);
    expect(await outputOf(app, [...command, "--findRelatedTests", "src/model/status.ts"])).toContain(AFTER);
    writeFiles(app, FAULT);
    expect(await run(app, command)).toEqual({ status: 1, output: expect.stringMatching(FAULT_REPORT) });
  });

  test("coverage counts only what was written, and a failure has its line and column", async () => {
    const line = `  expect(is<{ é: Date }>({}) && "世界").toBe(true);`;
    const app = createApp(
      {
        ...REPORT_TEST,
        "src/sign.ts": `import { is } from "typeglass";\nexport function sign(value: unknown) {\n  if (is<number>(value)) return 1;\n  return 0;\n}`,
        "test/sign.test.ts": `import { is } from "typeglass";\nimport { sign } from "@/sign";\ntest("fails", () => {\n  sign(1);\n${line}\n});`,
      },
      { manifest, compilerOptions: { paths: { "@/*": ["./src/*"] } } },
    );
    const { output } = await run(app, [...command, "--coverage", "--coverageReporters=json", "--runInBand"]);
    expect(output).toContain(`test/sign.test.ts:5:${line.indexOf("toBe") + 1}`);
    const missed = Object.values(JSON.parse(read(app, "coverage/coverage-final.json"))).flatMap((file) =>
      [
        [file.s, file.statementMap],
        [file.f, file.fnMap],
      ].flatMap(([counts, places]) =>
        Object.keys(counts)
          .filter((id) => counts[id] === 0)
          .map((id) => `${file.path.slice(app.length)}:${(places[id].loc ?? places[id]).start.line}`),
      ),
    );
    // Money's method, the look-alike's, and the branch of sign that the test leaves out.
    expect([...new Set(missed)].sort()).toEqual([
      "/src/model/money.ts:10",
      "/src/model/money.ts:9",
      "/src/report.ts:14",
      "/src/sign.ts:4",
    ]);
  });
});

test("mocks are hoisted, exports can be spied on, and Nest gets its decorator metadata", async () => {
  const app = createApp(
    {
      "src/clock.ts": "export const now = () => 1; export class Clock {}",
      "test/mock.test.ts": `import { jest } from "@jest/globals"; import { is } from "typeglass";
        import { report } from "../src/report"; import * as clock from "../src/clock";
        jest.mock("../src/first", () => ({ first: () => ({ socks: "mocked" }) }));
        test("mocks", () => {
          expect(report()).toContain("mocked");
          jest.spyOn(clock, "now").mockReturnValue(2);
          expect(is<2>(clock.now())).toBe(true);
        });`,
      "test/metadata.test.ts": `import "reflect-metadata"; import { is } from "typeglass"; import { Clock } from "../src/clock";
        const Injectable = (_: unknown) => {};
        @Injectable class Service { constructor(readonly clock: Clock) {} }
        test("metadata", () => expect([is<1>(1), Reflect.getMetadata("design:paramtypes", Service)]).toEqual([true, [Clock]]));`,
      "test/plain.test.js": `const { now } = require("../src/clock"); jest.mock("../src/clock");
        test("JavaScript still goes through Babel", () => expect(now()).toBeUndefined());`,
    },
    {
      manifest: { jest, type: "commonjs" },
      compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true },
    },
  );
  expect(await outputOf(app, MODES.CommonJS)).toContain("3 passed, 3 total");
});

test("--watchAll follows a type behind a barrel", async () => {
  const app = createApp(REPORT_TEST, { manifest: { jest } });
  const { output } = start(app, [...MODES.CommonJS, "--watchAll"]);
  await eventually(output).toContain("Ran all test suites");
  expect(output()).toContain(BEFORE);
  writeFiles(app, EDIT);
  await eventually(output).toContain(AFTER);
});

test("a syntax error has its position, and without the preset a call names it", async () => {
  const app = createApp(
    { "a.test.ts": "\nconst é = ;", "b.test.js": `import { is } from "typeglass"; test("b", () => is(1));` },
    { manifest: { jest } },
  );
  const { output } = await run(app, [...MODES["ES module"], "--runInBand"]);
  expect(output).toContain("a.test.ts:2:11 error unreadable-source");
  expect(output).toContain('add preset: "typeglass"');
});
