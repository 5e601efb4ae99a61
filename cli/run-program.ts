// The program runs from its own files, under `typeglass/register`, so that `import.meta.url`, workers and native
// packages behave as they do in Node. It is built first, here, so that every error shows before any of it runs and
// the program's own process finds all that it needs in the cache.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { constants } from "node:os";
import { dirname, resolve } from "node:path";
import { Inputs, withSlashes } from "../compiler/project/inputs.js";
import { packageOf } from "../compiler/project/packages.js";
import { errorsAmong } from "../plugin/adapters/report.js";
import { Loader, RUN_VARIABLE } from "../plugin/node/loader.js";
import { SOURCE_FILE } from "../plugin/source-kinds.js";
import { CommandError, EXIT_FINDINGS } from "./command.js";
import { printDiagnostics, showProgress } from "./terminal.js";

const REGISTER = new URL("../plugin/register.js", import.meta.url).href;

export interface RunFlags {
  readonly node?: readonly string[];
  readonly watch?: boolean;
}

/** Says whether the program can run. */
function build(entry: string, root: string): boolean {
  showProgress("Reading types…");
  const loader = new Loader(root);
  const diagnostics = [...loader.check(entry), ...loader.checkSyntax()];
  showProgress("");
  printDiagnostics(diagnostics, process.stderr);
  return errorsAmong(diagnostics).length === 0;
}

/** Returns the exit code. */
export async function runProgram(
  file: string,
  parameters: string[],
  { node = [], watch }: RunFlags,
): Promise<number> {
  const entry = withSlashes(resolve(file));
  const stats = statSync(entry, { throwIfNoEntry: false });
  if (!stats) throw new CommandError(`there is no file ${file}`);
  if (stats.isDirectory()) throw new CommandError(`${file} is a folder; name the file to start from`);
  if (!SOURCE_FILE.test(entry) && !/\.[cm]?js$/.test(entry))
    throw new CommandError(`${file} is not a program; name a .ts, .tsx, .mts or .cts file`);

  const root = packageOf(entry, new Inputs())?.folder ?? dirname(entry);
  // Node's watcher restarts the program, and `register` then reports the errors, so that one does not end the watch.
  const nodeFlags = watch ? [...node, "--watch"] : node;
  if (!watch && SOURCE_FILE.test(entry) && !build(entry, root)) return EXIT_FINDINGS;

  const child = spawn(process.execPath, [...nodeFlags, "--import", REGISTER, entry, ...parameters], {
    stdio: "inherit",
    env: { ...process.env, [RUN_VARIABLE]: root },
  });
  // A terminal sends Ctrl-C to both processes, so passing it on would deliver it twice.
  process.on("SIGINT", () => process.stdin.isTTY || child.kill("SIGINT"));
  for (const signal of ["SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
  return code ?? 128 + constants.signals[signal];
}
