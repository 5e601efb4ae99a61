// Plain data, all of it, so that a result can be cached and compared.

import type { Diagnostic } from "../compiler/diagnostics/diagnostic.js";
import type { Inputs } from "../compiler/project/inputs.js";
import type { Settings } from "../compiler/settings/settings.js";
import type { LinkedModule } from "../emitters/linker.js";
import type { ProjectPolyfills } from "./availability/polyfills/project-polyfills.js";
import type { SourceIndex } from "./scan/source-index.js";

/** What a pass sees when it decides whether a file is worth the compiler. */
export interface SourceText {
  /** Absolute and real, with forward slashes. */
  readonly path: string;
  readonly text: string;
  /** For a Vue or Svelte file, the whole of it. `text` then holds its scripts, each at the same offset. */
  readonly markup?: string;
  readonly settings: Settings;
  readonly inputs: Inputs;
  readonly index: SourceIndex;
  readonly polyfills: ProjectPolyfills;
}

/** Something that a pass learned from one file, for its judgement of the whole build. */
export interface Fact {
  readonly topic: string;
  readonly data: unknown;
}

export interface FileResult {
  /** Still TypeScript. Undefined if nothing changed. */
  readonly output?: { readonly code: string; readonly map: string };
  /** The generated modules that the code imports, directly or not. */
  readonly modules: readonly LinkedModule[];
  readonly diagnostics: readonly Diagnostic[];
  readonly facts: readonly Fact[];
  /** With the setting `sidecar`: the sections of every type that it uses. */
  readonly sidecarSections?: readonly string[];
  /** It looked for a way to import a class or a unique symbol, which any file's imports and exports can change. */
  readonly dependsOnModuleGraph?: boolean;
}
