// Follows imports to the files that declare their types, without a parser or the compiler.

import { createRequire, isBuiltin } from "node:module";
import type { ResolverFactory } from "oxc-resolver";
import { withSlashes } from "../../compiler/project/inputs.js";

/** It may also match inside a comment or a string, which costs only a failed look-up. */
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*(["'])([^"'\n]+)\1/g;

export const specifiersIn = (text: string): string[] => [
  ...new Set(Array.from(text.matchAll(SPECIFIER), (match) => match[2])),
];

export class ImportResolver {
  readonly #tsconfig: string | undefined;
  #resolver: ResolverFactory | undefined;

  constructor(tsconfig: string | undefined) {
    this.#tsconfig = tsconfig;
  }

  resolve(importer: string, specifier: string): string | undefined {
    if (isBuiltin(specifier)) return undefined;
    if (!this.#resolver) {
      const oxc = createRequire(import.meta.url)("oxc-resolver") as typeof import("oxc-resolver");
      this.#resolver = new oxc.ResolverFactory({
        tsconfig: this.#tsconfig ? { configFile: this.#tsconfig, references: "auto" } : "auto",
        conditionNames: ["types", "import", "node", "default"],
      });
    }
    const { path } = this.#resolver.resolveDtsSync(importer, specifier);
    return path && /\.[cm]?[jt]sx?$/.test(path) ? withSlashes(path) : undefined;
  }

  forget(): void {
    this.#resolver?.clearCache();
  }
}
