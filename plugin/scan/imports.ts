// Follows imports to the files that declare their types, without a parser or the compiler.

import { createRequire, isBuiltin } from "node:module";
import { posix } from "node:path";
import type { NapiResolveOptions, ResolverFactory } from "oxc-resolver";
import { type Alias, aliasedSpecifiers } from "../../compiler/project/aliases.js";
import { COMPONENT_FILE } from "../../compiler/project/components.js";
import { Answers, attempt, withSlashes } from "../../compiler/project/inputs.js";

/** It may also match inside a comment or a string, which costs only a failed look-up. */
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*(["'])([^"'\n]+)\1/g;

const CONDITIONS = ["types", "import", "node", "default"];

export const specifiersIn = (text: string): string[] => [
  ...new Set(Array.from(text.matchAll(SPECIFIER), (match) => match[2])),
];

export function createResolver(options: NapiResolveOptions): ResolverFactory {
  const oxc = createRequire(import.meta.url)("oxc-resolver") as typeof import("oxc-resolver");
  return new oxc.ResolverFactory(options);
}

export const tsconfigOption = (tsconfig: string | undefined): NapiResolveOptions["tsconfig"] =>
  tsconfig ? { configFile: tsconfig, references: "auto" } : "auto";

export class ImportResolver {
  /** The resolver reads the disk by itself, so its answers are inputs in their own right. */
  readonly answers = new Answers((question) => this.#ask(...(question.split("\0") as [string, string])));
  readonly #root: string;
  readonly #tsconfig: string | undefined;
  readonly #aliases: readonly Alias[];
  /** By custom conditions. The one that ignores tsconfigs is under undefined. */
  readonly #resolvers = new Map<string | undefined, ResolverFactory>();

  constructor(root: string, tsconfig: string | undefined, aliases: readonly Alias[]) {
    this.#root = root;
    this.#tsconfig = tsconfig;
    this.#aliases = aliases;
  }

  /** Any kind of file; undefined if there is none. */
  resolve(importer: string, specifier: string): string | undefined {
    // A relative import means the same for every file of a folder.
    const from = specifier.startsWith(".") ? posix.join(posix.dirname(importer), "index.ts") : importer;
    const direct = this.answers.of(`${from}\0${specifier}`);
    if (direct) return direct;
    return aliasedSpecifiers(specifier, this.#aliases, this.#root)
      .map((each) => this.answers.of(`${from}\0${each}`))
      .find(Boolean);
  }

  /** Whether any import now leads somewhere else. */
  refresh(): boolean {
    for (const resolver of this.#resolvers.values()) resolver.clearCache();
    return this.answers.refresh().length > 0;
  }

  #ask(importer: string, specifier: string): string | undefined {
    const isPath = /^([./]|[a-z]:\/)/i.test(specifier);
    if (isBuiltin(specifier)) return undefined;
    const path =
      (COMPONENT_FILE.test(specifier)
        ? undefined
        : this.#resolverFor(importer, isPath).resolveDtsSync(importer, specifier).path) ??
      this.#resolver("").resolveFileSync(importer, specifier).path ??
      // A broken tsconfig fails every look-up. The compiler reports it, provided that a call is found.
      this.#resolver(undefined).resolveDtsSync(importer, specifier).path;
    return path && withSlashes(path);
  }

  #resolverFor(importer: string, isPath: boolean): ResolverFactory {
    const found = isPath ? undefined : attempt(() => this.#resolver("").findTsconfigSync(importer));
    return this.#resolver(found?.tsconfig.compilerOptions.customConditions?.join("\n") ?? "");
  }

  #resolver(conditions: string | undefined): ResolverFactory {
    let resolver = this.#resolvers.get(conditions);
    if (!resolver) {
      resolver = createResolver({
        tsconfig: conditions === undefined ? undefined : tsconfigOption(this.#tsconfig),
        conditionNames: [...(conditions ? conditions.split("\n") : []), ...CONDITIONS],
      });
      this.#resolvers.set(conditions, resolver);
    }
    return resolver;
  }
}
