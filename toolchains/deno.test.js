import { expect, test } from "vitest";
import { BEFORE, createApp, DENO, NODE, outputOf, run, TYPEGLASS } from "./support/apps.js";

// With no permission at all, and nothing to download.
const deno = (...parameters) => [...DENO, "run", "--cached-only", "--no-prompt", "--no-lock", ...parameters];
const MANIFEST = { manifest: { dependencies: { typeglass: "*" } } };

test("Deno runs a bundle, and what typeglass build writes", async () => {
  const app = createApp(
    {
      "build.js": `import { build } from "esbuild"; import typeglass from "typeglass/esbuild";
        await build({ entryPoints: ["src/main.ts"], outdir: "out", bundle: true, format: "esm", plugins: [typeglass()] });`,
    },
    { ...MANIFEST, compilerOptions: { rootDir: "src", outDir: "dist" } },
  );
  await outputOf(app, [NODE, "build.js"]);
  expect(await outputOf(app, deno("out/main.js"))).toBe(BEFORE);
  await outputOf(app, [...TYPEGLASS, "build"]);
  expect(await outputOf(app, deno("dist/main.js"))).toBe(BEFORE);
});

test("Deno runs a generated module, and says what to do about a call with no constant", async () => {
  const app = createApp(
    {
      "src/uses.ts": `import { conforms, is, validate } from "typeglass";
        import { Money, Order, Priced } from "./model/index.glass.ts"; import * as model from "./model/money.ts";
        console.log(validate({ status: "open", socks: 3 }, Order).issues?.[0].message);
        console.log(is(new model.Money(), Money), conforms(new model.Money(), Priced));
        is<number>(1);`,
    },
    MANIFEST,
  );
  await outputOf(app, [...TYPEGLASS, "generate", "src/model/index.ts", "--import-extension", "ts"]);
  const { output } = await run(app, deno("src/uses.ts"));
  expect(output).toMatch(/^Socks come in pairs\ntrue true\n[^]*before Deno/);
});
