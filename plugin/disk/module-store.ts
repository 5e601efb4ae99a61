// Generated modules as real files, which any tool can import with no help from a plugin. A bundler also reads a
// file many times faster than it can ask a plugin for one. Each is named after its content, so none goes stale.

import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { posix } from "node:path";
import { OWN_FOLDER } from "../../compiler/project/aliases.js";
import { fingerprintOf } from "../../compiler/project/fingerprints.js";
import { attempt, type Inputs } from "../../compiler/project/inputs.js";
import { ABI_SPECIFIER, type LinkedModule, MODULE_PREFIX } from "../../emitters/linker.js";
import { quote } from "../../emitters/quote.js";
import { folderWithTypeglass } from "./folders.js";
import { ModuleClaims } from "./module-claims.js";
import { replaceFiles } from "./replace-files.js";

/** Anchored to the start of a line, where no user's text can stand. */
const GENERATED_IMPORT = new RegExp(`^(import .* from ")${MODULE_PREFIX}([^"]*)\\.js`, "gm");

/** Each has a folder to itself, because esbuild lists a folder once in a build and misses what is added later. */
const folderNameOf = (specifier: string): string => specifier.slice(MODULE_PREFIX.length, -".js".length);
const fileNameOf = (specifier: string): string => `${folderNameOf(specifier)}/index.js`;

export class ModuleStore {
  readonly folder: string;
  readonly #inputs: Inputs;
  readonly #claims: ModuleClaims;
  /** The fingerprint of each file when it was last found right, in this build and in the one before. */
  #fingerprints = [new Map<string, string | undefined>(), new Map<string, string | undefined>()];
  /** The modules that each file imports, directly or not. */
  readonly #used = new Map<string, string>();
  #isTidy = true;

  /** `configuration` names the builds whose results replace one another. */
  constructor(folder: string, configuration: string, inputs: Inputs) {
    this.#claims = new ModuleClaims(folder, configuration);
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

  /** Call it between builds. Its modules may be swept from then on, and anything may happen to the files. */
  release(): void {
    if (this.#fingerprints[0].size === 0) return;
    this.#fingerprints = [new Map(), this.#fingerprints[0]];
    this.#claims.release();
  }

  /** Writes those of a file's modules that are missing or damaged. `finish` gives a module's final text. */
  put(file: string, modules: readonly LinkedModule[], finish: (code: string) => string): void {
    const names = modules.map(({ specifier }) => folderNameOf(specifier)).join(" ");
    this.#isTidy &&= names === (this.#used.get(file) ?? "");
    this.#used.set(file, names);
    this.#prepare();
    const due = modules.filter(({ specifier }) => !this.#fingerprints[0].has(fileNameOf(specifier)));
    if (due.length > 0) this.#claims.claim(due.map(({ specifier }) => folderNameOf(specifier)));
    for (const { specifier, code } of due)
      this.#ensure(fileNameOf(specifier), () => finish(code).replace(GENERATED_IMPORT, "$1../$2/index.js"));
  }

  /** For a file that has no output. */
  putNothing(file: string): void {
    this.#isTidy &&= !this.#used.get(file);
    this.#used.set(file, "");
  }

  /** Deletes the modules that no build refers to. */
  tidy(): void {
    if (!this.#isTidy) this.#isTidy = this.#claims.sweep(this.#used);
  }

  /** Writes the package.json and the link to typeglass that every generated module needs. */
  #prepare(): void {
    if (this.#fingerprints[0].size > 0) return;
    this.#ensure("package.json", () => '{ "type": "module", "sideEffects": false }\n');
    this.#ensure("abi.js", () => `export * from ${quote(ABI_SPECIFIER)};\n`);
    if (folderWithTypeglass(posix.dirname(posix.dirname(this.folder)), this.#inputs)) return;
    mkdirSync(`${this.folder}/node_modules`, { recursive: true });
    attempt(() => symlinkSync(OWN_FOLDER, `${this.folder}/node_modules/typeglass`, "junction"));
  }

  #ensure(name: string, content: () => string): void {
    const path = `${this.folder}/${name}`;
    const fingerprint = fingerprintOf(path);
    if (fingerprint === undefined || fingerprint !== this.#fingerprints[1].get(name)) {
      const text = content();
      if (!existsSync(path) || attempt(() => readFileSync(path, "utf8")) !== text) this.#write(name, text);
    }
    this.#fingerprints[0].set(name, fingerprint);
  }

  #write(name: string, text: string): void {
    const write = () => (replaceFiles([[`${this.folder}/${name}`, text]], { isDisposable: true }), true);
    if (attempt(write)) return;
    // A file stands where the module's folder belongs, or a folder in the file's place.
    rmSync(`${this.folder}/${name.split("/")[0]}`, { recursive: true, force: true });
    write();
  }
}
