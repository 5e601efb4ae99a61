// `typeglass check`. Findings go to stdout and remarks to stderr, so that JSON output stays JSON.

import { relative, resolve } from "node:path";
import { Baseline } from "../compiler/availability/check/baseline.js";
import { type CheckedFile, checkProject } from "../compiler/availability/check/project.js";
import type { Diagnostic } from "../compiler/diagnostics/diagnostic.js";
import { saveCodeCache } from "../compiler/loading/code-cache.js";
import { Inputs, withSlashes } from "../compiler/project/inputs.js";
import { explainSettings, type Settings } from "../compiler/settings/settings.js";
import { counted } from "../inspector/wording.js";
import { forComponents } from "../plugin/component-result.js";
import { terminalText } from "../runtime/format/terminal-text.js";
import { CommandError, EXIT_FINDINGS } from "./command.js";
import { replaceText } from "./replace-text.js";
import { optionsIn, type SettingsFlags } from "./settings-flags.js";
import { printDiagnostics, showProgress } from "./terminal.js";

export interface CheckFlags extends SettingsFlags {
  readonly fix?: boolean;
  readonly updateBaseline?: boolean;
  readonly maxWarnings?: number;
}

type Checked = ReadonlyMap<string, CheckedFile>;

/** A new name may itself have been renamed. The limit ends a cycle of them. */
const FIX_ROUNDS = 5;

const shown = (path: string): string => withSlashes(relative(process.cwd(), path));
const remark = (text: string): void => console.error(terminalText(text));

function fixOnce(checked: Checked, inputs: Inputs, obstacles: Set<string>): number {
  let total = 0;
  for (const [path, file] of checked) {
    // A component's template may use the old name too, and the compiler cannot see it.
    if (inputs.texts.of(path) === undefined) continue;
    const { text, count } = file.renamed();
    if (count === 0) continue;
    const obstacle = replaceText(path, text, file.text);
    if (obstacle) obstacles.add(`${shown(path)} was not fixed: ${obstacle}.`);
    else total += count;
  }
  inputs.refresh();
  return total;
}

function fixed(check: () => Checked, inputs: Inputs): Checked {
  const obstacles = new Set<string>();
  let [checked, total] = [check(), 0];
  for (let round = 0; round < FIX_ROUNDS; round++) {
    const count = fixOnce(checked, inputs, obstacles);
    if (count === 0) break;
    [checked, total] = [check(), total + count];
  }
  for (const obstacle of obstacles) remark(obstacle);
  remark(`Renamed ${counted(total, "use")}.`);
  return checked;
}

function remarkOnTargets({ flavors, remarks, platformApis }: Settings): void {
  for (const { message, fix } of remarks) remark(`note: ${message}. ${fix}`);
  if (platformApis !== "off" && flavors.every(({ targets }) => Object.keys(targets.versions).length === 0))
    remark('note: there are no targets, so no platform is checked. Add --targets "node 20, safari 16".');
}

function print(diagnostics: readonly Diagnostic[], format: CheckFlags["format"]): void {
  if (format === "json") {
    const entries = diagnostics.map(({ location: { file, line, column }, code, severity, message }) => {
      return { file: shown(file), line, column, code, severity, message };
    });
    return console.log(JSON.stringify(entries, undefined, 2));
  }
  printDiagnostics(diagnostics, process.stdout);
}

/** Returns the exit code. */
export function runCheck(written: readonly string[], flags: CheckFlags): number {
  const inputs = new Inputs();
  const existing = (path: string): string => {
    const real = inputs.realPaths.of(withSlashes(resolve(path)));
    if (inputs.kinds.of(real) === "missing") throw new CommandError(`${path} does not exist.`);
    return real;
  };
  const root = existing(".");
  const { settings } = explainSettings(root, optionsIn(flags), inputs, "command line");
  const tsconfig = settings.tsconfig && existing(settings.tsconfig);
  const request = { root, tsconfig, paths: written.map(existing), settings, inputs };
  let baseline = new Baseline(root, settings, inputs);

  const check = (): Checked => {
    const checked = checkProject({ ...request, onFile: (path) => showProgress(`Checking ${shown(path)}`) });
    showProgress("");
    if (checked.size > 0) return checked;
    throw new CommandError(`There is no TypeScript to check in ${written.join(", ") || root}.`);
  };
  const checked = flags.fix ? fixed(check, inputs) : check();
  if (settings.cache !== false) saveCodeCache();
  if (flags.updateBaseline) {
    const text = baseline.textWith(checked, inputs);
    const obstacle = replaceText(baseline.path, text, inputs.texts.of(baseline.path));
    if (obstacle) throw new CommandError(`${shown(baseline.path)} was not written: ${obstacle}.`);
    baseline = new Baseline(root, settings, new Inputs());
  }

  const all = [...checked.values()].flatMap(({ findings }) => findings);
  const fresh = [...checked].flatMap(([path, { findings }]) => baseline.newAmong(path, findings));
  const result = { diagnostics: fresh.map(({ diagnostic }) => diagnostic), modules: [], facts: [] };
  const { diagnostics } = forComponents(result, root, inputs);
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const warnings = diagnostics.length - errors;
  remarkOnTargets(settings);
  print(diagnostics, flags.format);
  if (flags.format === "text") {
    const found =
      fresh.length > 0 ? `${counted(errors, "error")} and ${counted(warnings, "warning")}` : "No findings";
    const accepted = all.length - fresh.length;
    const held =
      accepted > 0 ? ` ${shown(baseline.path)} holds ${counted(accepted, "accepted finding")}.` : "";
    console.log(terminalText(`${found} in ${counted(checked.size, "file")}.${held}`));
  }
  return errors > 0 || warnings > (flags.maxWarnings ?? Infinity) ? EXIT_FINDINGS : 0;
}
