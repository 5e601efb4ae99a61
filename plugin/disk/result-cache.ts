// Results on disk, with every question that was asked of the file system to get them. Asking those again gives the
// changes since then, just as a watcher would. A file that is not whole, or not this copy's, is ignored.

import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { posix } from "node:path";
import { OWN_FOLDER } from "../../compiler/project/aliases.js";
import {
  type Answers,
  attempt,
  type Changes,
  Inputs,
  type Listing,
  pathsIn,
} from "../../compiler/project/inputs.js";
import type { LinkedModule } from "../../emitters/linker.js";
import { type Entry, isTracked, type Results, type StoredResults } from "../cache/results.js";
import type { FileResult } from "../file-result.js";
import { prune } from "./folders.js";
import { replaceFiles } from "./replace-files.js";

const MOST_FILES = 40;

type Asked<Answer> = [question: string, answer: Answer | null][];

/** Many files import the same modules and use the same sections, so each is stored once and named by its place. */
type StoredEntry = Omit<Entry, "result"> & { result?: StoredResult };
type StoredResult = Omit<FileResult, "modules" | "sidecarSections"> & {
  modules: number[];
  sidecarSections?: number[];
};

interface Stored extends Omit<StoredResults, "entries"> {
  /** The text itself where edits are followed, since it must be compared with the new one. Otherwise a digest. */
  readonly texts: Asked<string>;
  readonly kinds: Asked<string>;
  readonly realPaths: Asked<string>;
  readonly listings: Asked<Listing>;
  readonly imports: Asked<string>;
  readonly modules: LinkedModule[];
  readonly sections: string[];
  readonly entries: [path: string, StoredEntry][];
}

/** Results as they were saved, and what has changed since. */
export interface Restored {
  readonly results: StoredResults;
  readonly changes: Changes;
  readonly haveImportsMoved: boolean;
}

export const digestOf = (text: string): string => createHash("sha1").update(text).digest("base64url");

/** Times count too, so that a patched or rebuilt copy does not trust what another made. */
export const ownIdentity = (): string =>
  [`${OWN_FOLDER}/package.json`, new URL(import.meta.url)].map((path) => statSync(path).ctimeMs).join();

const headerFor = (body: Buffer): string =>
  `${createHash("sha1").update(ownIdentity()).update(body).digest("base64url")}\n`;

const storedText = (path: string, text: string | undefined): string | null =>
  text === undefined ? null : isTracked(path) ? text : digestOf(text);

/** `key` holds all that results depend on besides the files. */
export function nameFor(key: unknown): string {
  const text = JSON.stringify(key, (_, value) => (value instanceof RegExp ? { pattern: `${value}` } : value));
  return createHash("sha1").update(text).digest("hex");
}

export class ResultCache {
  readonly #path: string;
  readonly #inputs: Inputs;
  readonly #imports: Answers<string | undefined>;
  /** When the file was last written, as far as this build knows. */
  #knownTime: number | undefined;

  constructor(path: string, inputs: Inputs, imports: Answers<string | undefined>) {
    this.#path = path;
    this.#inputs = inputs;
    this.#imports = imports;
  }

  /** Where nothing of it can be used, says why. Otherwise its questions become this build's, to be watched too. */
  read(): Restored | string {
    this.#knownTime = this.#timeOnDisk();
    const bytes = attempt(() => readFileSync(this.#path));
    if (!bytes) return "there was no cache for these settings";
    const start = bytes.indexOf("\n") + 1;
    if (bytes.toString("latin1", 0, start) !== headerFor(bytes.subarray(start)))
      return "the cache was damaged, or made by another copy of typeglass";
    const stored = JSON.parse(bytes.toString("utf8", start)) as Stored;

    const now = new Inputs();
    now.adopt(this.#inputs);
    const changes = changesSince(stored, now);
    const untracked = [...changes.texts.keys()].find((path) => !isTracked(path));
    if (untracked) return `${untracked} changed`;
    this.#inputs.adopt(now);
    const moved = stored.imports.filter(([question, path]) => (this.#imports.of(question) ?? null) !== path);
    const entries = stored.entries.map(([path, { result, ...rest }]): [string, Entry] => {
      const modules = result?.modules.map((place) => stored.modules[place]) ?? [];
      const sidecarSections = result?.sidecarSections?.map((place) => stored.sections[place]);
      return [path, { ...rest, result: result && { ...result, modules, sidecarSections } }];
    });
    return { results: { ...stored, entries }, changes, haveImportsMoved: moved.length > 0 };
  }

  write(results: Results): void {
    // Builds that run side by side, such as a page's and its worker's, share the file.
    const other = this.#timeOnDisk() === this.#knownTime ? "" : this.read();
    if (typeof other !== "string" && pathsIn(other.changes).length === 0 && !other.haveImportsMoved)
      results.absorb(other.results);
    const modules: LinkedModule[] = [];
    const places = new Map<string, number>();
    const placeOf = (module: LinkedModule): number => {
      if (!places.has(module.specifier)) places.set(module.specifier, modules.push(module) - 1);
      return places.get(module.specifier) as number;
    };
    const sections = new Map<string, number>();
    const placeOfSection = (text: string): number =>
      sections.get(text) ?? sections.set(text, sections.size).size - 1;
    const { texts, kinds, realPaths, listings } = this.#inputs;
    const { entries, ...rest } = results.toStored();
    const stored: Stored = {
      ...rest,
      texts: [...texts].map(([path, text]) => [path, storedText(path, text)]),
      kinds: [...kinds],
      realPaths: [...realPaths],
      listings: [...listings],
      imports: [...this.#imports].map(([question, path]) => [question, path ?? null]),
      entries: entries.map(([path, { result, ...entry }]) => [
        path,
        {
          ...entry,
          result: result && {
            ...result,
            modules: result.modules.map(placeOf),
            sidecarSections: result.sidecarSections?.map(placeOfSection),
          },
        },
      ]),
      modules,
      sections: [...sections.keys()],
    };
    const body = Buffer.from(JSON.stringify(stored));
    const contents = Buffer.concat([Buffer.from(headerFor(body)), body]);
    // A full or read-only disk costs only the next build's time.
    attempt(() => replaceFiles([[this.#path, contents]], { isDisposable: true }));
    this.#knownTime = this.#timeOnDisk();
    prune(posix.dirname(this.#path), MOST_FILES);
  }

  #timeOnDisk(): number | undefined {
    return attempt(() => statSync(this.#path).mtimeMs);
  }
}

function changesSince({ texts, kinds, realPaths, listings }: Stored, now: Inputs): Changes {
  const edited = texts.filter(([path, old]) => storedText(path, now.texts.of(path)) !== old);
  // A file that could be read is there, which spares thousands of questions to the disk.
  for (const [path, kind] of kinds)
    if (kind === "file" && now.texts.get(path) !== undefined && !now.kinds.has(path))
      now.kinds.set(path, kind);
  const moved = [
    ...kinds.filter(([path, kind]) => now.kinds.of(path) !== kind),
    ...realPaths.filter(([path, real]) => now.realPaths.of(path) !== real),
    ...listings.filter(([path, old]) => now.differInSources(path, old as Listing, now.listings.of(path))),
  ];
  return {
    texts: new Map(edited.map(([path, old]) => [path, old ?? undefined])),
    entries: moved.map(([path]) => path),
  };
}
