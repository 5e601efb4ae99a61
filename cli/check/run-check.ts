// `typeglass check`. Findings go to stdout and remarks to stderr, so that JSON output stays JSON.

import { resolve } from "node:path";
import { Baseline } from "../../compiler/availability/check/baseline.js";
import { type CheckedFile, levelOf } from "../../compiler/availability/check/finding.js";
import { checkProject } from "../../compiler/availability/check/project.js";
import { internalError } from "../../compiler/diagnostics/catalogue/availability.js";
import { saveCodeCache } from "../../compiler/loading/code-cache.js";
import { Inputs, withSlashes } from "../../compiler/project/inputs.js";
import { explainSettings, type Settings } from "../../compiler/settings/settings.js";
import { counted } from "../../inspector/wording.js";
import { ProjectPolyfills } from "../../plugin/availability/polyfills/project-polyfills.js";
import { forComponents } from "../../plugin/component-result.js";
import { ImportResolver } from "../../plugin/scan/imports.js";
import { SourceIndex } from "../../plugin/scan/source-index.js";
import { terminalText } from "../../runtime/format/terminal-text.js";
import { CommandError, EXIT_FINDINGS } from "../command.js";
import { replaceText } from "../replace-text.js";
import { optionsIn, type SettingsFlags } from "../settings-flags.js";
import { showProgress } from "../terminal.js";
import { FORMATS, shown } from "./formats.js";

export interface CheckFlags extends SettingsFlags {
  readonly format: keyof typeof FORMATS;
  readonly fix?: boolean;
  readonly updateBaseline?: boolean;
  readonly maxWarnings?: number;
}

type Checked = ReadonlyMap<string, CheckedFile>;

/** A new name may itself have been renamed. The limit ends a cycle of them. */
const FIX_ROUNDS = 5;

const EXIT_INCOMPLETE = 3;

const remark = (text: string): void => console.error(terminalText(text));

function fixOnce(checked: Checked, inputs: Inputs, refusals: Set<string>): number {
  let total = 0;
  for (const [path, file] of checked) {
    // A component's template may use the old name too, and the compiler cannot see it.
    if (inputs.texts.of(path) === undefined) continue;
    const { text, renamed } = file.renamed();
    if (renamed.length === 0) continue;
    const refusal = replaceText(path, text, file.text);
    if (refusal) refusals.add(`${shown(path)} was not fixed: ${refusal}.`);
    else total += renamed.length;
  }
  inputs.refresh();
  return total;
}

function fixed(check: () => Checked, inputs: Inputs): Checked {
  const refusals = new Set<string>();
  let [checked, total] = [check(), 0];
  for (let round = 0; round < FIX_ROUNDS; round++) {
    const count = fixOnce(checked, inputs, refusals);
    if (count === 0) break;
    [checked, total] = [check(), total + count];
  }
  for (const refusal of refusals) remark(refusal);
  remark(`Renamed ${counted(total, "use")}.`);
  return checked;
}

function remarkOnTargets({ flavors, remarks, platformApis }: Settings): void {
  for (const { message, fix } of remarks) remark(`note: ${message}. ${fix}`);
  if (platformApis !== "off" && flavors.every(({ targets }) => Object.keys(targets.versions).length === 0))
    remark('note: there are no targets, so no platform is checked. Add --targets "node 20, safari 16".');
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
    const polyfills = new ProjectPolyfills(root, inputs, settings);
    const index = new SourceIndex(inputs, new ImportResolver(root, tsconfig, [], inputs));
    const checked = checkProject({
      ...request,
      findCalls: (path, text) => index.candidateCalls(path, text),
      polyfillTestFor: (path) => polyfills.testFor(path),
      onFile: (path) => showProgress(`Checking ${shown(path)}`),
    });
    showProgress("");
    if (checked.size > 0) return checked;
    throw new CommandError(`There is no TypeScript to check in ${written.join(", ") || root}.`);
  };
  const checked = flags.fix ? fixed(check, inputs) : check();
  if (settings.cache !== false) saveCodeCache();
  if (flags.updateBaseline) {
    const text = baseline.textWith(new Map([...checked].filter(([, file]) => file.isChecked)), inputs);
    const refusal = replaceText(baseline.path, text, inputs.texts.of(baseline.path));
    if (refusal) throw new CommandError(`${shown(baseline.path)} was not written: ${refusal}.`);
    baseline = new Baseline(root, settings, new Inputs());
  }

  const all = [...checked.values()].flatMap(({ findings }) => findings);
  const fresh = [...checked].flatMap(([path, { findings }]) => baseline.newAmong(path, findings));
  const result = { diagnostics: fresh.map(({ diagnostic }) => diagnostic), modules: [], facts: [] };
  const { diagnostics } = forComponents(result, root, inputs);
  remarkOnTargets(settings);
  FORMATS[flags.format](diagnostics);
  const countOf = (level: string): number => diagnostics.filter((each) => levelOf(each) === level).length;
  const [errors, warnings, notes] = ["error", "warning", "note"].map(countOf);
  if (flags.format === "text" || flags.format === "github") {
    const found =
      errors + warnings > 0
        ? `${counted(errors, "error")} and ${counted(warnings, "warning")}`
        : "No findings";
    const noted = notes > 0 ? `, with ${counted(notes, "note")}` : "";
    const accepted = all.length - fresh.length;
    const held =
      accepted > 0 ? ` ${shown(baseline.path)} holds ${counted(accepted, "accepted finding")}.` : "";
    console.log(terminalText(`${found} in ${counted(checked.size, "file")}${noted}.${held}`));
  }
  const failures = diagnostics.filter(({ code }) => code === internalError.code).length;
  if (failures > 0) {
    remark(`The check is incomplete: the compiler failed on ${counted(failures, "file")}.`);
    return EXIT_INCOMPLETE;
  }
  return errors > 0 || warnings > (flags.maxWarnings ?? Infinity) ? EXIT_FINDINGS : 0;
}
