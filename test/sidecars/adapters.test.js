import { cpSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { context } from "esbuild";
import forEsbuild from "typeglass/esbuild";
import { diff, openFiles } from "typeglass/inspector";
import { build as viteBuild } from "vite";
import { describe, expect, test } from "vitest";
import { dumpOf } from "../inspector/support/builds.js";
import { BUILDERS, rspackCompiler, viteOptions, webpackCompiler } from "../plugin/support/tools.js";
import { bundle, createProject, runNode, writeFiles } from "../support/project.js";
import { CHECKS_ONLY, model, namesIn, SIDECAR, textAt } from "./support.js";

const ON = { plugin: { sidecar: true } };

const filesIn = (folder) =>
  Object.fromEntries(readdirSync(join(folder, "out")).map((name) => [name, textAt(folder, `out/${name}`)]));

describe.each(Object.keys(BUILDERS))("%s", (name) => {
  test("writes the types that leave only a check, and diff guards them", async () => {
    const folder = createProject(CHECKS_ONLY);
    const out = join(folder, "out");
    const build = async (options) => {
      rmSync(out, { recursive: true, force: true });
      await BUILDERS[name](folder, options);
      return filesIn(folder);
    };
    const plain = await build();
    const cold = await build(ON);
    expect(runNode(folder, ["out/main.js"]).stdout).toBe("true\nfalse\n");
    const report = await dumpOf(out);
    expect(report.problems).toEqual([]);
    expect(namesIn(report)).toEqual(["Address", "Coupon", "User"]);
    expect(report.images.map(({ bytes }) => bytes)).toEqual(report.images.map(() => 0));

    expect(cold["main.js"]).toMatch(/\n\/\/# typeglassSidecar=\w{14}\n+\/\/# sourceMappingURL=\S+\n?$/);
    expect(cold["main.js"].length - plain["main.js"].length).toBeLessThan(40);
    expect(Object.keys(plain).filter((file) => file.includes("typeglass"))).toEqual([]);
    expect(await build(ON)).toEqual(cold);

    cpSync(out, join(folder, "old"), { recursive: true });
    writeFiles(folder, { "model.ts": model("email: string") });
    await build(ON);
    const { types, breaking, problems } = await diff(openFiles(join(folder, "old")), openFiles(out));
    expect({ breaking, problems }).toEqual({ breaking: true, problems: [] });
    expect(types.map((type) => [type.name, type.breaks])).toEqual([["User", ["writers"]]]);
  });
});

test("each chunk has the types of its own calls, and the setting may stand in package.json", async () => {
  const manifest = { name: "app", type: "module", typeglass: { sidecar: true } };
  const folder = createProject({ ...CHECKS_ONLY, "package.json": manifest });
  await bundle(folder, { splitting: true, minify: true });
  const { images } = await dumpOf(join(folder, "out"));
  expect(images.map((image) => namesIn({ images: [image] }))).toEqual([["Coupon"], ["Address", "User"]]);
});

test("esbuild gives the sidecar among its output files when it writes nothing", async () => {
  const folder = createProject(CHECKS_ONLY);
  await bundle(folder, ON);
  const { outputFiles } = await bundle(folder, { ...ON, write: false });
  expect(outputFiles.map(({ path, text }) => [path, text])).toEqual(
    ["out/main.js", SIDECAR].map((path) => [join(folder, path), textAt(folder, path)]),
  );
});

test("a rebuild follows a comment, leaves an equal sidecar alone and deletes one that has no types left", async () => {
  const folder = createProject(CHECKS_ONLY);
  const options = { entryPoints: ["main.ts"], outdir: "out", bundle: true, format: "esm" };
  const builder = await context({ ...options, absWorkingDir: folder, plugins: [forEsbuild(ON.plugin)] });
  try {
    await builder.rebuild();
    const [script, written] = [textAt(folder, "out/main.js"), statSync(join(folder, SIDECAR)).mtimeMs];
    await builder.rebuild();
    expect([textAt(folder, "out/main.js"), statSync(join(folder, SIDECAR)).mtimeMs]).toEqual([
      script,
      written,
    ]);

    writeFiles(folder, { "model.ts": model().replace("As they typed it", "In full") });
    await builder.rebuild();
    const [user] = (await dumpOf(join(folder, "out"), { name: "User" })).images[0].types;
    expect(user.fields[0].doc).toBe("In full.");

    writeFiles(folder, { "main.ts": "console.log(1);" });
    await builder.rebuild();
    expect(readdirSync(join(folder, "out"))).toEqual(["main.js"]);
  } finally {
    await builder.dispose();
  }
});

test.each([
  ["webpack", webpackCompiler],
  ["rspack", rspackCompiler],
])("%s keeps a sidecar's name in step with a content hash", async (_, compilerFor) => {
  const folder = createProject(CHECKS_ONLY);
  const compiler = compilerFor(folder, { ...ON, output: { filename: "[name].[contenthash].js" } });
  await promisify(compiler.run.bind(compiler))();
  await promisify(compiler.close.bind(compiler))();
  const { images, problems } = await dumpOf(join(folder, "out"));
  expect(problems).toEqual([]);
  expect(images.map(({ file }) => file)).toEqual(images.map(() => expect.stringMatching(/\.\w{16,}\.js$/)));
  expect(images.map(({ sidecar }) => sidecar)).toEqual(images.map(({ file }) => `${file}.typeglass.json`));
});

test.each([
  ["webpack", webpackCompiler],
  ["rspack", rspackCompiler],
])("%s writes the same again when it rebuilds from its own cache", async (_, compilerFor) => {
  const folder = createProject(CHECKS_ONLY);
  const compiler = compilerFor(folder, { ...ON, mode: "development" });
  const run = promisify(compiler.run.bind(compiler));
  await run();
  const first = filesIn(folder);
  await run();
  await promisify(compiler.close.bind(compiler))();
  expect(filesIn(folder)).toEqual(first);
  expect(namesIn(await dumpOf(join(folder, "out")))).toEqual(["Address", "Coupon", "User"]);
});

test("a Vite app's page and worker each get one, and a new pointer means a new file name", async () => {
  const folder = createProject({
    ...CHECKS_ONLY,
    "index.html": '<script type="module" src="./page.js"></script>',
    "page.js": 'import "./main.ts"; new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });',
    "worker.ts": `import { is } from "typeglass"; interface Job { id: number } console.log(is<Job>(globalThis));`,
  });
  const build = async () => {
    await viteBuild(viteOptions(folder, { ...ON, build: { lib: false } }));
    return dumpOf(join(folder, "out"));
  };
  const pageOf = ({ images }) => images.find(({ types }) => types.some(({ name }) => name === "User")).file;
  const first = await build();
  expect([namesIn(first), first.problems]).toEqual([["Address", "Coupon", "Job", "User"], []]);
  writeFiles(folder, { "model.ts": model().replace("As they typed it", "In full") });
  expect(pageOf(await build())).not.toBe(pageOf(first));
});
