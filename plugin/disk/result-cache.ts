// Results on disk, with every question that was asked of the file system to get them. If all the answers are still
// the same, so are the results, and the compiler is never loaded. Any doubt at all discards the whole file.

import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { posix } from "node:path";
import { OWN_FOLDER } from "../../compiler/project/aliases.js";
import { type Answers, attempt, Inputs, type Listing } from "../../compiler/project/inputs.js";
import type { LinkedModule } from "../../emitters/linker.js";
import type { FileResult } from "../file-result.js";
import { prune } from "./folders.js";
import { replaceFiles } from "./replace-files.js";

const MOST_FILES = 40;

export interface CachedResult {
  /** Of the text that the bundler gave. */
  readonly digest: string;
  readonly result?: FileResult;
  /** See `hotFilesOf`. */
  readonly isHotFile?: boolean;
}

type Asked<Answer> = [question: string, answer: Answer | null][];

/** Many files import the same modules, so each is stored once and named by its place. */
type StoredResult = Omit<CachedResult, "result"> & {
  result?: Omit<FileResult, "modules"> & { modules: number[] };
};

interface Stored {
  readonly texts: Asked<string>;
  readonly kinds: Asked<string>;
  readonly realPaths: Asked<string>;
  readonly listings: Asked<Listing>;
  readonly imports: Asked<string>;
  readonly modules: LinkedModule[];
  readonly results: [path: string, StoredResult][];
}

export const digestOf = (text: string): string => createHash("sha1").update(text).digest("base64url");

/** Times count too, so that a patched or rebuilt copy does not trust what another made. */
const ownIdentity = (): string =>
  [`${OWN_FOLDER}/package.json`, new URL(import.meta.url)].map((path) => statSync(path).ctimeMs).join();

const headerFor = (body: string | Buffer): string =>
  `${createHash("sha1").update(ownIdentity()).update(body).digest("base64url")}\n`;

const digestOfText = (text: string | undefined): string | null =>
  text === undefined ? null : digestOf(text);

export class ResultCache {
  readonly #path: string;
  readonly #inputs: Inputs;
  readonly #imports: Answers<string | undefined>;
  /** When the file was last written, as far as this build knows. */
  #knownTime: number | undefined;

  /** `key` holds all else that results depend on. */
  constructor(folder: string, key: unknown, inputs: Inputs, imports: Answers<string | undefined>) {
    const text = JSON.stringify(key, (_, value) =>
      value instanceof RegExp ? { pattern: `${value}` } : value,
    );
    const name = createHash("sha1").update(text).digest("hex");
    this.#path = `${folder}/${name}.json`;
    this.#inputs = inputs;
    this.#imports = imports;
  }

  /** Empty unless the file is whole and nothing has changed. */
  read(): Map<string, CachedResult> {
    this.#knownTime = this.#timeOnDisk();
    const bytes = attempt(() => readFileSync(this.#path)) ?? Buffer.alloc(0);
    const start = bytes.indexOf("\n") + 1;
    if (bytes.toString("latin1", 0, start) !== headerFor(bytes.subarray(start))) return new Map();
    const stored = JSON.parse(bytes.toString("utf8", start)) as Stored;
    if (!this.#adoptAnswers(stored)) return new Map();
    return new Map(
      stored.results.map(([path, { result, ...rest }]) => [
        path,
        {
          ...rest,
          result: result && { ...result, modules: result.modules.map((place) => stored.modules[place]) },
        },
      ]),
    );
  }

  write(own: ReadonlyMap<string, CachedResult>): void {
    // Builds that run side by side, such as a page's and its worker's, share the file.
    const results = this.#timeOnDisk() === this.#knownTime ? own : new Map([...this.read(), ...own]);
    const modules: LinkedModule[] = [];
    const places = new Map<string, number>();
    const placeOf = (module: LinkedModule): number => {
      if (!places.has(module.specifier)) places.set(module.specifier, modules.push(module) - 1);
      return places.get(module.specifier) as number;
    };
    const { texts, kinds, realPaths, listings } = this.#inputs;
    const stored: Stored = {
      texts: [...texts].map(([path, text]) => [path, digestOfText(text)]),
      kinds: [...kinds],
      realPaths: [...realPaths],
      listings: [...listings],
      imports: [...this.#imports].map(([question, path]) => [question, path ?? null]),
      results: [...results].map(([path, { result, ...rest }]) => [
        path,
        { ...rest, result: result && { ...result, modules: result.modules.map(placeOf) } },
      ]),
      modules,
    };
    const body = JSON.stringify(stored);
    // A full or read-only disk costs only the next build's time.
    attempt(() => replaceFiles([[this.#path, headerFor(body) + body]], { isDisposable: true }));
    this.#knownTime = this.#timeOnDisk();
    prune(posix.dirname(this.#path), MOST_FILES);
  }

  #timeOnDisk(): number | undefined {
    return attempt(() => statSync(this.#path).mtimeMs);
  }

  /** If the answers still hold they become this build's, to be watched and asked again like any others. */
  #adoptAnswers(stored: Stored): boolean {
    const now = new Inputs();
    const isSame =
      stored.texts.every(([path, digest]) => digestOfText(now.texts.of(path)) === digest) &&
      stored.kinds.every(([path, kind]) => now.kinds.of(path) === kind) &&
      stored.realPaths.every(([path, real]) => now.realPaths.of(path) === real) &&
      stored.listings.every(
        ([path, old]) => !now.differInSources(path, old as Listing, now.listings.of(path)),
      ) &&
      stored.imports.every(([question, path]) => (this.#imports.ask(question) ?? null) === path);
    if (!isSame) return false;
    this.#inputs.adopt(now);
    for (const [question, path] of stored.imports)
      if (!this.#imports.has(question)) this.#imports.set(question, path ?? undefined);
    return true;
  }
}
