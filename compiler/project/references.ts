// A tsconfig's `references`, read without the compiler so that the scan and the checker follow them alike. An import
// that leads to a referenced project's output is read from its source, which is never stale and needs no build.

import { createRequire } from "node:module";
import { posix } from "node:path";
import type { TsConfigJsonResolved } from "get-tsconfig";
import { reachableFrom } from "../../runtime/format/graph.js";
import { attempt, type Inputs, withSlashes } from "./inputs.js";
import { foldersUpFrom, packageOf } from "./packages.js";

/** Where the source behind an import lies, and the tsconfig that builds it. */
export interface ReferencedSource {
  readonly path: string;
  readonly tsconfig: string;
}

const require = createRequire(import.meta.url);
const tsconfigReader = () => require("get-tsconfig") as typeof import("get-tsconfig");

const OUTPUT_EXTENSION = /\.(?:d\.([cm]?)ts|([cm]?)js|jsx)$/;

/** Each tsconfig.json above the file, nearest first. */
export function configurationsAbove(file: string, inputs: Inputs): string[] {
  return [...foldersUpFrom(posix.dirname(file))]
    .map((folder) => posix.join(folder, "tsconfig.json"))
    .filter((path) => inputs.kinds.of(path) === "file");
}

const besideFile = (file: string, path: string): string =>
  /^([a-z]:)?[\\/]/i.test(path) ? withSlashes(path) : posix.join(file, "..", withSlashes(path));

/** It remembers what it has read, so make another when a tsconfig changes. */
export class ProjectReferences {
  readonly #inputs: Inputs;
  readonly #configs = new Map<string, TsConfigJsonResolved>();
  readonly #below = new Map<string, string[]>();

  constructor(inputs: Inputs) {
    this.#inputs = inputs;
  }

  /** The tsconfigs that this one references, directly or not. */
  below(tsconfig: string): string[] {
    if (!this.#below.has(tsconfig))
      this.#below.set(tsconfig, [...reachableFrom([tsconfig], (each) => this.#direct(each))].slice(1));
    return this.#below.get(tsconfig) as string[];
  }

  /**
   * The tsconfig for a file that neither the nearest one nor its references include. One that only lists others, as in
   * Vite's template, has no options worth having, so it gives way to the one beside it that sets `paths`, or the first.
   */
  forStrayFile(nearest: string): string {
    const siblings = this.#direct(nearest).filter((each) => posix.dirname(each) === posix.dirname(nearest));
    if (siblings.length === 0) return nearest;
    const { files, include } = this.#read(nearest);
    const isOnlyList = (files ?? include) !== undefined && !files?.length && !include?.length;
    if (!isOnlyList) return nearest;
    return siblings.find((each) => this.#read(each).compilerOptions?.paths) ?? siblings[0];
  }

  /** `resolved` is where the import leads on disk. It is undefined for one into a project that was never built. */
  sourceOf(
    tsconfig: string,
    importer: string,
    specifier: string,
    resolved: string | undefined,
  ): ReferencedSource | undefined {
    const projects = this.below(tsconfig);
    if (projects.length === 0) return undefined;
    for (const output of resolved ? [resolved] : this.#unbuiltTargets(tsconfig, importer, specifier)) {
      for (const project of projects) {
        const path = this.#sourceBehind(output, project);
        if (path) return { path, tsconfig: project };
      }
    }
    return undefined;
  }

  #sourceBehind(output: string, project: string): string | undefined {
    const [extension, ofTypes, ofScript] = OUTPUT_EXTENSION.exec(output) ?? [];
    if (!extension) return undefined;
    const {
      rootDir = ".",
      outDir = rootDir,
      declarationDir = outDir,
    } = this.#read(project).compilerOptions ?? {};
    const format = ofTypes ?? ofScript ?? "";
    return [declarationDir, outDir]
      .map((folder) => posix.relative(besideFile(project, folder), output.slice(0, -extension.length)))
      .filter((stem) => !/^\.\.\/|(^|\/)node_modules\//.test(stem))
      .map((stem) => posix.join(besideFile(project, rootDir), stem))
      .flatMap((stem) => (format ? [`${stem}.${format}ts`] : [`${stem}.ts`, `${stem}.tsx`]))
      .find((path) => this.#inputs.kinds.of(path) === "file");
  }

  #unbuiltTargets(tsconfig: string, importer: string, specifier: string): string[] {
    const mapped = () =>
      tsconfigReader().createPathsMatcher({ path: tsconfig, config: this.#read(tsconfig) })?.(specifier);
    const paths = specifier.startsWith(".")
      ? [besideFile(importer, specifier)]
      : [
          ...(attempt(mapped) ?? []),
          ...this.below(tsconfig).flatMap((each) => this.#entries(each, specifier)),
        ];
    return paths.flatMap((path) => [path, `${path}.js`, `${path}/index.js`]);
  }

  /** What the package that holds a project offers under a specifier. */
  #entries(project: string, specifier: string): string[] {
    const { folder, manifest } = packageOf(project, this.#inputs) ?? {};
    if (!folder || !manifest?.name || !`${specifier}/`.startsWith(`${manifest.name}/`)) return [];
    const subpath = specifier.slice(manifest.name.length + 1);
    const { resolveExports } = require("resolve-pkg-maps") as typeof import("resolve-pkg-maps");
    const exported = () => resolveExports(manifest.exports as string, subpath, ["types", "import", "node"]);
    const entries = manifest.exports
      ? (attempt(exported) ?? [])
      : [subpath || (manifest.types ?? manifest.typings ?? manifest.main ?? "index")];
    return entries.map((entry) => posix.join(folder, String(entry)));
  }

  #direct(tsconfig: string): string[] {
    if (!this.#inputs.texts.of(tsconfig)?.includes("references")) return [];
    return (
      attempt(() => this.#read(tsconfig).references?.map(({ path }) => besideFile(tsconfig, path))) ?? []
    )
      .map((path) => (path.endsWith(".json") ? path : posix.join(path, "tsconfig.json")))
      .filter((path) => this.#inputs.kinds.of(path) === "file")
      .map((path) => this.#inputs.realPaths.of(path));
  }

  /** A tsconfig that cannot be read counts as empty here. The compiler reports it, with its position. */
  #read(tsconfig: string): TsConfigJsonResolved {
    if (!this.#configs.has(tsconfig))
      this.#configs.set(tsconfig, attempt(() => tsconfigReader().parseTsconfig(tsconfig)) ?? {});
    return this.#configs.get(tsconfig) as TsConfigJsonResolved;
  }
}
