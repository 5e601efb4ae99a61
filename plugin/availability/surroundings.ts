// What is spelled by a file and by the declarations that its imports lead to. A value of one of the platform's types,
// or a deprecated declaration, can reach the file only through those.

import { spelledWords } from "../../compiler/availability/platform/vocabulary.js";
import { isInDependency } from "../../compiler/project/packages.js";
import type { SourceText } from "../file-result.js";
import type { ScannedFile, SourceIndex } from "../scan/source-index.js";
import { type Declaration, EVERYTHING, exportKey, type Surface } from "../scan/surface.js";
import { deprecatedNames, followRenames, type Rename, renamesIn } from "./deprecated-names.js";
import { PackageWords, type Spelled } from "./package-words.js";

interface Part extends Spelled {
  readonly renames: readonly Rename[];
}

export interface Surroundings extends Part {
  /** The file itself, then each declaration. Most are shared with other files. */
  readonly parts: readonly Spelled[];
  /** The packages among them, each by its entry. */
  readonly packages: ReadonlySet<PackageWords>;
}

const ITERATOR_METHODS = ["keys", "values", "entries"];

const packageNames = new WeakMap<Surface, readonly string[]>();
const parts = new WeakMap<Declaration, Part>();
const packages = new WeakMap<ScannedFile, PackageWords>();
const declarationsByName = new WeakMap<Surface, Map<string, Declaration[]>>();

function partOf(text: string, fromPackages: readonly string[]): Part {
  const words = spelledWords(text);
  // A class that is used as a value, whose static members may then be read under another name.
  for (const [, name] of text.matchAll(/(?:\b(?:typeof|extends|return)|[=(]|=>)\s*([A-Z]\w+)(?![\w.(<])/g))
    words.add(`=${name}`);
  // The keys of a constant object, which another file may pass as options.
  for (const [, body] of text.matchAll(/\bconst\s+[\w$]+[^=;]*=\s*\{([^;]*)/g))
    for (const [, key] of body.matchAll(/(\w+)["']?\s*[:,}]/g)) words.add(`${key}:`);
  // `styled.li` names a tag, as the string "li" would.
  for (const owner of fromPackages) {
    for (const rest of text.split(`${owner}.`).slice(1)) words.add(`"${/^\w*/.exec(rest)}`);
  }
  // `form.values` and a variable called `entries` give no iterator.
  for (const name of ITERATOR_METHODS)
    if (
      words.has(name) &&
      !words.has(`"${name}`) &&
      !new RegExp(`(?<!Object)\\.${name}\\s*(?:[(!<]|\\?\\.\\(|\\.(?:call|bind|apply)\\b)`).test(text)
    )
      words.delete(name);
  return {
    words,
    deprecated: new Set(text.includes("@deprecated") ? deprecatedNames(text) : []),
    renames: renamesIn(text),
  };
}

function namesFromPackages(surface: Surface): readonly string[] {
  const isFromPackage = ({ imports }: Declaration): boolean =>
    imports.some(({ specifier }) => specifier[0] !== ".");
  if (!packageNames.has(surface))
    packageNames.set(
      surface,
      surface.declarations.filter(isFromPackage).flatMap(({ names }) => names),
    );
  return packageNames.get(surface) as string[];
}

function declarationsOf(surface: Surface): Map<string, Declaration[]> {
  let byName = declarationsByName.get(surface);
  if (!byName) {
    declarationsByName.set(surface, (byName = new Map()));
    for (const each of surface.declarations)
      for (const name of each.names) if (!byName.get(name)?.push(each)) byName.set(name, [each]);
  }
  return byName;
}

function packageAt(entry: ScannedFile, index: SourceIndex): PackageWords {
  if (!packages.has(entry))
    packages.set(entry, new PackageWords(index.filesOfEntry(entry).map(({ text }) => text)));
  return packages.get(entry) as PackageWords;
}

/** Undefined if a file on the way does not parse. `ambientTexts` count for every file. */
export function surroundingsOf(source: SourceText, ambientTexts: Iterable<string>): Surroundings | undefined {
  const { path, text, index } = source;
  const own = index.summaries.surfaceOf(path, text);
  if (!own) return undefined;
  const found = [partOf(text, namesFromPackages(own)), ...ambientPartsOf(ambientTexts)];
  const foundPackages = new Set<PackageWords>();
  const met = new Set<Declaration>();
  const asked = new Set<string>();
  const pending: [importer: string, specifier: string, name: string][] = [];

  const imports = own.declarations.flatMap((each) => each.imports);
  for (const { specifier, name } of imports) pending.push([path, specifier, name]);
  // What is imported for its side effects, inside a function or by JSX has no name.
  const named = new Set([...own.stars, ...imports.map(({ specifier }) => specifier)]);
  const unnamed = [...own.specifiers.filter((each) => !named.has(each)), ...own.bodySpecifiers];
  if (path.endsWith("x")) unnamed.push(index.resolver.jsxPackageOf(path, text));
  for (const specifier of unnamed) pending.push([path, specifier, EVERYTHING]);

  for (const [importer, specifier, name] of pending) {
    const file = index.importedBy(importer, specifier);
    if (!file || asked.has(`${file.path}\0${name}`)) continue;
    asked.add(`${file.path}\0${name}`);
    if (isInDependency(file.path)) {
      foundPackages.add(packageAt(file, index));
      continue;
    }
    const surface = index.summaries.surfaceOf(file.path, file.text);
    if (!surface) return undefined;
    const byName = declarationsOf(surface);
    const exported =
      name === EVERYTHING
        ? [...byName.keys()].filter((key) => key.startsWith(exportKey("")))
        : [exportKey(name)];
    if (name === EVERYTHING || !byName.has(exportKey(name)))
      for (const star of surface.stars) pending.push([file.path, star, name]);
    const names = new Set([...exported, exportKey(EVERYTHING)]);
    for (const declaration of flatten(names, byName)) {
      if (met.has(declaration)) continue;
      met.add(declaration);
      if (!parts.has(declaration))
        parts.set(declaration, partOf(declaration.text, namesFromPackages(surface)));
      found.push(parts.get(declaration) as Part);
      for (const word of declaration.words) if (byName.has(word)) names.add(word);
      for (const each of declaration.imports) pending.push([file.path, each.specifier, each.name]);
    }
  }

  const [words, deprecated] = [new Set(found[0].words), new Set(found[0].deprecated)];
  for (const part of found.slice(1)) {
    for (const word of part.words) words.add(word);
    for (const name of part.deprecated) deprecated.add(name);
  }
  const renames = found.flatMap((part) => part.renames);
  followRenames(deprecated, renames);
  return { words, deprecated, renames, parts: found, packages: foundPackages };
}

/** It follows `names` as that grows. */
function* flatten(names: ReadonlySet<string>, byName: Map<string, Declaration[]>): Generator<Declaration> {
  for (const name of names) yield* byName.get(name) ?? [];
}

let lastAmbientParts = new Map<string, Part>();

function ambientPartsOf(texts: Iterable<string>): Part[] {
  const known = lastAmbientParts;
  lastAmbientParts = new Map(Array.from(texts, (text) => [text, known.get(text) ?? partOf(text, [])]));
  return [...lastAmbientParts.values()];
}
