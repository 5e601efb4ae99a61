// Turns a tsconfig into the options that types are read with.

import { posix } from "node:path";
import { badTsconfig } from "../diagnostics/catalogue/project.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import { locationIn } from "../diagnostics/location.js";
import { matchFiles } from "../internals.js";
import { ts } from "../typescript.js";
import type { Inputs, Listing } from "./inputs.js";

export interface Configuration {
  /** Undefined for a project with no tsconfig. */
  readonly path: string | undefined;
  readonly options: ts.CompilerOptions;
  readonly files: ReadonlySet<string>;
  readonly references: readonly string[];
}

/** An extended file that is missing, unreadable or circular. Unknown and outdated options are not our concern. */
const FATAL_CODES = new Set([5083, 6053, 18000]);
const UNKNOWN_VALUE = 6046;

/** The user's options, changed only where a bundler is more lenient than tsc or where `is` is defined otherwise. */
function readingOptions(options: ts.CompilerOptions): ts.CompilerOptions {
  const forNode = (options.module ?? 0) >= ts.ModuleKind.Node16 && options.module !== ts.ModuleKind.Preserve;
  return {
    ...options,
    strictNullChecks: true,
    // A bundler compiles whatever syntax it meets, so the newest library is the default.
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    customConditions: [...(options.customConditions ?? []), ...(forNode ? ["node"] : [])],
    moduleDetection: options.moduleDetection ?? (forNode ? ts.ModuleDetectionKind.Force : undefined),
    // TypeScript 5 includes every @types package by default, and 6 none. The wider reading serves both.
    types: options.types ?? ["*"],
    jsx: options.jsx ?? ts.JsxEmit.Preserve,
    allowImportingTsExtensions: true,
    resolveJsonModule: true,
    noErrorTruncation: true,
    noEmit: true,
    skipLibCheck: true,
  };
}

export function defaultConfiguration(): Configuration {
  return { path: undefined, options: readingOptions({ strict: true }), files: new Set(), references: [] };
}

/** As the user wrote it. Throws `ProblemError` if it cannot be read. */
export function parseTsconfig(path: string, inputs: Inputs): ts.ParsedCommandLine {
  const fail = (error: ts.Diagnostic): never => {
    const { file, start = 0, length = 0 } = error;
    const location = file
      ? locationIn(file.fileName, file.text, start, start + length)
      : locationIn(path, inputs.texts.of(path) ?? "", 0, 0);
    const reason = ts.flattenDiagnosticMessageText(error.messageText, " ");
    throw new ProblemError(badTsconfig({ reason }, [{ message: "in this file", location }]));
  };
  const folder = posix.dirname(path);
  const list = (each: string): Listing => inputs.listings.of(each);
  const realPath = (each: string): string => inputs.realPaths.of(each);
  const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    useCaseSensitiveFileNames: true,
    getCurrentDirectory: () => folder,
    fileExists: (each) => inputs.kinds.of(each) === "file",
    readFile: (each) => inputs.texts.of(each),
    realpath: realPath,
    readDirectory: (start, extensions, excludes, includes, depth) =>
      matchFiles(start, extensions, excludes, includes, true, folder, depth, list, realPath),
    onUnRecoverableConfigFileDiagnostic: fail,
  }) as ts.ParsedCommandLine;

  const isSyntaxError = (error: ts.Diagnostic): boolean => error.code < 2000;
  const fatal = ts
    .getConfigFileParsingDiagnostics(parsed)
    .find((error) => isSyntaxError(error) || FATAL_CODES.has(error.code));
  return fatal ? fail(fatal) : parsed;
}

export function readConfiguration(path: string, inputs: Inputs): Configuration {
  const parsed = parseTsconfig(path, inputs);
  // A library that only a later TypeScript knows is dropped from the list. The newest that we have stands in.
  if (
    parsed.errors.some(
      ({ code, messageText }) => code === UNKNOWN_VALUE && `${messageText}`.includes("'--lib'"),
    )
  )
    parsed.options.lib = [...(parsed.options.lib ?? []), "lib.esnext.d.ts"];
  return {
    path,
    options: readingOptions(parsed.options),
    files: new Set(parsed.fileNames.map((file) => inputs.realPaths.of(file))),
    references: (parsed.projectReferences ?? []).map((each) => ts.resolveProjectReferencePath(each)),
  };
}
