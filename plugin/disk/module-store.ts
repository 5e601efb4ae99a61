// Generated modules as real files, which any tool can import with no help from a plugin. A bundler also reads a
// file many times faster than it can ask a plugin for one. Each is named after its content, so none goes stale.

import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { posix } from "node:path";
import { OWN_FOLDER } from "../../compiler/project/aliases.js";
import { attempt, type Inputs } from "../../compiler/project/inputs.js";
import { ABI_SPECIFIER, MODULE_PREFIX } from "../../emitters/linker.js";
import { quote } from "../../emitters/quote.js";
import { folderWithTypeglass, prune } from "./folders.js";
import { replaceFiles } from "./replace-files.js";

const MOST_FILES = 20_000;

/** Anchored to the start of a line, where no user's text can stand. */
const GENERATED_IMPORT = new RegExp(`^(import .* from ")${MODULE_PREFIX}([^"]*)\\.js`, "gm");

/** Each has a folder to itself, because esbuild lists a folder once in a build and misses what is added later. */
const fileNameOf = (specifier: string): string =>
  `${specifier.slice(MODULE_PREFIX.length, -".js".length)}/index.js`;

export class ModuleStore {
  readonly folder: string;
  readonly #inputs: Inputs;
  readonly #checked = new Set<string>();
  #isPruned = false;

  constructor(folder: string, inputs: Inputs) {
    this.folder = folder;
    this.#inputs = inputs;
  }

  /** What a file writes in place of a specifier that the linker gave it. */
  specifierFrom(file: string, specifier: string): string {
    const from = posix.dirname(file);
    // A file may call a library's generic function and not depend on typeglass itself.
    if (specifier === ABI_SPECIFIER && folderWithTypeglass(from, this.#inputs)) return specifier;
    const target = `${this.folder}/${specifier === ABI_SPECIFIER ? "abi.js" : fileNameOf(specifier)}`;
    // On Windows no relative path leads to another drive.
    if (from[0] !== target[0]) return target;
    const path = posix.relative(from, target);
    return path.startsWith("../") ? path : `./${path}`;
  }

  /** Call it before each build: anything may have happened to the files since the last. */
  forget(): void {
    this.#checked.clear();
  }

  /** Makes sure of what every generated module needs around it. */
  prepare(): void {
    if (this.#checked.size > 0) return;
    if (!this.#isPruned) prune(this.folder, MOST_FILES);
    this.#isPruned = true;
    this.#ensure("package.json", () => '{ "type": "module", "sideEffects": false }\n');
    this.#ensure("abi.js", () => `export * from ${quote(ABI_SPECIFIER)};\n`);
    if (folderWithTypeglass(posix.dirname(posix.dirname(this.folder)), this.#inputs)) return;
    mkdirSync(`${this.folder}/node_modules`, { recursive: true });
    attempt(() => symlinkSync(OWN_FOLDER, `${this.folder}/node_modules/typeglass`, "junction"));
  }

  put(specifier: string, code: () => string): void {
    this.#ensure(fileNameOf(specifier), () => code().replace(GENERATED_IMPORT, "$1../$2/index.js"));
  }

  #ensure(name: string, content: () => string): void {
    if (this.#checked.has(name)) return;
    const [path, text] = [`${this.folder}/${name}`, content()];
    if (attempt(() => readFileSync(path, "utf8")) !== text)
      replaceFiles([[path, text]], { isDisposable: true });
    this.#checked.add(name);
  }
}
