// The imports through which a generated module reaches classes and unique symbols.

import { posix } from "node:path";
import type { ImportExtension, ImportScope } from "../../compiler/generate/facts.js";
import { identifierPart, member } from "../../emitters/quote.js";
import { importStatement } from "../rewrite/binding-code.js";

/** `path` is a file's, relative to the importing file. */
function respell(path: string, extension: ImportExtension): string {
  const specifier = /^\.\.?\//.test(path) ? path : `./${path}`;
  const [, stem, declaration, format] = /^(.*?)(\.d)?\.([cm]?)tsx?$/s.exec(specifier) ?? [];
  if (stem === undefined || (extension === "ts" && !declaration)) return specifier;
  return extension === "none" && !format ? stem : `${stem}.${format}js`;
}

export const specifierOf = (file: string, from: string, extension: ImportExtension): string =>
  respell(posix.relative(posix.dirname(from), file), extension);

export class ValueImports {
  readonly #scope: ImportScope;
  readonly #extension: ImportExtension;
  readonly #locals = new Map<string, string>();

  constructor(scope: ImportScope, extension: ImportExtension) {
    this.#scope = scope;
    this.#extension = extension;
  }

  /** Undefined for a value that cannot be reached and is not `required`. */
  expression(binding: string, required: boolean): string | undefined {
    const access = this.#scope.accessTo(binding);
    if (access) {
      const [first, ...rest] = access.path;
      return rest.reduce(member, access.specifier ? this.#import(first, access.specifier, binding) : first);
    }
    if (!required) return undefined;
    throw this.#scope.unreachable(binding);
  }

  statements(): string[] {
    return [...this.#locals].map(([key, local]) => {
      const [name, specifier] = JSON.parse(key) as string[];
      return importStatement(name, local, specifier);
    });
  }

  #import(name: string, found: string, binding: string): string {
    const key = JSON.stringify([name, found.startsWith(".") ? respell(found, this.#extension) : found]);
    if (!this.#locals.has(key)) {
      const taken = new Set(this.#locals.values());
      const base = `$${identifierPart(this.#scope.nameOf(binding))}Value`;
      let local = base;
      for (let number = 2; taken.has(local); number++) local = `${base}${number}`;
      this.#locals.set(key, local);
    }
    return this.#locals.get(key) as string;
  }
}
