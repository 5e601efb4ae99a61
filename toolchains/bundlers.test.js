import { existsSync } from "node:fs";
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
  installed,
  NODE,
  outputOf,
  read,
  run,
  start,
  withoutExtensions,
  writeFiles,
} from "./support/apps.js";
import { freePort, openPage, textOf } from "./support/pages.js";

/** `use` is the source text of the rule's loaders. The script takes --watch, as the other tools' commands do. */
const webpackScript = ({ name = "webpack", use, plugins = "", extensions = "" }) => ({
  files: {
    "build.cjs": `const webpack = require("${name}");
      const strip = { loader: "esbuild-loader", options: { target: "es2019" } };
      const compiler = webpack({
        mode: "development", devtool: false, target: "node", entry: "./src/main.ts",
        output: { path: __dirname + "/out", filename: "main.cjs" },
        cache: { type: "filesystem", cacheDirectory: __dirname + "/.cache" },
        resolve: { extensions: [".ts", ".js"] },
        module: { rules: [{ test: /\\.ts$/, use: [${use}] }, ${extensions}] },
        plugins: [${plugins}],
      });
      const print = (error, stats) => {
        console.log(error ?? stats.toString("errors-warnings"));
        process.exitCode = error || stats.hasErrors() ? 1 : 0;
      };
      if (process.argv.includes("--watch")) compiler.watch({}, print);
      else compiler.run((...outcome) => compiler.close(() => print(...outcome)));`,
  },
  // webpack 5.0 hashes with MD4.
  command: [...(name === "webpack" ? [] : ["--openssl-legacy-provider"]), "build.cjs"],
  main: "out/main.cjs",
});

const PLUGIN = 'require("typeglass/webpack").default()';
const THREADS =
  '{ loader: "thread-loader", options: { workers: 2, poolTimeout: process.argv.includes("--watch") ? Infinity : 500 } }';

const TOOLS = {
  "typeglass/loader in webpack": webpackScript({ use: 'strip, "typeglass/loader"' }),
  "typeglass/loader behind thread-loader": webpackScript({ use: `${THREADS}, strip, "typeglass/loader"` }),
  "the webpack plugin beside thread-loader": webpackScript({ use: `${THREADS}, strip`, plugins: PLUGIN }),
  "webpack 5.0": webpackScript({
    name: "webpack-5.0",
    use: "strip",
    plugins: PLUGIN,
    // Its parser knows no syntax after ES2020.
    extensions: "{ test: /\\.js$/, use: [strip] }",
  }),
  "Vite 5": {
    files: {
      "vite.config.js": `import typeglass from "typeglass/vite";
        export default { plugins: [typeglass()], build: { outDir: "out", target: "es2022", lib: { entry: "src/main.ts", formats: ["es"], fileName: "main" } } };`,
    },
    command: [installed("vite/bin/vite.js"), "build"],
  },
  tsup: {
    files: {
      "tsup.config.js": `import typeglass from "typeglass/esbuild";
        export default { entry: ["src/main.ts"], outDir: "out", format: "esm", esbuildPlugins: [typeglass()] };`,
    },
    command: [installed("tsup/dist/cli-default.js")],
    // With no folder, it watches only the files that are in the bundle.
    watch: ["--watch", "src"],
  },
  tsdown: {
    files: {
      "tsdown.config.js": `import typeglass from "typeglass/rolldown";
        export default { entry: ["src/main.ts"], outDir: "out", plugins: [typeglass()] };`,
    },
    command: [installed("tsdown/dist/run.mjs")],
    main: "out/main.mjs",
  },
};

describe.each(Object.entries(TOOLS))(
  "%s",
  (_, { files, command, main = "out/main.js", watch = ["--watch"] }) => {
    const create = () => withoutExtensions(createApp(files));
    const answerIn = async (app) => (await run(app, [NODE, main])).output.trim();

    test("builds the app, and the next build reports a fault in one of its types", async () => {
      const app = create();
      await outputOf(app, [NODE, ...command]);
      expect(await answerIn(app)).toBe(BEFORE);
      writeFiles(app, FAULT);
      expect(await run(app, [NODE, ...command])).toEqual({
        status: 1,
        output: expect.stringMatching(/report\.ts:6:2[56]:? (error|ERROR).*unresolved-type: Gone/),
      });
    });

    test("follows a type behind a barrel in watch mode", async () => {
      const app = create();
      const { output } = start(app, [NODE, ...command, ...watch]);
      const answers = new Map();
      // A process at every poll would starve the build that it waits for.
      const state = async () => {
        const bundle = existsSync(join(app, main)) ? read(app, main) : "";
        if (bundle && !answers.get(bundle)?.startsWith("sent=")) answers.set(bundle, await answerIn(app));
        return `${answers.get(bundle)}\n${output()}`;
      };
      await eventually(state).toContain(BEFORE);
      writeFiles(app, EDIT);
      await eventually(state).toContain(AFTER);
    });
  },
);

test.each(["typeglass/loader in webpack", "webpack 5.0"])(
  "with %s, a cached caller is built again when a function that it calls comes to take a type",
  async (tool) => {
    const { files, command, main } = TOOLS[tool];
    const app = createApp({
      ...files,
      "src/fits.ts": "export const fits = <T>(value: unknown) => 'unchecked';",
      "src/barrel.ts": 'export * from "./fits";',
      "src/main.ts": 'import { fits } from "./barrel"; console.log(fits<string>(1));',
    });
    const answer = async () => (await outputOf(app, [NODE, ...command]), outputOf(app, [NODE, main]));
    expect(await answer()).toBe("unchecked");
    writeFiles(app, {
      "src/fits.ts": `import { is, type TypeArgument } from "typeglass";
      export const fits = <T>(value: unknown, type?: TypeArgument<T>) => is<T>(value);`,
    });
    expect(await answer()).toBe("false");
  },
);

test("Vite 5's dev server serves the app, updates the page after an edit, and shows a fault", async () => {
  const app = createApp({
    ...TOOLS["Vite 5"].files,
    "index.html": `<script type="module" src="/src/page.ts"></script>`,
    "src/page.ts": `import { report } from "./report.js"; document.body.textContent = report();`,
  });
  const port = await freePort();
  const { output } = start(app, [
    NODE,
    installed("vite/bin/vite.js"),
    "--host",
    "127.0.0.1",
    "--port",
    port,
    "--strictPort",
  ]);
  await eventually(output).toContain("ready in");
  const page = await openPage(port);
  await eventually(() => textOf(page, "body")).toBe(BEFORE);
  writeFiles(app, EDIT);
  await eventually(() => textOf(page, "body")).toBe(AFTER);
  writeFiles(app, FAULT);
  await eventually(() => textOf(page, "vite-error-overlay .message-body")).toMatch(FAULT_REPORT);
});
