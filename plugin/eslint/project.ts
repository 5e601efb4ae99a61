// What `typeglass check` would report for a text that ESLint holds. One project serves every file under its root, for
// as long as the process lives.

import { createRequire } from "node:module";
import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Baseline } from "../../compiler/availability/check/baseline.js";
import type { CheckedFile, Finding } from "../../compiler/availability/check/finding.js";
import type { LiveProject } from "../../compiler/availability/editor/live-project.js";
import { saveCodeCache } from "../../compiler/loading/code-cache.js";
import { COMPONENT_FILE, scriptOf } from "../../compiler/project/components.js";
import { Inputs, withSlashes } from "../../compiler/project/inputs.js";
import { isInDependency } from "../../compiler/project/packages.js";
import { type Options, resolveSettings, type Settings } from "../../compiler/settings/settings.js";
import { ProjectPolyfills } from "../availability/polyfills/project-polyfills.js";
import { JAVASCRIPT_FILE, SOURCE_OR_COMPONENT } from "../source-kinds.js";

/** Up to this many files of its own, a project's files are all looked at before each answer. */
const SMALL_PROJECT = 50;

/** In a larger one, how long typing in one file goes on before the others are looked at again, in milliseconds. */
const TYPING_INTERVAL = 1000;

/** While files are linted in turn, looking at the disk takes at most one part in this many of the time. */
const DISK_SHARE = 20;

export interface LintedFile {
  readonly file: CheckedFile;
  /** Those that the baseline does not hold. */
  readonly findings: readonly Finding[];
}

interface Configured {
  readonly settings: Settings;
  readonly live: LiveProject;
  readonly polyfills: ProjectPolyfills;
  readonly baseline: Baseline;
}

export class LintProject {
  readonly #root: string;
  readonly #options: Options;
  readonly #inputs = new Inputs();
  #configured: Configured | undefined;
  #areSettingsCurrent = false;
  #last: { readonly path: string; readonly text: string } | undefined;
  /** The last look at the disk, and the files that have been linted since. */
  #look = { time: 0, duration: 0, isSmall: true, linted: new Set<string>() };

  constructor(root: string, options: Options) {
    this.#root = root;
    this.#options = options;
  }

  /** Undefined for a file that `check` would pass over. Throws `ProblemError` for a fault of the project. */
  lint(path: string, text: string): LintedFile | undefined {
    if (!SOURCE_OR_COMPONENT.test(path) && !JAVASCRIPT_FILE.test(path)) return undefined;
    const script = COMPONENT_FILE.test(path) ? scriptOf(path, text) : { path, text };
    if (!script) return undefined;
    if (this.#isLookDue(path, text)) this.#lookAtDisk();
    this.#last = { path, text };
    this.#look.linted.add(path);

    const { settings, live, polyfills, baseline } = this.#configure();
    const file = live.check(script.path, script.text, polyfills.testFor(path, text));
    if (settings.cache !== false) saveCodeCache();
    return file && { file, findings: baseline.newAmong(script.path, file.findings) };
  }

  #isLookDue(path: string, text: string): boolean {
    const { time, duration, isSmall, linted } = this.#look;
    const elapsed = performance.now() - time;
    if (isSmall) return true;
    if (this.#last?.path === path && this.#last.text !== text) return elapsed > TYPING_INTERVAL;
    return linted.has(path) || this.#inputs.texts.get(path) !== text || elapsed > duration * DISK_SHARE;
  }

  #lookAtDisk(): void {
    const start = performance.now();
    const changed = this.#inputs.refresh();
    if (changed.length > 0) {
      this.#configured?.live.invalidate(changed);
      this.#configured?.polyfills.forget();
      this.#areSettingsCurrent &&= changed.every((path) => SOURCE_OR_COMPONENT.test(path));
    }
    const own = [...this.#inputs.texts].filter(([path, text]) => text !== undefined && !isInDependency(path));
    const time = performance.now();
    this.#look = { time, duration: time - start, isSmall: own.length <= SMALL_PROJECT, linted: new Set() };
  }

  #configure(): Configured {
    if (this.#configured && this.#areSettingsCurrent) return this.#configured;
    const [root, inputs, last] = [this.#root, this.#inputs, this.#configured];
    const settings = resolveSettings(root, this.#options, inputs);
    const baseline = new Baseline(root, settings, inputs);
    if (last && isDeepStrictEqual(settings, last.settings)) this.#configured = { ...last, baseline };
    else {
      // Loading the compiler takes long, and ESLint loads its plugins whether or not any file needs them.
      const compiler = createRequire(import.meta.url)(
        "../../compiler/availability/editor/live-project.js",
      ) as {
        LiveProject: typeof LiveProject;
      };
      const tsconfig =
        settings.tsconfig && inputs.realPaths.of(withSlashes(resolve(root, settings.tsconfig)));
      const live = new compiler.LiveProject(root, tsconfig, settings, inputs);
      this.#configured = {
        settings,
        baseline,
        live,
        polyfills: new ProjectPolyfills(root, inputs, settings),
      };
    }
    this.#areSettingsCurrent = true;
    return this.#configured;
  }
}
