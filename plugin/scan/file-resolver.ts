// oxc-resolver, made to give each file the tsconfig that the compiler gives it. By itself it passes over a tsconfig
// that does not include the file, and a script or a test outside `include` then loses its `paths` and options.

import { createRequire } from "node:module";
import type { NapiResolveOptions, ResolveResult, ResolverFactory, TsconfigResult } from "oxc-resolver";
import { attempt, type Inputs, withSlashes } from "../../compiler/project/inputs.js";
import { isInDependency } from "../../compiler/project/packages.js";
import { configurationsAbove, ProjectReferences } from "../../compiler/project/references.js";

/** The resolver wants strict JSON in UTF-8, and gives up on a package.json or a tsconfig that is anything else. */
export const isUnreadable = ({ error = "" }: ResolveResult): boolean =>
  /^(JSONError|Failed to load tsconfig)/.test(error);

export class FileResolver {
  references: ProjectReferences;
  readonly #tsconfig: string | undefined;
  readonly #inputs: Inputs;
  readonly #options: NapiResolveOptions;
  /** By tsconfig and conditions. */
  readonly #resolvers = new Map<string, ResolverFactory>();
  /** For each file, the tsconfig that the resolver must be told of. It is empty where it finds the right one. */
  readonly #imposed = new Map<string, string>();

  /** `tsconfig` is the one for every file, if the settings name one. */
  constructor(tsconfig: string | undefined, inputs: Inputs, options: NapiResolveOptions = {}) {
    this.#tsconfig = tsconfig;
    this.#inputs = inputs;
    this.#options = options;
    this.references = new ProjectReferences(inputs);
  }

  /** For the imports of one file. */
  for(file: string, conditions: readonly string[] = []): ResolverFactory {
    if (!this.#imposed.has(file))
      this.#imposed.set(file, this.#tsconfig ?? this.#imposedOn(withSlashes(file)));
    return this.#resolver(this.#imposed.get(file) as string, conditions);
  }

  tsconfigOf(file: string): TsconfigResult | undefined {
    return attempt(() => this.for(file).findTsconfigSync(file)) ?? undefined;
  }

  /** Call it when files may have changed. */
  refresh(haveSettingsChanged: boolean): void {
    for (const resolver of this.#resolvers.values()) resolver.clearCache();
    if (!haveSettingsChanged) return;
    this.#imposed.clear();
    this.references = new ProjectReferences(this.#inputs);
  }

  #imposedOn(file: string): string {
    const [nearest] = isInDependency(file) ? [] : configurationsAbove(file, this.#inputs);
    if (!nearest) return "";
    const found = attempt(() => this.#resolver("", []).findTsconfigSync(file))?.tsconfigFilePaths[0];
    if (found && this.references.below(nearest).includes(withSlashes(found))) return "";
    const wanted = this.references.forStrayFile(nearest);
    return found && withSlashes(found) === wanted ? "" : wanted;
  }

  #resolver(configFile: string, conditions: readonly string[]): ResolverFactory {
    const key = [configFile, ...conditions].join("\0");
    let resolver = this.#resolvers.get(key);
    if (!resolver) {
      const oxc = createRequire(import.meta.url)("oxc-resolver") as typeof import("oxc-resolver");
      resolver = new oxc.ResolverFactory({
        ...this.#options,
        tsconfig: configFile ? { configFile, references: "auto" } : "auto",
        conditionNames: [...conditions, ...(this.#options.conditionNames ?? [])],
      });
      this.#resolvers.set(key, resolver);
    }
    return resolver;
  }
}
