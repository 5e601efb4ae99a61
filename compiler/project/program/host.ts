// What the compiler may ask of the world, for one tsconfig.

import { LIBRARY_FOLDER } from "../../loading/standard-library.js";
import { ts } from "../../typescript.js";
import type { Inputs } from "../inputs.js";
import type { ReferencedSource } from "../references.js";
import type { SourceFiles } from "../parsing/source-files.js";

export const isStandardLibrary = (file: { readonly fileName: string }): boolean =>
  file.fileName.startsWith(`${LIBRARY_FOLDER}/`);

export interface HostContext {
  readonly files: SourceFiles;
  readonly inputs: Inputs;
  /** What else an import may stand for, if it does not resolve as written. */
  alternativesTo(specifier: string): string[];
  /** Those of the referenced project that a file belongs to, if it does. */
  referencedOptions(file: string): ts.CompilerOptions | undefined;
  /** See `ProjectReferences.sourceOf`. */
  sourceOf(importer: string, specifier: string, resolved: string | undefined): ReferencedSource | undefined;
}

export interface Host extends ts.CompilerHost {
  /** What each import has resolved to. It may still hold one that an edit has since removed. */
  readonly imports: Map<string, Map<string, string[]>>;
  /** The tsconfigs of the referenced projects whose output some import named. */
  readonly projectsReadFromSource: Set<string>;
}

/** It remembers how imports resolved, so keep it only while no file comes or goes. */
export function createHost(folder: string, options: ts.CompilerOptions, context: HostContext): Host {
  const { files, inputs } = context;
  const cache = ts.createModuleResolutionCache(folder, (path) => path, options);
  // Projects that still use the "node10" rules import types from files that a package does not export.
  const lenient = { ...options, resolvePackageJsonExports: false };

  const resolveOnDisk = (
    literal: ts.StringLiteralLike,
    from: ts.SourceFile,
  ): ts.ResolvedModuleWithFailedLookupLocations => {
    const mode = ts.getModeForUsageLocation(from, literal, options);
    const own = context.referencedOptions(from.fileName);
    const lookUp = (name: string) =>
      ts.resolveModuleName(
        name,
        from.fileName,
        own ?? options,
        host,
        own ? undefined : cache,
        undefined,
        mode,
      );
    const direct = lookUp(literal.text);
    if (direct.resolvedModule) return direct;
    const aliased = context
      .alternativesTo(literal.text)
      .map(lookUp)
      .find(({ resolvedModule }) => resolvedModule)?.resolvedModule;
    if (aliased) {
      const resolvedFileName = inputs.realPaths.of(aliased.resolvedFileName);
      return { resolvedModule: { ...aliased, resolvedFileName, resolvedUsingTsExtension: false } };
    }
    const isDeep = /^(@[^/]+\/)?[^@./][^/]*\/./.test(literal.text);
    return isDeep ? ts.resolveModuleName(literal.text, from.fileName, lenient, host) : direct;
  };

  const resolve: typeof resolveOnDisk = (literal, from) => {
    const found = resolveOnDisk(literal, from);
    const source = context.sourceOf(from.fileName, literal.text, found.resolvedModule?.resolvedFileName);
    if (!source) return found;
    host.projectsReadFromSource.add(source.tsconfig);
    const extension = source.path.slice(source.path.lastIndexOf("."));
    return { resolvedModule: { resolvedFileName: source.path, extension } };
  };

  const host: Host = {
    imports: new Map(),
    projectsReadFromSource: new Set(),
    resolveModuleNameLiterals(literals, path, _reference, _options, from) {
      const imports = host.imports.get(path) ?? new Map<string, string[]>();
      host.imports.set(path, imports);
      return literals.map((literal) => {
        const resolution = resolve(literal, from);
        // `import` and `require` of one name may lead to different files.
        const targets = [
          ...(imports.get(literal.text) ?? []),
          resolution.resolvedModule?.resolvedFileName ?? [],
        ];
        imports.set(literal.text, [...new Set(targets.flat())]);
        return resolution;
      });
    },
    getModuleResolutionCache: () => cache,
    getSourceFile: (path, parsing) => files.parse(path, parsing as ts.CreateSourceFileOptions, options),
    getDefaultLibLocation: () => LIBRARY_FOLDER,
    getDefaultLibFileName: () => `${LIBRARY_FOLDER}/${ts.getDefaultLibFileName(options)}`,
    getCurrentDirectory: () => folder,
    getCanonicalFileName: (path) => path,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
    fileExists: (path) => files.exists(path),
    readFile: (path) => files.textOf(path),
    directoryExists: (path) => inputs.kinds.of(path) === "folder",
    getDirectories: (path) => [...inputs.listings.of(path).directories],
    realpath: (path) => inputs.realPaths.of(path),
    writeFile: () => {},
  };
  return host;
}
