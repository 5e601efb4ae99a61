import { OWN_FOLDER } from "../../compiler/project/aliases.js";
import type { Inputs } from "../../compiler/project/inputs.js";
import { FileResolver, isUnreadable } from "../scan/file-resolver.js";

/** Finds what an import means as a bundler would: with no extension or `.js` for `.ts`, a folder, or through `paths`. */
export class SourceResolver {
  readonly #files: FileResolver;

  constructor(tsconfig: string | undefined, inputs: Inputs) {
    this.#files = new FileResolver(tsconfig, inputs, {
      extensions: [".ts", ".tsx", ".js", ".mts", ".cts", ".mjs", ".cjs", ".json"],
      extensionAlias: {
        ".js": [".ts", ".tsx", ".js"],
        ".jsx": [".tsx", ".jsx"],
        ".mjs": [".mts", ".mjs"],
        ".cjs": [".cts", ".cjs"],
      },
    });
  }

  resolve(importer: string, specifier: string, conditions: readonly string[]): string | undefined {
    const lookFrom = (file: string) => this.#files.for(file, conditions).resolveFileSync(file, specifier);
    const found = lookFrom(importer);
    if (isUnreadable(found)) {
      const [, path, reason] = /path: "(.*?)", message: "(.*)"/.exec(found.error as string) ?? [];
      throw new Error(
        `typeglass cannot resolve imports, because ${path ?? found.error} is not JSON in UTF-8: ${reason}`,
      );
    }
    // Under `npx typeglass run`, the project may have no copy of its own.
    const isOwn = /^typeglass(\/|$)/.test(specifier);
    return found.path ?? (isOwn ? lookFrom(`${OWN_FOLDER}/package.json`).path : undefined);
  }
}
