// Emits one tsconfig as tsc does. Errors and declarations come from the files as they were written. The script of a
// rewritten file comes from a second program, so that const enums, import elision and decorator metadata still see
// the other files. Nothing is written here.

import { posix } from "node:path";
import { Inputs } from "../project/inputs.js";
import type { ts } from "../typescript.js";
import { type ChosenCompiler, compilerFor } from "./compiler-choice.js";
import { createEmitHost, type ParsedFiles } from "./emit-host.js";
import { inlineMapToOriginal, mapToOriginal, type Rewritten } from "./source-maps.js";
import { placeAddedImports } from "./statement-order.js";

export interface OutputFile {
  readonly kind: "script" | "map" | "other";
  readonly path: string;
  readonly text: string;
}

/** What tsc would print. */
export interface TypeErrors {
  readonly count: number;
  readonly text: string;
}

export interface Checked {
  readonly errors: TypeErrors;
  /** The files that have outputs, or would without `noEmit`. */
  readonly sources: readonly { readonly path: string; readonly isModule: boolean }[];
  /** The outputs of the sources that an edit has affected. At first, that is all of them. */
  readonly outputs: ReadonlyMap<string, readonly OutputFile[]>;
}

const kindOf = (path: string): OutputFile["kind"] =>
  /\.([cm]?js|jsx)$/.test(path) ? "script" : /\.([cm]?js|jsx)\.map$/.test(path) ? "map" : "other";

const outputFile = (path: string, text: string, hasMark: boolean): OutputFile => ({
  kind: kindOf(path),
  path,
  text: hasMark ? `\uFEFF${text}` : text,
});

export class ProjectEmitter {
  readonly inputs = new Inputs();
  readonly #tsconfig: string;
  readonly #chosen: ChosenCompiler;
  readonly #parsed: ParsedFiles = new Map();
  #config: ts.ParsedCommandLine | undefined;
  #configErrors: ts.Diagnostic[] = [];
  #builder: ts.EmitAndSemanticDiagnosticsBuilderProgram | undefined;

  constructor(tsconfig: string) {
    this.#tsconfig = tsconfig;
    this.#chosen = compilerFor(tsconfig);
  }

  /** Says whether anything that was read has changed. */
  refresh(): boolean {
    const changed = this.inputs.refresh();
    // A tsconfig or a package.json can change how a file is parsed.
    if (changed.some((path) => path.endsWith(".json"))) this.#forgetFiles();
    if (changed.length > 0) this.#config = undefined;
    return changed.length > 0;
  }

  /** The tsconfigs that this one references directly. */
  references(): string[] {
    const { resolveProjectReferencePath } = this.#chosen.compiler;
    return this.#readConfig().projectReferences?.map((each) => resolveProjectReferencePath(each)) ?? [];
  }

  settings(): { noEmit?: boolean; noEmitOnError?: boolean; outFile?: string } {
    return this.#readConfig().options;
  }

  check(isTerminal: boolean): Checked {
    const { compiler } = this.#chosen;
    const { fileNames, options, projectReferences } = this.#readConfig();
    const host = createEmitHost(this.#chosen, options, this.inputs, this.#parsed);
    const builder = (this.#builder = compiler.createEmitAndSemanticDiagnosticsBuilderProgram(
      fileNames,
      options,
      host,
      this.#builder,
      this.#configErrors,
      projectReferences,
    ));
    const found = diagnosticsOf(builder, options);
    const outputs = new Map<string, OutputFile[]>();
    const { diagnostics } = builder.emit(undefined, (path, text, hasMark, _onError, [source] = []) => {
      // Only the .tsbuildinfo has no source. It would tell a later tsc that these outputs are its own.
      if (source)
        outputs.set(source.fileName, [
          ...(outputs.get(source.fileName) ?? []),
          outputFile(path, text, hasMark),
        ]);
    });

    const all = compiler.sortAndDeduplicateDiagnostics([...found, ...diagnostics]);
    const format =
      (options.pretty ?? isTerminal)
        ? compiler.formatDiagnosticsWithColorAndContext
        : compiler.formatDiagnostics;
    const program = builder.getProgram();
    const sources = program
      .getSourceFiles()
      .filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file))
      .map((file) => ({ path: file.fileName, isModule: this.#isModule(file, options) }));
    return { errors: { count: all.length, text: format(all, host) }, sources, outputs };
  }

  /** After `check`: the scripts and maps of these sources, from their rewritten texts. */
  emitRewritten(rewritten: ReadonlyMap<string, Rewritten>): Map<string, OutputFile[]> {
    if (rewritten.size === 0) return new Map();
    const { compiler } = this.#chosen;
    const { fileNames: rootNames, options: own, projectReferences } = this.#readConfig();
    const options = {
      ...own,
      // `composite` also sets the default of `rootDir`.
      rootDir: own.rootDir ?? (own.composite ? posix.dirname(this.#tsconfig) : undefined),
      composite: false,
      declaration: false,
      declarationMap: false,
      noCheck: true,
      noEmitOnError: false,
    };
    const host = createEmitHost(this.#chosen, options, this.inputs, this.#parsed);
    const getSourceFile: ts.CompilerHost["getSourceFile"] = (path, parsing) => {
      const code = rewritten.get(path)?.code;
      return code === undefined
        ? host.getSourceFile(path, parsing)
        : compiler.createSourceFile(path, code, parsing);
    };
    const program = compiler.createProgram({
      rootNames,
      options,
      projectReferences,
      host: { ...host, getSourceFile },
    });

    const jsx = own.jsx === compiler.JsxEmit.Preserve ? ".jsx" : ".js";
    const toOutput = (specifier: string): string =>
      specifier.startsWith(".")
        ? specifier.replace(/\.tsx$/, jsx).replace(/\.([cm]?)ts$/, ".$1js")
        : specifier;
    const transformers = { before: [placeAddedImports(compiler, toOutput)] };
    const outputsOf = (source: string, edit: Rewritten): OutputFile[] => {
      const files: OutputFile[] = [];
      const keep = (path: string, text: string, hasMark: boolean): void => {
        const toOriginal = kindOf(path) === "map" ? mapToOriginal : inlineMapToOriginal;
        files.push(outputFile(path, toOriginal(text, edit), hasMark));
      };
      program.emit(program.getSourceFile(source), keep, undefined, false, transformers);
      return files;
    };
    return new Map([...rewritten].map(([source, edit]) => [source, outputsOf(source, edit)]));
  }

  #forgetFiles(): void {
    this.#parsed.clear();
    this.#builder = undefined;
  }

  #isModule(file: ts.SourceFile, { module = 0 }: ts.CompilerOptions): boolean {
    const { ES2020, ESNext, Node16, Preserve } = this.#chosen.compiler.ModuleKind;
    if (module >= Node16 && module !== Preserve) return file.impliedNodeFormat === ESNext;
    return module >= ES2020 && !file.fileName.endsWith(".cts");
  }

  #readConfig(): ts.ParsedCommandLine {
    if (this.#config) return this.#config;
    const { compiler } = this.#chosen;
    const { inputs } = this;
    this.#configErrors = [];
    const config = compiler.getParsedCommandLineOfConfigFile(this.#tsconfig, undefined, {
      ...compiler.sys,
      readFile: (path) => inputs.texts.of(path),
      fileExists: (path) => inputs.kinds.of(path) === "file",
      onUnRecoverableConfigFileDiagnostic: (error) => this.#configErrors.push(error),
    });
    if (config) this.#configErrors.push(...compiler.getConfigFileParsingDiagnostics(config));
    // With these folders among the inputs, a new file is a change.
    const folders = [
      ...Object.keys(config?.wildcardDirectories ?? {}),
      ...(config?.fileNames.map(posix.dirname) ?? []),
    ];
    for (const folder of folders) inputs.listings.of(folder);
    return (this.#config = config ?? { fileNames: [], options: {}, errors: [] });
  }
}

/** In tsc's order, where a fault of one kind keeps the later kinds from being looked for. */
function diagnosticsOf(builder: ts.BuilderProgram, options: ts.CompilerOptions): ts.Diagnostic[] {
  const steps = [
    () => builder.getSyntacticDiagnostics(),
    () => [...builder.getOptionsDiagnostics(), ...builder.getGlobalDiagnostics()],
    () => builder.getSemanticDiagnostics(),
    () =>
      options.noEmit && (options.declaration || options.composite) ? builder.getDeclarationDiagnostics() : [],
  ];
  let found: readonly ts.Diagnostic[] = [];
  for (const step of steps) if (found.length === 0) found = step();
  return [...builder.getConfigFileParsingDiagnostics(), ...found];
}
