// Turns the files that Node asks for into JavaScript. There is one for each thread that loads modules.

import { writeSync } from "node:fs";
import { posix } from "node:path";
import type { BuildFailure } from "esbuild";
import { unreadableSource } from "../../compiler/diagnostics/catalogue/project.js";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import { attempt, withSlashes } from "../../compiler/project/inputs.js";
import { foldersUpFrom, isInDependency } from "../../compiler/project/packages.js";
import { describeAll, errorFor, errorsAmong, warningsAmong } from "../adapters/report.js";
import { filesRead } from "../adapters/watch-list.js";
import { IMPORT_META_URL } from "../host.js";
import { withInlineMap } from "../inline-map.js";
import { Session } from "../session.js";
import { TypeStripper } from "../strip-types.js";
import { SourceResolver } from "./source-resolver.js";
import { IS_WATCHED, reportFiles } from "./watch-reports.js";

/** Set by `typeglass run`, to the project's root. Unless it watches, it has shown the warnings already. */
export const RUN_VARIABLE = "TYPEGLASS_RUN";

const MODULE_SYNTAX =
  /^\s*(import\b(?!\s*\(|\s+\w+\s*=|\s+type\b)|export\b(?!\s*=|\s+(type|interface)\b))|\bimport\.meta\b/m;

const NEW_REQUIRE = 'process.getBuiltinModule("module").createRequire(import.meta.url)';

/** Sources in a package that is not of type "module" may count on these, whatever their syntax. */
const commonNames = (isEntry: boolean): Record<string, string> => ({
  module: "{ filename: import.meta.filename, path: import.meta.dirname }",
  require: isEntry
    ? `Object.assign(${NEW_REQUIRE}, { main: typeof module === "object" && module })`
    : NEW_REQUIRE,
  __filename: "import.meta.filename",
  __dirname: "import.meta.dirname",
});

function syntaxFaults(path: string, { errors }: BuildFailure): Diagnostic[] {
  return errors.map(({ text, location }) => {
    const { line = 1, column = 0, length = 0, lineText = "" } = location ?? {};
    const before = Buffer.from(lineText).subarray(0, column).toString();
    return {
      ...unreadableSource({ reason: text }),
      location: { file: path, line, column: before.length + 1, length, lineText },
    };
  });
}

export class Loader {
  /** The file that Node was started with, once a hook has seen it. */
  entry: string | undefined;
  readonly resolver: SourceResolver;
  readonly #session: Session;
  readonly #stripper: TypeStripper;

  constructor(root: string) {
    this.#session = new Session({}, { root, linking: "per-file", imageUrl: IMPORT_META_URL });
    this.#stripper = new TypeStripper(this.#session);
    this.resolver = new SourceResolver(this.#session.tsconfig(), this.#session.inputs);
  }

  /** Rewrites a file and those that it leads to, which costs one program and one write of the cache. */
  check(path: string): Diagnostic[] {
    const session = this.#session;
    const diagnostics = session.unreported([...session.transformAllBelow(path), ...session.judge()]);
    session.save();
    if (IS_WATCHED) reportFiles(filesRead(session).filter((each) => !isInDependency(each)));
    return diagnostics;
  }

  isCommonJs(path: string): boolean {
    if (/\.[cm]ts$/.test(path)) return path.endsWith(".cts");
    const text = this.#session.savedText(path) ?? "";
    return (
      !this.#isInModulePackage(path) &&
      !MODULE_SYNTAX.test(text) &&
      /\b(require|module|exports)\b|export\s*=/.test(text)
    );
  }

  /** Throws one error with every fault of the file and of those that it leads to. */
  compile(path: string, format: "esm" | "cjs"): string {
    const session = this.#session;
    // A program may import a file again, under another query, after it was edited.
    if (session.inputs.texts.ask(path) !== session.savedText(path)) session.begin();
    const found = session.hasServed(path) ? [] : this.check(path);
    const warnings = process.env[RUN_VARIABLE] && !IS_WATCHED ? [] : warningsAmong(found);
    // A thread's console is written by the main thread, which may be waiting for this very module.
    if (warnings.length > 0) writeSync(2, `${describeAll(warnings, session.root)}\n`);
    const { output, diagnostics = [] } = session.transform(path) ?? {};
    const errors = errorsAmong(found.length > 0 ? found : diagnostics);
    if (errors.length > 0) throw errorFor(errors, session.root);

    const original = session.savedText(path) ?? "";
    const code = this.#strip(path, output ? withInlineMap(output) : original, format);
    if (typeof code === "string") return code;
    const faults = this.#strip(path, original, format);
    throw errorFor(typeof faults === "string" ? code : faults, session.root);
  }

  /** The syntax errors of the files that `check` met. It parses only some, and lets some slips pass. */
  checkSyntax(): Diagnostic[] {
    return this.#session.soundFiles().flatMap((path) => {
      const code = this.#strip(
        path,
        this.#session.savedText(path) ?? "",
        this.isCommonJs(path) ? "cjs" : "esm",
      );
      return typeof code === "string" ? [] : code;
    });
  }

  #strip(path: string, text: string, format: "esm" | "cjs"): string | Diagnostic[] {
    const banner =
      format === "esm" && !this.#isInModulePackage(path) ? commonNamesFor(text, path === this.entry) : "";
    // Unless a file exports something, esbuild gives it a `module` of its own.
    const ending = banner.includes("const module") && !/\bexports\b/.test(text) ? "\nexport {};" : "";
    const target = `node${process.versions.node}`;
    try {
      return this.#stripper.strip(path, text + ending, {
        format,
        banner,
        target,
        platform: "node",
        sourcemap: "inline",
      }).code;
    } catch (error) {
      if (!(error as BuildFailure).errors) throw error;
      return syntaxFaults(path, error as BuildFailure);
    }
  }

  #isInModulePackage(path: string): boolean {
    const { texts } = this.#session.inputs;
    const manifests = [...foldersUpFrom(posix.dirname(withSlashes(path)))].map((folder) =>
      posix.join(folder, "package.json"),
    );
    const nearest = manifests.find((each) => texts.of(each) !== undefined);
    return nearest !== undefined && attempt(() => JSON.parse(texts.of(nearest) as string).type) === "module";
  }
}

function commonNamesFor(text: string, isEntry: boolean): string {
  // `module` serves only to be compared with `require.main`. Code that tests for it must go on finding none.
  const isFree = (name: string): boolean =>
    (name === "module" ? /\brequire\.main\b/ : new RegExp(`\\b${name}\\b`)).test(text) &&
    !new RegExp(`\\b(const|let|var|function|as|import)\\s+${name}\\b`).test(text);
  return Object.entries(commonNames(isEntry))
    .flatMap(([name, value]) => (isFree(name) ? `const ${name} = ${value};` : []))
    .join(" ");
}

let loader: Loader | undefined;

export const threadLoader = (): Loader => (loader ??= new Loader(process.env[RUN_VARIABLE] ?? process.cwd()));
