// Jest keys its cache by what `getCacheKey` says. That is the rewritten text, whose imports are named after their
// content, so a change in any type that a call reads gives another key.

import { createRequire } from "node:module";
import type { TestFile, TestFileEmitter } from "../../compiler/emit/test-files.js";
import { withSlashes } from "../../compiler/project/inputs.js";
import type { Options } from "../../compiler/settings/settings.js";
import { errorFor, throwOrWarn } from "../adapters/report.js";
import { SingleFiles } from "../adapters/single-files.js";
import { digestOf, ownIdentity } from "../disk/result-cache.js";
import { FileResolver } from "../scan/file-resolver.js";
import { SOURCE_FILE } from "../source-kinds.js";

interface Request {
  readonly config: { readonly rootDir: string };
  readonly configString: string;
  readonly instrument: boolean;
  readonly supportsStaticESM: boolean;
}

const require = createRequire(import.meta.url);

class Project {
  readonly #files: SingleFiles;
  readonly #resolver: FileResolver;
  #emitter: TestFileEmitter | undefined;

  constructor(options: Options, root: string) {
    this.#files = new SingleFiles(options, { root, linking: "per-file" });
    this.#resolver = new FileResolver(this.#files.session.tsconfig(), this.#files.session.inputs);
  }

  /** All that the output depends on. Throws the file's errors. */
  describe(path: string, given: string, isModule: boolean): TestFile & { readonly settings: unknown } {
    const { session } = this.#files;
    const text = given.replace(/^\uFEFF/, "");
    const { output, diagnostics = [] } = this.#files.rewrite(path, text) ?? {};
    throwOrWarn(diagnostics, session);
    const tsconfigs = this.#resolver.tsconfigOf(path)?.tsconfigFilePaths.map(withSlashes) ?? [];
    const settings = tsconfigs.map((each) => session.inputs.texts.of(each));
    return { path, text, rewritten: output, tsconfig: tsconfigs[0], isModule, settings };
  }

  emit(file: TestFile): { code: string; map: object } {
    const { inputs, root } = this.#files.session;
    // The compiler is loaded only for a file that Jest's cache does not hold.
    const load = () =>
      require("../../compiler/emit/test-files.js") as { TestFileEmitter: typeof TestFileEmitter };
    const emitted = (this.#emitter ??= new (load().TestFileEmitter)(inputs)).emit(file);
    if (Array.isArray(emitted)) throw errorFor(emitted, root);
    // Coverage ignores a map that is given as text.
    return { code: emitted.code, map: JSON.parse(emitted.map) as object };
  }
}

function toCommonJs(text: string): string {
  const { transformSync } = require("esbuild") as typeof import("esbuild");
  return transformSync(text, { format: "cjs", supported: { "dynamic-import": false }, logLevel: "silent" })
    .code;
}

/** Jest makes a transformer for each test file, and all of them can share what was read. */
const projects = new Map<string, Project>();

function createTransformer(options: Options = {}) {
  const projectFor = ({ config }: Request): Project => {
    const key = JSON.stringify([config.rootDir, options]);
    if (!projects.has(key)) projects.set(key, new Project(options, config.rootDir));
    return projects.get(key) as Project;
  };
  const identity = ownIdentity();
  return {
    getCacheKey(text: string, path: string, request: Request): string {
      const { configString, instrument, supportsStaticESM } = request;
      const file = SOURCE_FILE.test(path)
        ? projectFor(request).describe(path, text, supportsStaticESM)
        : [path, text];
      const digest = digestOf(JSON.stringify([identity, configString, instrument, supportsStaticESM, file]));
      return Buffer.from(digest, "base64url").toString("hex");
    },
    process(text: string, path: string, request: Request): { code: string; map?: object } {
      if (!SOURCE_FILE.test(path)) return { code: request.supportsStaticESM ? text : toCommonJs(text) };
      const project = projectFor(request);
      return project.emit(project.describe(path, text, request.supportsStaticESM));
    },
  };
}

export default { createTransformer };
