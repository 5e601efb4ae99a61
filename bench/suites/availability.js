// `typeglass check` and ESLint each read rxjs's source in a process of their own, timed from start to exit, with no
// cache. The figure is the ratio of the medians of nine runs, taken in turn. Then a running ESLint lints edited files.
import { deepStrictEqual, ok } from "node:assert";
import { spawnSync } from "node:child_process";
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { ESLint } from "eslint";
import { parser } from "typescript-eslint";
import typeglass from "typeglass/eslint";
import { measureSlow, median } from "../support/measure.js";
import { times } from "../support/report.js";

const at = (path) => fileURLToPath(new URL(path, import.meta.url));

const TARGETS = "safari 12, chrome 70, node 12";

const ESLINT_CONFIG = `
import { parser, plugin } from "typescript-eslint";
export default [{
  files: ["src/**/*.ts"],
  languageOptions: { parser, parserOptions: { project: "./tsconfig.json" } },
  plugins: { "@typescript-eslint": plugin },
  rules: { "@typescript-eslint/no-deprecated": "warn" },
}];`;

function copyOfRxjs() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "typeglass-bench-")));
  const filter = (path) => !/\.js(on)?$/.test(path);
  cpSync(at("../node_modules/rxjs/src"), join(folder, "src"), { recursive: true, filter });
  symlinkSync(at("../node_modules"), join(folder, "node_modules"), "junction");
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "preserve",
    lib: ["es2022", "dom"],
    types: [],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"] }));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "rxjs-source" }));
  writeFileSync(join(folder, "eslint.config.mjs"), ESLINT_CONFIG);
  return folder;
}

/** For every tenth file: a keystroke's lint with the plugin, divided by that with the same parser and no rule. */
async function editRatios(cwd) {
  const linter = (...overrideConfig) => new ESLint({ cwd, overrideConfigFile: true, overrideConfig });
  const parsing = {
    files: ["**/*.ts"],
    languageOptions: { parser },
    settings: { typeglass: { targets: TARGETS } },
  };
  const [plain, checking] = [linter(parsing), linter(typeglass.configs.recommended, parsing)];
  const names = readdirSync(join(cwd, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"));
  const ratios = [];
  for (const name of names.sort().filter((_, index) => index % 10 === 0)) {
    const filePath = join(cwd, "src", name);
    const saved = readFileSync(filePath, "utf8");
    // The edit opens the last function's body, or ends the file. It adds a finding, so that no file can be passed over.
    const head = [...saved.matchAll(/^(?:(?:export )?function | {2}\w+\().*\{$/gm)].at(-1);
    const at = head ? head.index + head[0].length : saved.length;
    let count = 0;
    const edited = () => `${saved.slice(0, at)}\n;[${count++}].toSorted();\n${saved.slice(at)}`;
    const jobs = {
      plain: () => plain.lintText(edited(), { filePath }),
      checking: async () => {
        const [{ messages }] = await checking.lintText(edited(), { filePath });
        ok(
          messages.some(({ message }) => message.includes("toSorted")),
          `The edit of ${name} must be found.`,
        );
      },
    };
    await measureSlow(jobs, { rounds: 3 });
    const taken = await measureSlow(jobs, { rounds: 11 });
    ratios.push(taken.checking / taken.plain);
  }
  return ratios;
}

export default async function availability() {
  const folder = copyOfRxjs();
  const run = (...parameters) => {
    const options = { cwd: folder, encoding: "utf8", maxBuffer: 1e8 };
    const { stdout, stderr, status } = spawnSync(
      process.execPath,
      [...parameters, "--format", "json"],
      options,
    );
    deepStrictEqual(status, 0, stderr);
    return JSON.parse(stdout);
  };
  let ours, theirs;
  try {
    const taken = await measureSlow(
      {
        typeglass: () => (ours = run(at("../../dist/cli/main.js"), "check", "--targets", TARGETS)),
        eslint: () => (theirs = run(at("../node_modules/eslint/bin/eslint.js"), "--no-inline-config", "src")),
      },
      { rounds: 9 },
    );
    const ourLines = new Set(ours.map(({ file, line }) => `${file}:${line}`));
    const theirLines = new Set(
      theirs.flatMap(({ filePath, messages }) =>
        messages.map(({ line }) => `${relative(folder, filePath)}:${line}`),
      ),
    );
    const shared = [...theirLines].filter((line) => ourLines.has(line)).length;
    ok(shared > 0, "The two must find some of the same lines, or one of them did not run.");
    const ratio = taken.eslint / taken.typeglass;
    const ratios = await editRatios(folder);
    const seconds = (name) => `${(taken[name] / 1000).toFixed(1)} s`;
    return [
      {
        work: "`typeglass check` on rxjs, for deprecations and platform APIs",
        measured: `${times(ratio)} as fast as ESLint with \`no-deprecated\` alone (${seconds("typeglass")} and ${seconds("eslint")})`,
        target: "at least 2.5×",
        met: ratio >= 2.5,
      },
      {
        work: `An edited file of rxjs in a running ESLint, the median of ${ratios.length} files`,
        measured: `${times(median(ratios))} the time of parsing it (${ratios.filter((each) => each > 2).length} files over 2×, the slowest ${times(Math.max(...ratios))})`,
        target: "at most 2×",
        met: median(ratios) <= 2,
      },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
