// Small projects in temporary folders, with typeglass linked in as a user's install would be.

import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import typeglass from "typeglass/esbuild";
import { afterAll, expect } from "vitest";

export const repositoryRoot = fileURLToPath(new URL("../..", import.meta.url));
export const cliPath = join(repositoryRoot, "dist/cli/main.js");

/** No DOM and no @types, which makes a build several times quicker. */
export const LEAN_OPTIONS = { strict: true, target: "es2022", lib: ["esnext"], types: [] };

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    if (content === undefined) continue;
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    const isData = typeof content !== "string" && !Buffer.isBuffer(content);
    writeFileSync(join(folder, path), isData ? JSON.stringify(content) : content);
  }
}

/**
 * `files` maps paths to text, or to an object for JSON; undefined leaves a default file out. `packages` names
 * more of this repository's dependencies to link.
 */
export function createProject(files, { packages = [], compilerOptions } = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "typeglass-test-")));
  folders.push(folder);
  writeFiles(folder, {
    "package.json": { name: "app", type: "module" },
    "tsconfig.json": { compilerOptions: { ...LEAN_OPTIONS, ...compilerOptions } },
    ...files,
  });
  for (const name of ["typeglass", ...packages]) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(
      name === "typeglass" ? repositoryRoot : join(repositoryRoot, "node_modules", name),
      link,
      "junction",
    );
  }
  return folder;
}

/** A project that holds a copy of one of this repository's folders. */
export function copyProject(path, options) {
  const folder = createProject({}, options);
  const filter = (each) => !/[\\/](dist|node_modules)$/.test(each);
  cpSync(join(repositoryRoot, path), folder, { recursive: true, filter });
  return folder;
}

/** Bundles main.ts into out/. `plugin` holds typeglass's options; the rest are esbuild's. */
export function bundle(folder, { plugin, ...options } = {}) {
  return build({
    absWorkingDir: folder,
    entryPoints: ["main.ts"],
    outdir: "out",
    bundle: true,
    format: "esm",
    platform: "node",
    target: "es2022",
    logLevel: "silent",
    plugins: [typeglass(plugin)],
    ...options,
  });
}

/** Bundles a project and imports the result into this process. */
export async function importProject(files, { packages, compilerOptions, ...options } = {}) {
  const folder = createProject(files, { packages, compilerOptions });
  await bundle(folder, options);
  return import(pathToFileURL(join(folder, "out/main.js")).href);
}

/** The diagnostics of a build that must fail. */
export async function buildErrors(files, { packages, compilerOptions, ...options } = {}) {
  const failure = await bundle(createProject(files, { packages, compilerOptions }), options).then(
    () => new Error("The build succeeded."),
    (error) => error,
  );
  if (!failure.errors) throw failure;
  return failure.errors.map((error) => error.detail ?? error);
}

// Vitest's own limit cannot interrupt a synchronous call, so a child that hangs needs one too.
const CHILD_OPTIONS = { encoding: "utf8", timeout: 280_000 };

/** Runs Node with code generation forbidden, and returns { status, stdout, stderr }. */
export function runNode(folder, parameters, options = {}) {
  const flags = ["--disallow-code-generation-from-strings"];
  return spawnSync(process.execPath, [...flags, ...parameters], {
    cwd: folder,
    ...CHILD_OPTIONS,
    ...options,
  });
}

export function runCli(folder, parameters, options = {}) {
  return spawnSync(process.execPath, [cliPath, ...parameters], { cwd: folder, ...CHILD_OPTIONS, ...options });
}

/** The repository's TypeScript, which is not the one that typeglass reads types with. */
export function expectToCompile(folder, flags = ["--noEmit"]) {
  const compiler = join(repositoryRoot, "node_modules/typescript/bin/tsc");
  const { stdout, status } = runNode(folder, [compiler, ...flags]);
  expect(stdout.split("\n").slice(0, 12).join("\n")).toBe("");
  expect(status).toBe(0);
}
