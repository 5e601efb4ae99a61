// Follows imports to the files that declare their types, without a parser or the compiler.

import { createRequire, isBuiltin } from "node:module";
import { posix } from "node:path";
import type { NapiResolveOptions, ResolveResult, ResolverFactory } from "oxc-resolver";
import { type Alias, aliasedSpecifiers } from "../../compiler/project/aliases.js";
import { COMPONENT_FILE } from "../../compiler/project/components.js";
import { Answers, attempt, withSlashes } from "../../compiler/project/inputs.js";

/** It may also match inside a comment or a string, which costs only a failed look-up. */
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*(["'])([^"'\n]+)\1/g;

const CONDITIONS = ["types", "import", "node", "default"];

export function specifiersIn(text: string): string[] {
  // `matchAll` would copy the pattern for each of thousands of files.
  const found = new Set<string>();
  for (let match; (match = SPECIFIER.exec(text));) found.add(match[2]);
  return [...found];
}

export function createResolver(options: NapiResolveOptions): ResolverFactory {
  const oxc = createRequire(import.meta.url)("oxc-resolver") as typeof import("oxc-resolver");
  return new oxc.ResolverFactory(options);
}

export const tsconfigOption = (tsconfig: string | undefined): NapiResolveOptions["tsconfig"] =>
  tsconfig ? { configFile: tsconfig, references: "auto" } : "auto";

/** The resolver wants strict JSON in UTF-8, and gives up on a package.json or a tsconfig that is anything else. */
export const isUnreadable = ({ error = "" }: ResolveResult): boolean =>
  /^(JSONError|Failed to load tsconfig)/.test(error);

/** The answer where the resolver gave up. The compiler is more lenient, and reports what it cannot read either. */
export const UNDECIDED = "?";

export class ImportResolver {
  /** The resolver reads the disk by itself, so its answers are inputs in their own right. */
  readonly answers = new Answers((question) => this.#ask(...(question.split("\0") as [string, string])));
  readonly #root: string;
  readonly #tsconfig: string | undefined;
  readonly #aliases: readonly Alias[];
  /** By custom conditions. */
  readonly #resolvers = new Map<string, ResolverFactory>();

  constructor(root: string, tsconfig: string | undefined, aliases: readonly Alias[]) {
    this.#root = root;
    this.#tsconfig = tsconfig;
    this.#aliases = aliases;
  }

  /** Any kind of file, or `UNDECIDED`; undefined if there is none. */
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
    const typed: ResolveResult = COMPONENT_FILE.test(specifier)
      ? {}
      : this.#resolverFor(importer, isPath).resolveDtsSync(importer, specifier);
    const found = typed.path ? typed : this.#resolver("").resolveFileSync(importer, specifier);
    if (found.path) return withSlashes(found.path);
    return isUnreadable(typed) || isUnreadable(found) ? UNDECIDED : undefined;
  }

  #resolverFor(importer: string, isPath: boolean): ResolverFactory {
    const found = isPath ? undefined : attempt(() => this.#resolver("").findTsconfigSync(importer));
    return this.#resolver(found?.tsconfig.compilerOptions.customConditions?.join("\n") ?? "");
  }

  #resolver(conditions: string): ResolverFactory {
    let resolver = this.#resolvers.get(conditions);
    if (!resolver) {
      resolver = createResolver({
        tsconfig: tsconfigOption(this.#tsconfig),
        conditionNames: [...(conditions ? conditions.split("\n") : []), ...CONDITIONS],
      });
      this.#resolvers.set(conditions, resolver);
    }
    return resolver;
  }
}
