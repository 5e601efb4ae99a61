// Finds what one file exports and generates from it, again after each change. It writes nothing.

import { posix, resolve } from "node:path";
import { moduleNameOf } from "../../compiler/conformances/module-name.js";
import { nothingToGenerate } from "../../compiler/diagnostics/catalogue/schemas.js";
import { unresolvedType } from "../../compiler/diagnostics/catalogue/types.js";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import { locationIn } from "../../compiler/diagnostics/location.js";
import { ModuleReader } from "../../compiler/generate/module-reader.js";
import { Inputs, withSlashes } from "../../compiler/project/inputs.js";
import { resolveSettings } from "../../compiler/settings/settings.js";
import { stateOf } from "./outputs.js";
import { manifestsAsRecorded } from "./recorded-versions.js";
import { type Request, Run } from "./run.js";

export interface Generated {
  /** Text by path. Empty if any diagnostic is an error. */
  readonly files: ReadonlyMap<string, string>;
  readonly diagnostics: readonly Diagnostic[];
}

/** Keeps the compiler's parsed files between runs. */
export class Generator {
  readonly inputs = new Inputs();
  readonly #request: Request;
  #reader: ModuleReader | undefined;

  constructor(request: Request) {
    this.#request = request;
  }

  /** Returns the inputs that changed since the last run. */
  refresh(): string[] {
    const changed = this.inputs.refresh();
    this.#reader?.invalidate(changed);
    return changed;
  }

  /** Takes files as they now are, so that writing them is no change, but a later edit or deletion is. */
  accept(paths: readonly string[]): void {
    for (const path of paths) {
      this.inputs.texts.delete(path);
      this.inputs.texts.of(path);
    }
    this.#reader?.invalidate(paths);
  }

  /** After `generate`: whether a file would be up to date, had no package of the project been given a new version. */
  differsOnlyInVersions(path: string): boolean {
    const manifests = manifestsAsRecorded(this.inputs.texts.ask(path) ?? "", this.inputs);
    if (manifests.size === 0) return false;
    const earlier = new Generator(this.#request);
    for (const [manifest, text] of manifests) earlier.inputs.texts.set(manifest, text);
    return stateOf(path, earlier.generate().files.get(path)) === "current";
  }

  /** Throws `ProblemError` for a fault in the settings or the tsconfig. */
  generate(): Generated {
    const { root, source, module, jsonSchema, options } = this.#request;
    const files = new Map<string, string>();
    const text = this.inputs.texts.of(source);
    if (text === undefined) {
      const missing = unresolvedType({ name: posix.basename(source) });
      return {
        files,
        diagnostics: [{ ...missing, fix: "Restore the file.", location: locationIn(source, "", 0, 0) }],
      };
    }
    const settings = resolveSettings(root, options, this.inputs);
    const tsconfig = settings.tsconfig && withSlashes(resolve(root, settings.tsconfig));
    if (!this.#reader || this.#reader.tsconfig !== tsconfig)
      this.#reader = new ModuleReader(root, this.inputs, tsconfig);

    const exported = this.#reader.read(source, text, module, settings);
    const run = new Run(this.#request, exported, moduleNameOf(source, root, this.inputs));
    const types = exported.types.flatMap((type) => run.read(type));
    if (types.length > 0 && module) files.set(module, run.module(module, types));
    if (types.length > 0 && jsonSchema) files.set(jsonSchema, run.jsonSchema(jsonSchema, types));
    const diagnostics = [...exported.diagnostics, ...run.diagnostics];
    if (diagnostics.some(({ severity }) => severity === "error")) files.clear();
    else if (types.length === 0)
      diagnostics.push({ ...nothingToGenerate(), location: locationIn(source, text, 0, 0) });
    return { files, diagnostics };
  }
}
