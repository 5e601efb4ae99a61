// A project that is checked one file at a time, with the text that an editor holds. Other files are read from disk.

import { ProblemError } from "../../diagnostics/diagnostic.js";
import { componentBehind, scriptOf } from "../../project/components.js";
import type { Inputs } from "../../project/inputs.js";
import type { ProgramInfo } from "../../project/program/program-info.js";
import { type OpenFile, Workspace } from "../../project/workspace.js";
import type { Settings } from "../../settings/settings.js";
import { type Analysis, analysisOf } from "../analysis.js";
import { candidatesOf, coversFile } from "../candidates.js";
import type { CheckedFile, PolyfillTest } from "../check/finding.js";
import { checkOpenFile, failedFile } from "../check/open-file.js";
import { filesUnder } from "../files-under.js";
import { Drafts } from "./draft.js";

/** A checker holds on to every draft that it has seen. */
const MOST_DRAFTS = 200;

/** The file that was checked last. */
interface Current {
  readonly path: string;
  readonly opened: OpenFile;
  readonly programInfo: ProgramInfo;
  analysis: Analysis;
  drafts?: Drafts;
}

export class LiveProject {
  readonly #root: string;
  readonly #settings: Settings;
  readonly #inputs: Inputs;
  readonly #workspace: Workspace;
  /** Changes on disk that the workspace has not been told of. */
  readonly #changed: string[] = [];
  /** The file for which the workspace has a text that is not on disk. */
  #unsaved: string | undefined;
  #current: Current | undefined;
  #draftCount = 0;
  #included: ReadonlySet<string> | undefined;

  constructor(root: string, tsconfig: string | undefined, settings: Settings, inputs: Inputs) {
    this.#root = root;
    this.#settings = settings;
    this.#inputs = inputs;
    this.#workspace = new Workspace(root, inputs, tsconfig, [], true);
  }

  /** Call with what `inputs.refresh()` returned. */
  invalidate(changed: readonly string[]): void {
    this.#changed.push(...changed);
  }

  /** Undefined for a JavaScript file that the tsconfig does not allow. */
  check(path: string, text: string, isSupplied: PolyfillTest): CheckedFile | undefined {
    try {
      return this.#check(path, text, isSupplied);
    } catch (error) {
      this.#startAgain();
      if (error instanceof ProblemError) throw error;
      return failedFile(path, text, error);
    }
  }

  #check(path: string, text: string, isSupplied: PolyfillTest): CheckedFile | undefined {
    if (this.#draftCount >= MOST_DRAFTS) this.#startAgain();
    // Saving the file itself changes nothing that its next draft depends on.
    if (this.#current?.path !== path || this.#changed.some((each) => each !== path)) {
      this.#catchUp();
      this.#current = this.#open(path, this.#savedText(path) ?? text);
    }
    const last = this.#current;
    if (last && last.opened.sourceFile.text !== text) {
      last.drafts ??= new Drafts(last.opened, last.programInfo);
      const draft = last.drafts.of(text);
      if (draft) {
        this.#draftCount++;
        const { snapshot, sourceFile: placed } = last.opened;
        if (!coversFile(last.analysis.candidates, draft, this.#settings)) {
          const files = snapshot.program.getSourceFiles().map((file) => (file === placed ? draft : file));
          const candidates = candidatesOf(files, snapshot.checker, this.#settings);
          last.analysis = { ...last.analysis, candidates };
        }
        // The deprecated overloads that are known may be those of an earlier version of this file.
        const deprecatedOverloads = draft.text.includes("@deprecated")
          ? new Map()
          : last.analysis.candidates.deprecatedOverloads;
        const analysis = {
          ...last.analysis,
          candidates: { ...last.analysis.candidates, deprecatedOverloads },
        };
        return checkOpenFile({ snapshot, sourceFile: draft }, analysis, isSupplied);
      }
      // A later text replaces an earlier one without the workspace starting again.
      if (this.#changed.length > 0) this.#catchUp();
      this.#current = this.#open(path, text);
    }
    if (!this.#current) return undefined;
    const { opened } = this.#current;
    return checkOpenFile(opened, analysisOf(opened.snapshot, this.#settings), isSupplied);
  }

  /** Leaves the workspace with every file as it is on disk. */
  #catchUp(): void {
    const unsaved = this.#unsaved && !this.#changed.includes(this.#unsaved) ? [this.#unsaved] : [];
    const changed = [...this.#changed.splice(0), ...unsaved];
    if (changed.length > 0) this.#included = undefined;
    this.#workspace.invalidate(changed);
    this.#unsaved = undefined;
    this.#current = undefined;
  }

  #startAgain(): void {
    this.#catchUp();
    this.#workspace.reset();
    this.#draftCount = 0;
  }

  #savedText(path: string): string | undefined {
    const component = componentBehind(path);
    const markup = component && this.#inputs.texts.of(component);
    return this.#inputs.texts.of(path) ?? (markup ? scriptOf(component, markup)?.text : undefined);
  }

  #open(path: string, text: string): Current | undefined {
    // Files that no tsconfig lists join the program together, so that each does not cost one.
    const companions = (): string[] =>
      (this.#included ??= new Set(this.#workspace.includedFiles())).has(path)
        ? []
        : filesUnder(this.#root, this.#inputs).filter((each) => /\.[cm]?tsx?$/.test(each));
    if (text !== this.#savedText(path)) this.#unsaved = path;
    const opened = this.#workspace.open(path, text, companions);
    if (!opened.sourceFile) return undefined;
    const { programInfo } = this.#workspace.locate(path);
    return { path, opened, programInfo, analysis: analysisOf(opened.snapshot, this.#settings) };
  }
}
