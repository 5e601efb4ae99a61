// The package as its users get it. These tests need the npm registry, or a cache of it.

import { execSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { APP, APP_OUTPUT } from "../plugin/support/app.js";
import { createProject, repositoryRoot, writeFiles } from "../support/project.js";
import { followTutorial } from "./tutorial.js";

const INSTALL = "npm install --prefer-offline --no-audit --no-fund";

// Settings that `npm test` hands down would point an inner npm back at this repository.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_local_prefix|package_|lifecycle_)/.test(name),
  ),
);
const shell = (command, cwd) => execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });

function folderWith(files) {
  const folder = createProject(files);
  rmSync(join(folder, "node_modules"), { recursive: true });
  return folder;
}

const emptyFolder = () => folderWith({ "package.json": undefined, "tsconfig.json": undefined });

/** Packing builds dist/ anew, so it is done in a copy while other tests use this one. */
const clone = folderWith({});
let tarball;
let packed;

beforeAll(() => {
  const paths = shell("git ls-files -z --cached --others --exclude-standard", repositoryRoot).split("\0");
  for (const path of paths.filter((each) => each && existsSync(join(repositoryRoot, each))))
    cpSync(join(repositoryRoot, path), join(clone, path));
  shell(
    "git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -q --no-gpg-sign -m copy",
    clone,
  );
  symlinkSync(join(repositoryRoot, "node_modules"), join(clone, "node_modules"), "junction");
  [packed] = JSON.parse(shell("npm pack --json", clone));
  tarball = join(clone, packed.filename);
});

test("the tarball holds the built package, the manual and the licence, and nothing else", () => {
  const tops = new Set(packed.files.map(({ path }) => path.split("/")[0]));
  expect([...tops].sort()).toEqual(["LICENSE", "README.md", "dist", "docs", "package.json"]);
});

test("installed in an empty folder, it builds and runs an app with no other bundler", () => {
  const folder = folderWith({
    ...APP,
    "build.js": `import { build } from "esbuild"; import typeglass from "typeglass/esbuild";
      await build({ entryPoints: ["main.ts"], outdir: "out", bundle: true, format: "esm", plugins: [typeglass()] });`,
    "load-all.js": `import manifest from "typeglass/package.json" with { type: "json" };
      for (const path of Object.keys(manifest.exports)) if (!path.endsWith(".json")) await import("typeglass" + path.slice(1));`,
  });
  shell(`${INSTALL} "${tarball}"`, folder);
  expect(
    ["vite", "rollup", "webpack", "typescript"].filter((name) =>
      existsSync(join(folder, "node_modules", name)),
    ),
  ).toEqual([]);
  expect(shell("npx --no -- typeglass --version", folder).trim()).toBe(packed.version);
  expect(shell("npx --no typeglass run main.ts", folder)).toBe(APP_OUTPUT);
  expect(shell("node build.js && node out/main.js && node load-all.js", folder)).toBe(APP_OUTPUT);
  expect(shell("npx --no typeglass dump out", folder)).toContain("User");
});

test("it works in a pnpm workspace, where types come from a linked package", () => {
  const { "model.ts": model, ...rest } = APP;
  const dependencies = { typeglass: `file:${tarball}` };
  const folder = folderWith({
    "pnpm-workspace.yaml": "packages: [model, site]",
    "model/package.json": { name: "app", type: "module", exports: "./model.ts", dependencies },
    "model/model.ts": model,
    "site/package.json": {
      name: "site",
      type: "module",
      dependencies: { ...dependencies, app: "workspace:*" },
    },
    "package.json": { private: true },
  });
  writeFiles(join(folder, "site"), { ...rest, "main.ts": rest["main.ts"].replace("./model.js", "app") });
  shell(
    `node "${join(repositoryRoot, "node_modules/pnpm/bin/pnpm.cjs")}" install --prefer-offline --ignore-scripts --no-frozen-lockfile`,
    folder,
  );
  expect(shell("node --import typeglass/register main.ts", join(folder, "site"))).toBe(APP_OUTPUT);
});

// Each installs the tutorial's tools, and a git install also builds the package with all its own.
describe("the tutorial works word for word", { timeout: 900_000 }, () => {
  test("from the tarball", () =>
    followTutorial(emptyFolder(), ["/path/to/typeglass-0.1.0.tgz", tarball], env));

  test("from a git URL, where the package builds itself", async () => {
    const source = `git+${pathToFileURL(clone)}`;
    const project = await followTutorial(emptyFolder(), ["git+file:///path/to/typeglass", source], env);
    const { dependencies } = JSON.parse(readFileSync(join(project, "package.json"), "utf8"));
    expect(dependencies.typeglass).toMatch(/^git\+file:/);
  });
});
