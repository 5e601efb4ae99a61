// TypeScript to JavaScript for Jest, one file at a time. esbuild would be quicker, but its exports cannot be spied
// on, and it writes no decorator metadata.

import { unreadableSource } from "../diagnostics/catalogue/project.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { locationIn } from "../diagnostics/location.js";
import type { Inputs } from "../project/inputs.js";
import { parseTsconfig } from "../project/tsconfig.js";
import { ts } from "../typescript.js";
import { ignoreAddedCode } from "./coverage.js";
import { mapToOriginal, type Rewritten } from "./source-maps.js";
import { hoistMocks, placeAddedImports } from "./statement-order.js";

export interface TestFile {
  readonly path: string;
  readonly text: string;
  readonly rewritten: Rewritten | undefined;
  readonly tsconfig: string | undefined;
  readonly isModule: boolean;
}

/** Keeps the options that change what a file does, and none that say where output goes or what it must run on. */
function optionsFor(own: ts.CompilerOptions, isModule: boolean): ts.CompilerOptions {
  const { experimentalDecorators, emitDecoratorMetadata, strict, strictNullChecks, alwaysStrict } = own;
  const { jsx = ts.JsxEmit.Preserve, jsxFactory, jsxFragmentFactory, jsxImportSource } = own;
  const leavesJsx = jsx === ts.JsxEmit.Preserve || jsx === ts.JsxEmit.ReactNative;
  return {
    experimentalDecorators,
    emitDecoratorMetadata,
    strict,
    strictNullChecks,
    alwaysStrict,
    jsx: leavesJsx ? ts.JsxEmit.ReactJSX : jsx,
    jsxFactory,
    jsxFragmentFactory,
    jsxImportSource,
    useDefineForClassFields:
      own.useDefineForClassFields ?? (own.target ?? Infinity) >= ts.ScriptTarget.ES2022,
    verbatimModuleSyntax: isModule && own.verbatimModuleSyntax,
    target: ts.ScriptTarget.ES2022,
    module: isModule ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
    sourceMap: true,
    inlineSources: true,
  };
}

export class TestFileEmitter {
  readonly #inputs: Inputs;
  readonly #options = new Map<string | undefined, ts.CompilerOptions>([[undefined, {}]]);

  constructor(inputs: Inputs) {
    this.#inputs = inputs;
  }

  /** Gives the file's syntax errors instead, if it has any. Throws `ProblemError` for a tsconfig that cannot be read. */
  emit({
    path,
    text,
    rewritten,
    tsconfig,
    isModule,
  }: TestFile): { code: string; map: string } | Diagnostic[] {
    if (tsconfig && !this.#options.has(tsconfig))
      this.#options.set(tsconfig, parseTsconfig(tsconfig, this.#inputs).options);
    const {
      outputText,
      sourceMapText,
      diagnostics = [],
    } = ts.transpileModule(rewritten?.code ?? text, {
      // Jest has chosen the format, which these extensions would overrule.
      fileName: path.replace(/(\.d)?\.[cm]?ts$/, ".ts"),
      compilerOptions: optionsFor(this.#options.get(tsconfig) ?? {}, isModule),
      // A file with a syntax error is never rewritten.
      reportDiagnostics: !rewritten,
      transformers: {
        before: [
          ...(rewritten ? [ignoreAddedCode(rewritten)] : []),
          ...(isModule ? [] : [placeAddedImports(ts), hoistMocks(ts)]),
        ],
      },
    });
    const faults = diagnostics.flatMap(({ file, start = 0, length = 0, messageText }) => {
      const problem = unreadableSource({ reason: ts.flattenDiagnosticMessageText(messageText, " ") });
      return file ? [{ ...problem, location: locationIn(path, text, start, start + length) }] : [];
    });
    if (faults.length > 0) return faults;
    const map = JSON.stringify({ ...JSON.parse(sourceMapText as string), sources: [path] });
    return {
      code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""),
      map: rewritten ? mapToOriginal(map, rewritten) : map,
    };
  }
}
