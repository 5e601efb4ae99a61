// Follows imports to the files that declare their types, without a parser or the compiler.

import { isBuiltin } from "node:module";
import { posix } from "node:path";
import type { ResolveResult } from "oxc-resolver";
import { type Alias, aliasedSpecifiers } from "../../compiler/project/aliases.js";
import { COMPONENT_FILE } from "../../compiler/project/components.js";
import { Answers, Inputs, withSlashes } from "../../compiler/project/inputs.js";
import { isInDependency } from "../../compiler/project/packages.js";
import { FileResolver, isUnreadable } from "./file-resolver.js";

/** It may also match inside a comment or a string, which costs only a failed look-up. */
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*(["'])([^"'\n]+)\1/g;

const CONDITIONS = ["types", "import", "node", "default"];

export function specifiersIn(text: string): string[] {
  // `matchAll` would copy the pattern for each of thousands of files.
  const found = new Set<string>();
  for (let match; (match = SPECIFIER.exec(text));) found.add(match[2]);
  return [...found];
}

/** The answer where the resolver gave up. The compiler is more lenient, and reports what it cannot read either. */
export const UNDECIDED = "?";

/** Where a relative import names a file directly, nothing outside that file's folder can change the answer. */
function onlyFolderSearched(question: string, answer: string | undefined): string | undefined {
  const [importer, specifier] = question.split("\0");
  if (!answer || !/^\.\.?\/.*[^./]$/.test(specifier)) return undefined;
  const folder = posix.join(importer, "..", specifier, "..");
  return folder === posix.dirname(answer) ? folder : undefined;
}

/** What a file's tsconfig means for its imports. */
interface Context {
  readonly firstImporter: string;
  readonly tsconfig: string | undefined;
  readonly conditions: readonly string[];
  readonly jsxPackage: string;
}

export class ImportResolver {
  /** The resolver reads the disk by itself, so its answers are inputs in their own right. */
  readonly answers = new Answers((question) => this.#ask(...(question.split("\0") as [string, string])));
  readonly #root: string;
  readonly #aliases: readonly Alias[];
  readonly #files: FileResolver;
  readonly #inputs: Inputs;
  readonly #searchedFolders = new Map<string, { answer: string | undefined; folder: string | undefined }>();
  readonly #contexts = new Map<string, Context>();
  /** The first file that was met of each folder and tsconfig. Its imports resolve as those of all the others. */
  readonly #firstImporters = new Map<string, string>();

  constructor(root: string, tsconfig: string | undefined, aliases: readonly Alias[], inputs = new Inputs()) {
    this.#inputs = inputs;
    this.#root = root;
    this.#files = new FileResolver(tsconfig, inputs, { conditionNames: CONDITIONS });
    this.#aliases = aliases;
  }

  /** Any kind of file, or `UNDECIDED`; undefined if there is none. */
  resolve(importer: string, specifier: string): string | undefined {
    // A relative import means the same for every file of a folder.
    const from = specifier.startsWith(".")
      ? `${importer.slice(0, importer.lastIndexOf("/"))}/index.ts`
      : this.#contextOf(importer).firstImporter;
    const direct = this.answers.of(`${from}\0${specifier}`);
    if (direct) return direct;
    return aliasedSpecifiers(specifier, this.#aliases, this.#root)
      .map((each) => this.answers.of(`${from}\0${each}`))
      .find(Boolean);
  }

  jsxPackageOf(importer: string, text: string): string {
    return /@jsxImportSource\s+([^\s*]+)/.exec(text)?.[1] ?? this.#contextOf(importer).jsxPackage;
  }

  /** Call it after the inputs' own refresh. Says whether any import now leads somewhere else. */
  refresh(haveSettingsChanged: boolean): boolean {
    this.#files.refresh(haveSettingsChanged);
    if (haveSettingsChanged) for (const each of [this.#contexts, this.#firstImporters]) each.clear();
    const changed = this.answers.refresh((question, answer) => {
      let known = this.#searchedFolders.get(question);
      if (!known || known.answer !== answer)
        this.#searchedFolders.set(
          question,
          (known = { answer, folder: onlyFolderSearched(question, answer) }),
        );
      return known.folder && !haveSettingsChanged
        ? this.#inputs.fingerprints.ofListing(known.folder)
        : undefined;
    });
    return changed.size > 0;
  }

  #contextOf(importer: string): Context {
    let context = this.#contexts.get(importer);
    if (!context) {
      const found = this.#files.tsconfigOf(importer);
      const paths = found?.tsconfigFilePaths.map(withSlashes) ?? [];
      // As inputs, they are watched even where the compiler never reads them.
      for (const path of paths) this.#inputs.texts.of(path);
      const key = `${posix.dirname(importer)}\0${paths[0]}`;
      if (!this.#firstImporters.has(key)) this.#firstImporters.set(key, importer);
      const { customConditions = [], jsxImportSource = "react" } = found?.tsconfig.compilerOptions ?? {};
      context = {
        firstImporter: this.#firstImporters.get(key) as string,
        tsconfig: paths[0],
        conditions: customConditions,
        jsxPackage: jsxImportSource,
      };
      this.#contexts.set(importer, context);
    }
    return context;
  }

  #ask(importer: string, specifier: string): string | undefined {
    const isPath = /^([./]|[a-z]:\/)/i.test(specifier);
    if (isBuiltin(specifier)) return undefined;
    const conditions = isPath ? [] : this.#contextOf(importer).conditions;
    const typed: ResolveResult = COMPONENT_FILE.test(specifier)
      ? {}
      : this.#files.for(importer, conditions).resolveDtsSync(importer, specifier);
    const found = typed.path ? typed : this.#files.for(importer).resolveFileSync(importer, specifier);
    const path = found.path && withSlashes(found.path);
    if (!path && (isUnreadable(typed) || isUnreadable(found))) return UNDECIDED;
    const mayBeOutput = !isInDependency(path ?? importer) && !/(?<!\.d)\.[cm]?tsx?$/.test(path ?? "");
    const tsconfig = mayBeOutput ? this.#contextOf(importer).tsconfig : undefined;
    return (tsconfig && this.#files.references.sourceOf(tsconfig, importer, specifier, path)?.path) ?? path;
  }
}
