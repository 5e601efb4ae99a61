import { normalize, posix, resolve } from "node:path";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import { OWN_FOLDER } from "../../compiler/project/aliases.js";
import { foldersUpFrom } from "../../compiler/project/packages.js";
import type { Options } from "../../compiler/settings/settings.js";
import type { FileResult } from "../file-result.js";
import { specifiersIn } from "../scan/imports.js";
import { DECLARATION_FILE, SOURCE_OR_COMPONENT } from "../source-kinds.js";
import { aliasesOf } from "./alias-tables.js";
import { errorFor, errorsAmong, warningsAmong } from "./report.js";
import { type Dependencies, SingleFiles } from "./single-files.js";
import { unchecked } from "./unchecked.js";

/** As much of it as webpack, Rspack, thread-loader and Turbopack all give. */
export interface LoaderContext {
  readonly resourcePath: string;
  readonly rootContext: string;
  readonly mode?: string;
  readonly hot?: boolean;
  readonly loaders: readonly { readonly path: string }[];
  getOptions(): unknown;
  cacheable(isCacheable: boolean): void;
  addDependency(path: string): void;
  addMissingDependency?(path: string): void;
  addContextDependency(path: string): void;
  emitError(error: Error): void;
  emitWarning(warning: Error): void;
  callback(error: null, text: string, map?: unknown): void;
}

/** Plain data, so that it can cross to a worker. */
export interface LoaderSetup {
  readonly options: Options;
  /** Given by the plugin, where it leaves its work to a worker's loader. */
  readonly plugin?: { readonly alias: unknown };
}

const NO_SIDECAR =
  "typeglass: a loader never sees the output, so it writes no sidecar. Use typeglass/webpack, or turn `sidecar` off.";

const projects = new Map<string, SingleFiles>();

function projectFor(context: LoaderContext, { options, plugin }: LoaderSetup): SingleFiles {
  const root = context.rootContext;
  // A development server may run a module again without saying that it is hot, as Next.js does on the server.
  const isHot = Boolean(context.hot) || (context.mode ?? process.env.NODE_ENV) === "development";
  const key = JSON.stringify([root, isHot, options, plugin]);
  let project = projects.get(key);
  if (!project) {
    // A Turbopack build lists each folder once, and so may not find a module that is written there afterwards.
    const linking = process.env.TURBOPACK && !isHot ? "inline" : "shared";
    project = new SingleFiles(options, { root, isHot, linking, aliases: aliasesOf(plugin?.alias) });
    projects.set(key, project);
    if (!plugin && project.session.settings()?.sidecar) context.emitWarning(new Error(NO_SIDECAR));
  }
  return project;
}

/** A tool watches all that lies below a folder, so the root, which holds its output, is left out. */
function outermostSourceFolders({ files }: Dependencies, root: string): Set<string> {
  const below = files.filter((path) => path.startsWith(`${root}/`) && SOURCE_OR_COMPONENT.test(path));
  const names = below.flatMap((path) => /^([^./][^/]*)\//.exec(path.slice(root.length + 1))?.[1] ?? []);
  return new Set([...new Set(names)].map((name) => posix.join(root, name)));
}

/** Turbopack fails on a dependency outside its root, which it does not tell. That root must hold the app and typeglass. */
function boundaryFor(root: string): string {
  if (!process.env.TURBOPACK) return "";
  const common = [...foldersUpFrom(root)].find((folder) => `${OWN_FOLDER}/`.startsWith(`${folder}/`));
  return `${common ?? root}/`;
}

function nameDependencies(context: LoaderContext, dependencies: Dependencies, root: string): void {
  const folders =
    dependencies.folders.length > 0 ? outermostSourceFolders(dependencies, root) : new Set<string>();
  const boundary = boundaryFor(root);
  const isDue = (path: string): boolean =>
    path.startsWith(boundary) && !folders.has(path.slice(0, path.indexOf("/", root.length + 1)));
  for (const folder of folders) context.addContextDependency(normalize(folder));
  for (const path of dependencies.files.filter(isDue)) context.addDependency(normalize(path));
  for (const path of dependencies.missing.filter(isDue)) context.addMissingDependency?.(normalize(path));
}

export function report(context: LoaderContext, diagnostics: readonly Diagnostic[], root: string): void {
  for (const each of errorsAmong(diagnostics)) context.emitError(errorFor([each], root));
  for (const each of warningsAmong(diagnostics)) context.emitWarning(errorFor([each], root));
}

/** Passes the rewritten file on to the next loader, or else the one that came in. */
export function handOn(
  context: LoaderContext,
  output: FileResult["output"],
  text: string,
  map: unknown,
): void {
  if (!output) return context.callback(null, text, map);
  const isChecked = context.loaders.some(({ path }) => /\bts-loader\b/.test(path));
  const rewritten = isChecked ? unchecked(output) : output;
  context.callback(null, rewritten.code, JSON.parse(rewritten.map));
}

export function runLoader(context: LoaderContext, setup: LoaderSetup, text: string, map: unknown): void {
  const path = context.resourcePath;
  if (!SOURCE_OR_COMPONENT.test(path) || DECLARATION_FILE.test(path))
    return handOn(context, undefined, text, map);
  const project = projectFor(context, setup);
  const { result, dependencies } = project.rewriteCurrent(path, text);
  nameDependencies(context, dependencies, project.session.root);
  if (result) context.cacheable(false);
  // Turbopack keeps a result all the same, and must ask again once the modules that it imports have been deleted.
  for (const specifier of specifiersIn(result?.output?.code ?? ""))
    if (specifier.includes("/.typeglass/")) context.addDependency(resolve(path, "..", specifier));
  report(context, result?.diagnostics ?? [], project.session.root);
  handOn(context, result?.output, text, map);
}
