import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Generator } from "../../dist/plugin/generate/generator.js";
import { bundle, createProject, repositoryRoot, writeFiles } from "../support/project.js";

export const FIXTURES = join(repositoryRoot, "fixtures/generate");

/** Every check that TypeScript has. */
export const STRICTEST = {
  strict: true,
  allowUnreachableCode: false,
  allowUnusedLabels: false,
  exactOptionalPropertyTypes: true,
  isolatedModules: true,
  noFallthroughCasesInSwitch: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
};

export const read = (...path) => readFileSync(join(...path), "utf8");

export function createShop(files = {}) {
  const shop = join(FIXTURES, "shop");
  const paths = [
    "package.json",
    "tsconfig.json",
    ...readdirSync(join(shop, "src")).map((name) => `src/${name}`),
  ];
  return createProject({ ...Object.fromEntries(paths.map((path) => [path, read(shop, path)])), ...files });
}

/** What the command does, without the cost of a new process. Returns the module's text and the diagnostics. */
export function generateIn(folder, { source = "types.ts", module = "types.glass.ts", ...rest } = {}) {
  const request = { root: folder, dialect: "draft-2020-12", wantsCodecs: false, options: {}, ...rest };
  const paths = { source: `${folder}/${source}`, module: `${folder}/${module}` };
  const { files, diagnostics } = new Generator({ ...request, ...paths }).generate();
  const text = files.get(paths.module);
  writeFiles(folder, { [module]: text });
  return { text, diagnostics, files };
}

/** Bundles main.ts with no plugin, and imports it. */
export async function importPlain(folder) {
  await bundle(folder, { plugins: [] });
  return import(pathToFileURL(join(folder, "out/main.js")).href);
}
