// A type is named after its source file, which a library's .d.ts no longer shows. The library's own sections do,
// so a declaration takes its file from them, however the declarations were laid out or bundled.

import { posix } from "node:path";
import { reachableFrom } from "../../runtime/format/graph.js";
import type { Declaration } from "../../runtime/format/records.js";
import {
  FORMAT_VERSION,
  PAYLOAD_CHARACTER,
  readPayload,
  SECTION_MARKER,
} from "../../runtime/format/section.js";
import type { ts } from "../typescript.js";
import { attempt } from "./inputs.js";
import { dependsOnTypeglass, packageOf } from "./packages.js";
import type { Snapshot } from "./workspace.js";

const TYPES_SECTION = new RegExp(
  `${SECTION_MARKER}${FORMAT_VERSION}:types:${PAYLOAD_CHARACTER.source}+`,
  "g",
);
const DECLARATION_FILE = /\.d\.[cm]?ts$/;

interface Library {
  readonly declarationFiles: readonly string[];
  /** For each path of declarations, the source files that had a type of that name. */
  readonly sources: ReadonlyMap<string, ReadonlySet<string>>;
}

const libraries = new WeakMap<Snapshot, Map<string, Library>>();

const withoutVersion = (name: string): string => name.replace(/(.)@.*/, "$1");

function readLibrary(folder: string, name: string, { inputs }: Snapshot): Library {
  const isShipped = (each: string): boolean => each !== "node_modules" && !each.startsWith(".");
  const isNoLink = (path: string): boolean => inputs.realPaths.of(path) === path;
  const inside = (parent: string, names: readonly string[]): string[] =>
    names.map((each) => `${parent}/${each}`);
  const folders = reachableFrom([folder], (each) =>
    inside(each, inputs.listings.of(each).directories.filter(isShipped)).filter(isNoLink),
  );
  const files = [...folders].flatMap((each) => inside(each, inputs.listings.of(each).files));
  const sources = new Map<string, Set<string>>();
  for (const script of files.filter((file) => /\.[cm]?js$/.test(file))) {
    for (const [section] of inputs.texts.of(script)?.matchAll(TYPES_SECTION) ?? []) {
      for (const record of attempt(() => readPayload(section).records) ?? []) {
        const { declaration } = record as { declaration?: Declaration };
        if (!declaration || withoutVersion(declaration.package) !== name) continue;
        const key = declaration.path.join(".");
        sources.set(key, (sources.get(key) ?? new Set<string>()).add(declaration.file));
      }
    }
  }
  return { declarationFiles: files.filter((file) => DECLARATION_FILE.test(file)), sources };
}

/** How many of the last steps of a .d.ts's path are those of a source's. */
function likeness(declarationFile: string, source: string): number {
  const [ours, theirs] = [declarationFile.replace(DECLARATION_FILE, ""), source].map((each) =>
    each.split("/").reverse(),
  );
  const firstDifference = theirs.findIndex((step, i) => step !== ours[i]);
  return firstDifference < 0 ? theirs.length : firstDifference;
}

/** The `file` that a declaration is known by. A library's .d.ts must give the name that its source had. */
export function publishedFileName(file: ts.SourceFile, declaration: Declaration, snapshot: Snapshot): string {
  const { inputs, root } = snapshot;
  const owner = file.isDeclarationFile && declaration.package ? packageOf(file.fileName, inputs) : undefined;
  const isLibrary =
    owner &&
    dependsOnTypeglass(owner.manifest) &&
    owner.folder !== packageOf(posix.join(root, "index.ts"), inputs)?.folder;
  if (!isLibrary) return declaration.file;

  const known = libraries.get(snapshot) ?? new Map<string, Library>();
  libraries.set(snapshot, known);
  const library =
    known.get(owner.folder) ?? readLibrary(owner.folder, withoutVersion(declaration.package), snapshot);
  known.set(owner.folder, library);

  const [outermost] = declaration.path[0].split(/[.<#]/);
  const declares = new RegExp(
    `\\b(?:interface|type|class|enum|namespace|const|function)\\s+${outermost.replace(/[^\w]/g, ".")}\\b`,
  );
  // Two files may each declare the name. A source belongs to the .d.ts whose path is most like its own.
  const belongsElsewhere = (source: string): boolean =>
    library.declarationFiles.some(
      (other) =>
        likeness(other, source) > likeness(file.fileName, source) &&
        declares.test(inputs.texts.of(other) ?? ""),
    );
  const sources = [...(library.sources.get(declaration.path.join(".")) ?? [])].filter(
    (each) => !belongsElsewhere(each),
  );
  const most = Math.max(...sources.map((source) => likeness(file.fileName, source)));
  const best = sources.filter((source) => likeness(file.fileName, source) === most);
  return best.length === 1 ? best[0] : declaration.file;
}
