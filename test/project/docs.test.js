import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { diagnosticsPage, PAGE } from "../../scripts/diagnostics-page.js";
import { bundle, createProject, repositoryRoot, runNode } from "../support/project.js";

const docs = readdirSync(join(repositoryRoot, "docs")).filter((file) => file.endsWith(".md"));
const pages = ["README.md", ...docs.map((file) => `docs/${file}`)];
const textOf = (page) => readFileSync(join(repositoryRoot, page), "utf8");

const examples = pages.flatMap((page) =>
  [...textOf(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], i) => [
    `${basename(page, ".md")}-${i + 1}`,
    code,
  ]),
);

// Prints each call of console.log as one line, so that calls can be told apart.
const RECORDER = `const { format } = require("node:util");
  console.log = (...values) => process.stdout.write(JSON.stringify(format(...values)) + "\\n");`;

const folder = createProject(
  { "recorder.cjs": RECORDER, ...Object.fromEntries(examples.map(([name, code]) => [`${name}.ts`, code])) },
  {
    packages: ["@types/node", "hono", "@hono/standard-validator"],
    compilerOptions: {
      lib: ["esnext", "dom"],
      types: ["node"],
      module: "preserve",
      moduleDetection: "force",
      skipLibCheck: true,
    },
  },
);

beforeAll(() => bundle(folder, { entryPoints: examples.map(([name]) => `${name}.ts`) }));

test("the examples pass strict tsc", () => {
  const tsc = join(repositoryRoot, "node_modules/typescript/bin/tsc");
  const { status, stdout } = spawnSync(process.execPath, [tsc, "--noEmit"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
  expect(examples.length).toBeGreaterThan(20);
});

test.each(examples)("%s runs, and prints what its comments say", (name, code) => {
  const { status, stdout, stderr } = runNode(folder, ["--require", "./recorder.cjs", `out/${name}.js`]);
  expect(status, stderr).toBe(0);
  const bare = (text) => text.replace(/["'\s]/g, "");
  const printed = stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => bare(JSON.parse(line)));
  const claims = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, claim]) => claim);
  expect(
    claims.filter((claim) => !printed.some((text) => text && bare(claim).startsWith(text))),
    stdout,
  ).toEqual([]);
});

test("links between pages lead to a file and a heading", () => {
  const anchorsOf = (page) =>
    [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = pages.flatMap((page) => {
    const prose = textOf(page).replace(/^```.*?^```|`[^`\n]*`/gms, "");
    return [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      const isSound =
        existsSync(join(repositoryRoot, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return isSound ? [] : `${page}: ${link}`;
    });
  });
  expect(broken).toEqual([]);
});

test("the README links to every page", () => {
  expect(docs.filter((file) => !textOf("README.md").includes(`(docs/${file})`))).toEqual([]);
});

test("the diagnostics page is the catalogue's (npm run docs rewrites it)", async () => {
  expect(readFileSync(PAGE, "utf8")).toBe(await diagnosticsPage());
});
