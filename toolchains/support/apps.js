// Apps lie in toolchains/apps/, where they see the tools and the installed tarball as a user's app would.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { afterAll, onTestFinished } from "vitest";
import { writeFiles } from "../../test/support/project.js";

export { eventually } from "../../test/support/eventually.js";
export { writeFiles };

export const here = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const installed = (path) => here(`node_modules/${path}`);
export const read = (folder, path) => readFileSync(join(folder, path), "utf8");

/** The program in whichever of a tool's packages was installed for this platform. */
function nativeProgram(scope, path) {
  const found = readdirSync(installed(scope))
    .sort()
    .map((name) => installed(`${scope}/${name}/${path}`));
  return found.flatMap((each) => [each, `${each}.exe`]).find(existsSync);
}

export const NODE = process.execPath;
export const TYPEGLASS = [NODE, installed("typeglass/dist/cli/main.js")];
export const BUN = [nativeProgram("@oven", "bin/bun"), "--no-install"];
export const DENO = [nativeProgram("@deno", "deno")];

/** What fixtures/tools/orders prints, before and after `EDIT`, which is to a type two files behind a barrel. */
export const BEFORE = "sent=false Socks come in pairs 4 true false true true";
export const AFTER = BEFORE.replace("sent=false", "sent=true");
export const EDIT = { "src/model/status.ts": 'export type Status = "open" | "paid" | "sent";\n' };

/** A type that no build can read, and how it is reported at the first call that needs it. */
export const FAULT = { "src/model/status.ts": "export type Status = Gone;\n" };
export const FAULT_REPORT = /report\.ts:6:26 error unresolved-type: Gone/;

export const OPTIONS = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  lib: ["es2023"],
  types: ["node"],
  skipLibCheck: true,
};
export const MANIFEST = {
  name: "orders",
  type: "module",
  typeglass: { domains: { NewCheckout: "enabled" } },
};

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});

/** The one app, in src/, with these files added. */
export function createApp(files = {}, { manifest, compilerOptions } = {}) {
  const folder = mkdtempSync(here("apps/app-"));
  folders.push(folder);
  cpSync(here("../fixtures/tools/orders"), join(folder, "src"), { recursive: true });
  writeFiles(folder, {
    "package.json": { ...MANIFEST, ...manifest },
    "tsconfig.json": { compilerOptions: { ...OPTIONS, ...compilerOptions }, include: ["src"] },
    ...files,
  });
  return folder;
}

const OUTER_RUN = /^(VITEST|NODE_ENV$|TEST$|FORCE_COLOR$|npm_)/;

/** Telemetry, crash reports and update checks are off. */
const ENVIRONMENT = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER_RUN.test(name))),
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  BUN_ENABLE_CRASH_REPORTING: "0",
  DENO_NO_UPDATE_CHECK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NEXT_IGNORE_INCORRECT_LOCKFILE: "1",
  NO_UPDATE_NOTIFIER: "1",
};

/** Starts a command for the length of the test. `output()` is all that it has printed so far. */
export function start(folder, [program, ...parameters], variables = {}) {
  const child = spawn(program, parameters, {
    cwd: folder,
    env: { ...ENVIRONMENT, ...variables },
  });
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (printed += text));
  const [exited, ended] = [once(child, "exit"), once(child, "close")];
  const stop = async () => {
    // Asked first, so that it can end its workers.
    child.kill();
    const forcing = setTimeout(() => child.kill("SIGKILL"), 10_000);
    await exited;
    clearTimeout(forcing);
  };
  onTestFinished(stop);
  return { output: () => stripVTControlCharacters(printed), ended, stop };
}

export async function run(folder, command, variables) {
  const { output, ended } = start(folder, command, variables);
  const [status] = await ended;
  return { status, output: output() };
}

/** What a command that must succeed prints. */
export async function outputOf(folder, command, variables) {
  const { status, output } = await run(folder, command, variables);
  if (status !== 0) throw new Error(`${command.join(" ")} exited with ${status}:\n${output}`);
  return output.trim();
}

/** For tools that do not take `.js` for `.ts`. */
export function withoutExtensions(app) {
  const sources = readdirSync(join(app, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"));
  for (const path of sources.map((name) => `src/${name}`))
    writeFiles(app, { [path]: read(app, path).replaceAll('.js";', '";') });
  return app;
}
