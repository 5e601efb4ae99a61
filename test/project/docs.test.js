import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { apiPage, PAGE as API_PAGE } from "../../scripts/api-page.js";
import { diagnosticsPage, PAGE } from "../../scripts/diagnostics-page.js";
import { bundle, createProject, expectToCompile, repositoryRoot, runNode } from "../support/project.js";

const docs = readdirSync(join(repositoryRoot, "docs")).filter((file) => file.endsWith(".md"));
const pages = ["README.md", ...docs.map((file) => `docs/${file}`)];
const textOf = (page) => readFileSync(join(repositoryRoot, page), "utf8");

const examples = pages.flatMap((page) =>
  [...textOf(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], i) => [
    `${basename(page, ".md")}-${i + 1}`,
    code,
  ]),
);

// Prints each call of console.log as one line of JSON, with the line of the example that made it.
const RECORDER = `const { format } = require("node:util");
  console.log = (...values) => {
    const line = Number(/\\.ts:(\\d+):/.exec(new Error().stack)?.[1]);
    process.stdout.write(JSON.stringify({ line, text: format(...values) }) + "\\n");
  };`;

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

beforeAll(() => bundle(folder, { entryPoints: examples.map(([name]) => `${name}.ts`), sourcemap: true }));

test("the examples pass strict tsc", () => {
  expectToCompile(folder);
  expect(examples.length).toBeGreaterThan(20);
});

test.each(examples)("%s runs, and prints what its comments say", (name, code) => {
  const { status, stdout, stderr } = runNode(folder, [
    "--enable-source-maps",
    "--require",
    "./recorder.cjs",
    `out/${name}.js`,
  ]);
  expect(status, stderr).toBe(0);
  const bare = (text) => text.replace(/["'\s]/g, "");
  const printed = stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  const unmet = code.split("\n").filter((source, i) => {
    const claim = /console\.log\(.*\); \/\/ (.*)/.exec(source)?.[1];
    const meets = ({ line, text }) => line === i + 1 && bare(text) && bare(claim).startsWith(bare(text));
    return claim && !printed.some(meets);
  });
  expect(unmet, stdout).toEqual([]);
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

test("the API reference is the declarations' (npm run docs rewrites it)", async () => {
  expect(readFileSync(API_PAGE, "utf8")).toBe(await apiPage());
});
