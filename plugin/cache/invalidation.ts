// Follows changed exports up the import graph, name by name. It stops at a file whose own exports are not made from
// them, so the work grows with what an edit touches and not with the project.

import { mayDeclareCoding } from "../../compiler/project/coding-files.js";
import { JSX_WORD } from "../scan/hidden-bodies.js";
import { EVERYTHING, exportKey, type Surface } from "../scan/surface.js";
import { allNamesIn, type Effect, effectOf } from "./edited-surface.js";
import type { Edge, ImportGraph } from "./import-graph.js";

export interface Files {
  /** Undefined for a file that is gone. */
  textOf(path: string): string | undefined;
  surfaceOf(path: string, text: string): Surface | undefined;
  /** The names that JSX may refer to without spelling them. */
  readonly jsxNames: ReadonlySet<string>;
}

/** Without parsing: the file imports from `specifier` only by a list of names, and spells none of these. */
function surelyIgnores(text: string, specifier: string, names: readonly string[]): boolean {
  if (names.some((name) => name === EVERYTHING || name === "default" || text.includes(name))) return false;
  const quoted = [`"${specifier}"`, `'${specifier}'`, `\`${specifier}\``];
  const pieces = quoted.flatMap((each) => text.split(each).slice(0, -1));
  return pieces.length > 0 && !text.includes("\\u") && pieces.every((piece) => piece.endsWith("} from "));
}

const MAY_BE_AMBIENT = /\bdeclare\s+(?:global|module)\b|\bexport\s+as\b|@available/;

/** For a file whose syntax could not be read. */
export const unknownEffect = (path: string, text: string): Effect => ({
  isGlobal:
    !path.endsWith(".json") &&
    (MAY_BE_AMBIENT.test(text) || mayDeclareCoding(text) || !/^(?:import|export)\s/m.test(text)),
  exports: [EVERYTHING],
});

export class Invalidation {
  /** Each file that reads something which changed, with the reason. */
  readonly affected = new Map<string, string>();
  /** Set once a global declaration is affected. Then every file may be. */
  globalReason: string | undefined;
  readonly #graph: ImportGraph;
  readonly #files: Files;
  /** The exports that have been followed, by file. */
  readonly #followed = new Map<string, Set<string>>();
  readonly #pending: [path: string, names: string[]][] = [];

  constructor(graph: ImportGraph, files: Files) {
    this.#graph = graph;
    this.#files = files;
  }

  /** Starts from a file whose declarations changed. */
  addEffect(path: string, { isGlobal, exports }: Effect): void {
    if (isGlobal) this.globalReason ??= `a global declaration in ${path} may have changed`;
    const followed = this.#followed.get(path) ?? new Set<string>();
    this.#followed.set(path, followed);
    const fresh = followed.has(EVERYTHING) ? [] : exports.filter((name) => !followed.has(name));
    for (const name of fresh) followed.add(name);
    if (fresh.length > 0) this.#pending.push([path, fresh]);
  }

  /** Starts from an import that now leads to another file. */
  addMoved(edge: Edge): void {
    this.#enter(edge, [EVERYTHING], () => `"${edge.specifier}" now leads to another file`);
  }

  addNames(path: string, names: readonly string[], surface: Surface): void {
    const isFactory = names.some(
      (name) => this.#files.jsxNames.has(name) || surface.directives.includes(name),
    );
    this.addEffect(path, effectOf(isFactory ? [...names, JSX_WORD] : names, surface));
  }

  finish(): void {
    const importers = this.#pending.length > 0 && !this.globalReason ? this.#graph.importers() : undefined;
    for (const [path, names] of this.#pending) {
      if (this.globalReason) return;
      const seen = new Set<string>();
      const reason = (name: string) =>
        `${name === EVERYTHING ? "an export" : name} of ${path} may have changed`;
      for (const edge of importers?.get(path) ?? []) {
        const key = `${edge.importer}\0${edge.specifier}`;
        if (!seen.has(key)) this.#enter(edge, names, reason);
        seen.add(key);
      }
    }
  }

  #enter({ importer, specifier }: Edge, names: readonly string[], reasonFor: (name: string) => string): void {
    const text = this.#files.textOf(importer);
    if (text === undefined || surelyIgnores(text, specifier, names)) return;
    const affect = (name: string): void =>
      void (this.affected.has(importer) || this.affected.set(importer, reasonFor(name)));
    const surface = this.#files.surfaceOf(importer, text);
    if (!surface) {
      affect(names[0]);
      return this.addEffect(importer, unknownEffect(importer, text));
    }
    const isChanged = (name: string): boolean =>
      name === EVERYTHING || names.includes(name) || names.includes(EVERYTHING);
    const changed: string[] = [];
    for (const declaration of surface.declarations) {
      const imports = declaration.imports.filter((each) => each.specifier === specifier);
      const used = imports.find(({ name }) => isChanged(name));
      if (used) affect(used.name === EVERYTHING ? names[0] : used.name);
      if (used) changed.push(...declaration.names);
    }
    if (surface.stars.includes(specifier)) changed.push(...names.map(exportKey));
    // A module that the file never names is what its JSX is made from.
    const isImplied =
      importer.endsWith("x") && /^[^.]/.test(specifier) && !surface.specifiers.includes(specifier);
    if (isImplied || surface.bodySpecifiers.includes(specifier)) affect(names[0]);
    if (isImplied) changed.push(...allNamesIn(surface));
    this.addNames(importer, changed, surface);
  }
}
