// The plugin's one way to the checker. Loading this file loads the compiler.

import type { Alias } from "../project/aliases.js";
import type { Inputs } from "../project/inputs.js";
import type { Revision } from "../project/program/revision.js";
import type { ProgramInfo } from "../project/program/program-info.js";
import { type Snapshot, withGlobalsOnDemand, Workspace } from "../project/workspace.js";
import type { Settings } from "../settings/settings.js";
import { KeptTypes } from "../types/kept-types.js";
import { TypeReader } from "../types/reader.js";
import type { FileFacts } from "./facts.js";
import { factsOf } from "./file-facts.js";

export interface ProjectOptions {
  readonly root: string;
  readonly tsconfig: string | undefined;
  readonly aliases?: readonly Alias[];
  readonly settings: Settings;
}

export interface FileRequest {
  readonly path: string;
  /** What the bundler holds, which may differ from the disk. */
  readonly text: string;
  /** The build's other files. Those outside the tsconfig's `include` join the program together. */
  companions(): Iterable<string>;
}

export class ProjectReader {
  readonly #workspace: Workspace;
  readonly #settings: Settings;
  readonly #readers = new WeakMap<Snapshot, TypeReader>();
  readonly #kept = new WeakMap<object, KeptTypes>();

  constructor({ root, tsconfig, aliases, settings }: ProjectOptions, inputs: Inputs) {
    this.#workspace = new Workspace(root, inputs, tsconfig, aliases);
    this.#settings = settings;
  }

  /** Call it with the paths that changed on disk. */
  invalidate(changed: readonly string[]): void {
    this.#workspace.invalidate(changed);
  }

  /** Call it when imports may resolve differently for another reason. */
  reset(): void {
    this.#workspace.reset();
  }

  /** It costs a program, but no checker. */
  programInfo({ path, text, companions }: FileRequest): ProgramInfo {
    return this.#workspace.locate(path, text, companions).programInfo;
  }

  /** `action` may be abandoned and run again, so it must change nothing outside itself. */
  read<Result>({ path, text, companions }: FileRequest, action: (file: FileFacts) => Result): Result {
    const { revision, open } = this.#workspace.locate(path, text, companions);
    return withGlobalsOnDemand(() => {
      const opened = open();
      const reader = this.#readerFor(opened.snapshot, revision);
      return action(factsOf({ ...opened, reader, settings: this.#settings }, revision.generation));
    });
  }

  #readerFor(snapshot: Snapshot, revision: Revision): TypeReader {
    let reader = this.#readers.get(snapshot);
    if (!reader) {
      const kept = this.#kept.get(revision.generation) ?? new KeptTypes();
      this.#kept.set(revision.generation, kept);
      kept.moveTo(revision);
      this.#readers.set(snapshot, (reader = new TypeReader(snapshot, this.#settings, undefined, kept)));
    }
    return reader;
  }
}
