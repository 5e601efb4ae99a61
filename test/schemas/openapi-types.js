import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { createProject, expectToCompile, repositoryRoot } from "../support/project.js";

/** openapi-typescript prints with TypeScript's JavaScript API, which version 7 lacks. It is lent ts-morph's copy. */
async function loadGenerator() {
  const compiler = createRequire(import.meta.url).resolve("@ts-morph/common/dist/typescript.js");
  const outfile = join(createProject({}), "generator.cjs");
  await build({
    absWorkingDir: repositoryRoot,
    stdin: {
      contents: 'export { default as generate, astToString } from "openapi-typescript";',
      resolveDir: repositoryRoot,
    },
    alias: { typescript: compiler },
    external: [compiler],
    bundle: true,
    platform: "node",
    outfile,
    logLevel: "error",
  });
  return createRequire(pathToFileURL(outfile))(outfile);
}

let generator;

/** `types` gives, for each component, the type in `model` whose JSON form it must be assignable to and from. */
export async function expectSameTypes(document, model, types) {
  const { generate, astToString } = await (generator ??= loadGenerator());
  const tree = await generate(structuredClone(document), { defaultNonNullable: false, silent: true });
  const pairs = Object.entries(types).map(
    ([name, type]) => `true satisfies Mutual<components["schemas"]["${name}"], JsonForm<${type}>>;`,
  );
  const main = `import type { JsonForm } from "typeglass";
    import type { components } from "./generated.js";
    import type * as model from "./model.js";
    type Mutual<A, B> = [A, B] extends [B, A] ? (0 extends 1 & A ? false : true) : false;
    ${pairs.join("\n")}`;
  expectToCompile(
    createProject(
      { "main.ts": main, "generated.ts": astToString(tree), "model.ts": model },
      { compilerOptions: { module: "preserve" } },
    ),
  );
}
