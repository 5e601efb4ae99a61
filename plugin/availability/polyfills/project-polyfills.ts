// The polyfills of a whole project. `check`, ESLint and builds all ask here, so they agree. Nothing is read until a
// use would otherwise be reported.

import { posix } from "node:path";
import type { PolyfillTest } from "../../../compiler/availability/check/finding.js";
import { filesUnder } from "../../../compiler/availability/files-under.js";
import { polyfillKey } from "../../../compiler/availability/platform/feature.js";
import { lackingNames } from "../../../compiler/availability/platform/lacking.js";
import { COMPONENT_FILE, componentBehind, scriptOf } from "../../../compiler/project/components.js";
import type { Inputs } from "../../../compiler/project/inputs.js";
import { foldersUpFrom, packageOf } from "../../../compiler/project/packages.js";
import type { Settings } from "../../../compiler/settings/settings.js";
import { DECLARATION_FILE, JAVASCRIPT_FILE, SOURCE_OR_COMPONENT } from "../../source-kinds.js";
import { type Polyfill, polyfillsIn } from "./in-file.js";
import { scopeOf, WHOLE_PROJECT } from "./scopes.js";

export interface FilePolyfills {
  readonly path: string;
  readonly text: string;
  readonly scope: string;
  readonly polyfills: readonly Polyfill[];
}

interface ScannedFile extends FilePolyfills {
  readonly keys: ReadonlySet<string>;
  /** The paths that it may import polyfills from, without extensions. */
  readonly imports: readonly string[];
  /** That of core-js, if the result depends on it. */
  readonly version: string | undefined;
}

/** A relative import that brings in no name, or whose path says what it is for. */
const POLYFILL_IMPORT =
  /(?:\bimport|^\s*require)\s*\(?\s*["'](\.[^"'\n]+)|["'](\.[^"'\n]*(?:[pP]olyfill|[sS]him)[^"'\n]*)/gm;

const ENDINGS = ["", ".ts", ".tsx", ".mts", ".js", ".jsx", ".mjs", ".cjs", "/index.ts", "/index.js"];

/** Other JavaScript is read only if it is imported, because it may be an earlier build's output. */
const isSource = (path: string): boolean =>
  SOURCE_OR_COMPONENT.test(path)
    ? !DECLARATION_FILE.test(path)
    : JAVASCRIPT_FILE.test(path) && /(?:^|\/)src\//.test(path);

/** `Intl.Locale.*` stands for that class and all that is in it. */
const isAmong = (keys: ReadonlySet<string>, key: string): boolean =>
  keys.has(key) || keys.has(`${key.split(".", 2).join(".")}.*`);

export class ProjectPolyfills {
  readonly #root: string;
  readonly #inputs: Inputs;
  readonly #settings: Settings | undefined;
  readonly #scanned = new Map<string, ScannedFile>();
  /** The files of each scope that has been asked about. */
  readonly #scopes = new Map<string, ScannedFile[]>();
  #folder: string | undefined;

  /** With `settings`, files are searched only for what a target may lack. */
  constructor(root: string, inputs: Inputs, settings?: Settings) {
    this.#root = root;
    this.#inputs = inputs;
    this.#settings = settings;
  }

  /** Call it when the inputs have changed. */
  forget(): void {
    this.#scopes.clear();
    this.#folder = undefined;
  }

  /** `text` replaces what is on disk for that file. */
  testFor(file: string, text?: string): PolyfillTest {
    const path = (this.#inputs.texts.get(file) === undefined && componentBehind(file)) || file;
    let visible: ScannedFile[] | undefined;
    return (names) => {
      visible ??= this.#visibleFrom(path, text);
      return visible.some(({ keys }) => names.some((name) => isAmong(keys, polyfillKey(name))));
    };
  }

  all(): FilePolyfills[] {
    const scopes = new Set(this.#sources().map((path) => this.#scopeOf(path)));
    const files = new Map(
      [...scopes].flatMap((scope) => this.#filesOf(scope)).map((file) => [file.path, file]),
    );
    return [...files.values()].filter(({ polyfills }) => polyfills.length > 0);
  }

  #visibleFrom(path: string, text: string | undefined): ScannedFile[] {
    const others = [...new Set([WHOLE_PROJECT, this.#scopeOf(path)])]
      .flatMap((scope) => this.#filesOf(scope))
      .filter((file) => file.keys.size > 0 && file.path !== path && !this.#areSeparateApps(file.path, path));
    const own = this.#withImports([path], (each) => (each === path ? text : undefined));
    return [...own, ...others];
  }

  /** In a monorepo, a package that offers no entry point is an app, and never runs together with another. */
  #areSeparateApps(...paths: readonly [string, string]): boolean {
    const [first, second] = paths.map((path) => {
      const { folder, manifest } = packageOf(path, this.#inputs) ?? {};
      const isApp = folder?.startsWith(`${this.#projectFolder()}/`) && !manifest?.main && !manifest?.exports;
      return isApp && folder;
    });
    return !!first && !!second && first !== second;
  }

  #projectFolder(): string {
    const hasManifest = (folder: string): boolean =>
      this.#inputs.texts.of(posix.join(folder, "package.json")) !== undefined;
    return (this.#folder ??= [...foldersUpFrom(this.#root)].find(hasManifest) ?? this.#root);
  }

  #scopeOf(path: string): string {
    const folder = this.#projectFolder();
    return scopeOf(
      path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : posix.relative(folder, path),
    );
  }

  #sources(): string[] {
    const folder = this.#projectFolder();
    return filesUnder(folder, this.#inputs).filter((path) => isSource(path.slice(folder.length)));
  }

  #filesOf(scope: string): ScannedFile[] {
    if (!this.#scopes.has(scope))
      this.#scopes.set(
        scope,
        this.#withImports(this.#sources().filter((path) => this.#scopeOf(path) === scope)),
      );
    return this.#scopes.get(scope) as ScannedFile[];
  }

  #withImports(starts: readonly string[], unsavedText?: (path: string) => string | undefined): ScannedFile[] {
    const { kinds, texts } = this.#inputs;
    const paths = new Set(starts);
    const files: ScannedFile[] = [];
    for (const path of paths) {
      const file = this.#scan(path, unsavedText?.(path) ?? texts.of(path) ?? "");
      files.push(file);
      for (const stem of file.imports) {
        const isCode = (each: string): boolean => /\.[cm]?[jt]sx?$/.test(each) && kinds.of(each) === "file";
        const target = ENDINGS.map((ending) => stem + ending).find(isCode);
        if (target) paths.add(target);
      }
    }
    return files;
  }

  #scan(path: string, text: string): ScannedFile {
    const last = this.#scanned.get(path);
    if (last?.text === text && (!last.version || last.version === this.#coreJsVersion(path))) return last;
    let version: string | undefined;
    const script = COMPONENT_FILE.test(path) ? scriptOf(path, text) : { path, text };
    const lacks = this.#settings && lackingNames(this.#settings.flavors);
    const polyfills = script ? polyfillsIn(script, lacks, () => (version = this.#coreJsVersion(path))) : [];
    const imports = Array.from(text.matchAll(POLYFILL_IMPORT), ([, bare, named]) => bare ?? named)
      .filter((specifier) => !/\.(?:s?css|less|json|svg)$/.test(specifier))
      .map((specifier) => posix.join(path, "..", specifier.replace(/\.[cm]?js$/, "")));
    const keys = new Set(polyfills.flatMap(({ names }) => names.map(polyfillKey)));
    const file = { path, text, scope: this.#scopeOf(path), polyfills, keys, imports, version };
    this.#scanned.set(path, file);
    return file;
  }

  /** With none installed, a version above every release. */
  #coreJsVersion(importer: string): string {
    for (const folder of foldersUpFrom(posix.dirname(importer))) {
      const manifest = this.#inputs.texts.of(posix.join(folder, "node_modules/core-js/package.json"));
      const version = manifest && /"version":\s*"([\d.]+)/.exec(manifest)?.[1];
      if (version) return version;
    }
    return "1000";
  }
}
