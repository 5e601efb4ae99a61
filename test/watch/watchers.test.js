import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { context } from "esbuild";
import { watch as watchRolldown } from "rolldown";
import { watch as watchRollup } from "rollup";
import typeglass from "typeglass/esbuild";
import { createServer } from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import {
  problemsIn,
  rolldownOptions,
  rollupOptions,
  rspackCompiler,
  viteOptions,
  webpackCompiler,
} from "../plugin/support/tools.js";
import { createProject, writeFiles } from "../support/project.js";
import { eventually } from "../support/eventually.js";
import { createEditProject, followEdits } from "./support.js";

const esbuildContext = (root, ...plugins) =>
  context({
    absWorkingDir: root,
    entryPoints: ["main.ts"],
    outdir: "out",
    bundle: true,
    format: "esm",
    logLevel: "silent",
    plugins: [typeglass(), ...plugins],
  });

let serial = 0;

/** Keeps what the latest build gave: its verdicts, or its errors as text. */
function outcomes(root) {
  let latest;
  const file = join(root, "out/main.js");
  return {
    built(problems) {
      if (problems) return void (latest = problems);
      // A copy, because the next build may be writing while this one is imported.
      const name = `out/copy${serial++}.js`;
      writeFiles(join(root, ".."), { [name]: readFileSync(file) });
      latest = import(pathToFileURL(join(root, "..", name)).href).then(
        (module) => module.verdicts ?? globalThis.verdicts,
      );
    },
    read: () => latest,
  };
}

const watchPack = (create) => (root) => {
  const { built, read } = outcomes(root);
  const watching = create(root, { mode: "development" }).watch({}, (error, stats) =>
    built(error?.message ?? problemsIn(stats)),
  );
  onTestFinished(() => new Promise((resolve) => watching.close(resolve)));
  return read;
};

const watchRoll = (watch, optionsFor) => (root) => {
  const { built, read } = outcomes(root);
  const watcher = watch(optionsFor(root));
  watcher.on(
    "event",
    ({ code, error }) => (code === "ERROR" || code === "BUNDLE_END") && built(error?.message),
  );
  onTestFinished(() => watcher.close());
  return read;
};

const textOf = (errors) => errors.map(({ text }) => text).join("\n");

/** Each starts a tool, and gives a function that reads its latest outcome. */
const WATCHERS = {
  async "esbuild's watch"(root) {
    const { built, read } = outcomes(root);
    const builder = await esbuildContext(root, {
      name: "listen",
      setup: (build) => build.onEnd(({ errors }) => built(textOf(errors))),
    });
    await builder.watch();
    onTestFinished(() => builder.dispose());
    return read;
  },
  async "Vite's dev server"(root) {
    const server = await createServer({
      ...viteOptions(root),
      server: { middlewareMode: true, ws: false },
      optimizeDeps: { noDiscovery: true },
    });
    onTestFinished(() => server.close());
    return () =>
      server.ssrLoadModule("/main.ts").then(
        ({ verdicts }) => verdicts,
        ({ message }) => message,
      );
  },
  "Rollup's watch": watchRoll(watchRollup, rollupOptions),
  "Rolldown's watch": watchRoll(watchRolldown, rolldownOptions),
  "webpack's watch": watchPack(webpackCompiler),
  "Rspack's watch": watchPack(rspackCompiler),
};

describe.each(Object.keys(WATCHERS))("%s", (name) => {
  test("follows every kind of edit", async () => {
    const { root, cases } = createEditProject();
    await followEdits(cases, await WATCHERS[name](root));
  });

  test("reports a syntax error or a missing file, and recovers on the next good save", async () => {
    const root = join(createProject({}), "app");
    const main = `import { is } from "typeglass"; import type { T } from "./types.js";
      export const verdicts = (globalThis.verdicts = [is<T>(1)]);`;
    writeFiles(root, { "main.ts": main });
    const read = await WATCHERS[name](root);
    const steps = [
      [{}, expect.stringContaining("unresolved-type")],
      [{ "types.ts": "export type T = string;" }, [false]],
      [{ "types.ts": "export type T = { a: ;" }, expect.stringContaining("syntax error")],
      [{ "types.ts": "export type T = number;" }, [true]],
      [{ "main.ts": `${main} }` }, expect.stringMatching(/syntax error|Unexpected/)],
      [{ "main.ts": main.replace("(1)", "('')") }, [false]],
    ];
    for (const [files, outcome] of steps) {
      writeFiles(root, files);
      await eventually(read).toEqual(outcome);
    }
  });
});

test("Vite's dev server recovers though its own watcher misses the save, and requests keep failing", async () => {
  const root = createProject({
    "main.ts": `import { is } from "typeglass"; import type { T } from "./types.js"; export const verdict = is<T>(1);`,
    "types.ts": "export type T = { a: ;",
  });
  const server = await createServer({
    ...viteOptions(root),
    server: { middlewareMode: true, ws: false, watch: { ignored: ["**/types.ts"] } },
    optimizeDeps: { noDiscovery: true },
  });
  onTestFinished(() => server.close());
  const read = () => server.ssrLoadModule("/main.ts").catch(({ message }) => message);
  expect(await read()).toContain("syntax error");
  writeFiles(root, { "types.ts": "export type T = number;" });
  await eventually(read).toMatchObject({ verdict: true });
});

test("esbuild's rebuild() is never stale, even at once", async () => {
  const { root, cases } = createEditProject();
  const { built, read } = outcomes(root);
  const builder = await esbuildContext(root);
  onTestFinished(() => builder.dispose());
  for (let done = 0; done <= cases.length; done++) {
    cases[done - 1]?.edit();
    built(textOf((await builder.rebuild()).errors));
    expect(await read()).toEqual(cases.map((_, i) => i < done));
  }
});
