// Every question that the build asks of the file system goes through here and is remembered with its answer.
// Asking them all again is then a complete test of whether anything that a result depends on has changed.

import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { Fingerprints } from "./fingerprints.js";

export type EntryKind = "file" | "folder" | "missing";

export interface Listing {
  readonly files: readonly string[];
  readonly directories: readonly string[];
}

export const withSlashes = (path: string): string => path.replaceAll("\\", "/");

/** Undefined if the file system refuses. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function kindOnDisk(path: string): EntryKind {
  const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
  if (!stats) return "missing";
  return stats.isDirectory() ? "folder" : "file";
}

/** Undefined unless they start with one of UTF-16's byte-order marks. */
export function utf16OrderOf([first, second]: Buffer): "le" | "be" | undefined {
  if (first === 0xff && second === 0xfe) return "le";
  return first === 0xfe && second === 0xff ? "be" : undefined;
}

/** Decodes by the byte-order mark and drops it. */
export function decodeText(bytes: Buffer): string {
  const order = utf16OrderOf(bytes);
  if (order) return new TextDecoder(`utf-16${order}`).decode(bytes);
  return bytes.toString("utf8", bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0);
}

function textOnDisk(path: string): string | undefined {
  // Reading as UTF-8 is Node's fast path. Only a byte-order mark, or what is left of one, calls for the bytes.
  const text = attempt(() => readFileSync(path, "utf8"));
  return text && /^[\uFEFF\uFFFD]/.test(text) ? attempt(() => decodeText(readFileSync(path))) : text;
}

const realPathOnDisk = (path: string): string =>
  withSlashes(attempt(() => realpathSync.native(path)) ?? path);

function listingOnDisk(folder: string): Listing {
  const [files, directories]: string[][] = [[], []];
  for (const entry of attempt(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
    const plainKind = entry.isDirectory() ? "folder" : "file";
    const kind = entry.isSymbolicLink() ? kindOnDisk(`${folder}/${entry.name}`) : plainKind;
    if (kind !== "missing") (kind === "file" ? files : directories).push(entry.name);
  }
  return { files: files.sort(), directories: directories.sort() };
}

export class Answers<Answer> extends Map<string, Answer> {
  readonly ask: (question: string) => Answer;
  /** For each question, what `fingerprintOf` gave just before it was last asked. */
  readonly #fingerprints = new Map<string, string | undefined>();

  constructor(ask: (question: string) => Answer) {
    super();
    this.ask = ask;
  }

  of(question: string): Answer {
    if (!this.has(question)) this.set(question, this.ask(question));
    return this.get(question) as Answer;
  }

  /**
   * Asks again, and returns the old answer to each question whose answer is new. `fingerprintOf` is a cheaper test:
   * a text that differs whenever the answer may, or undefined if there is none.
   */
  refresh(fingerprintOf: (question: string, old: Answer) => string | undefined): Map<string, Answer> {
    const changed = new Map<string, Answer>();
    for (const [question, old] of this) {
      const fingerprint = fingerprintOf(question, old);
      if (fingerprint !== undefined && fingerprint === this.#fingerprints.get(question)) continue;
      this.#fingerprints.set(question, fingerprint);
      const answer = this.ask(question);
      if (answer === old) continue;
      changed.set(question, old);
      this.set(question, answer);
    }
    return changed;
  }
}

export interface Changes {
  /** The earlier text of each file that was edited, created or deleted. */
  readonly texts: ReadonlyMap<string, string | undefined>;
  /** Paths that came, went or now lead elsewhere, and folders whose sources did. */
  readonly entries: readonly string[];
}

export const pathsIn = ({ texts, entries }: Changes): string[] => [...texts.keys(), ...entries];

const sourcesIn = ({ files }: Listing): string[] => files.filter((name) => /\.[cm]?tsx?$/.test(name));

export class Inputs {
  readonly texts = new Answers(textOnDisk);
  readonly kinds = new Answers(kindOnDisk);
  readonly realPaths = new Answers(realPathOnDisk);
  readonly listings = new Answers(listingOnDisk);
  readonly fingerprints = new Fingerprints();

  /** Returns the paths that changed since they were last asked about. */
  refresh(): string[] {
    return pathsIn(this.takeChanges());
  }

  takeChanges(): Changes {
    const { fingerprints } = this;
    fingerprints.restart();
    const ofEntry = (path: string) => fingerprints.ofEntry(path);
    const texts = this.texts.refresh((path, old) =>
      old === undefined ? ofEntry(path) : fingerprints.ofFile(path),
    );
    const moved = [...this.kinds.refresh(ofEntry).keys(), ...this.realPaths.refresh(ofEntry).keys()];
    const folders = [...this.listings.refresh((folder) => fingerprints.ofListing(folder))]
      .filter(([folder, old]) => this.differInSources(folder, old, this.listings.of(folder)))
      .map(([folder]) => folder);
    return { texts, entries: [...moved, ...folders] };
  }

  /** Takes over the answers to questions that it has not asked itself. */
  adopt(other: Inputs): void {
    for (const kind of ["texts", "kinds", "realPaths", "listings"] as const) {
      const own: Map<string, unknown> = this[kind];
      for (const [path, answer] of other[kind]) if (!own.has(path)) own.set(path, answer);
    }
  }

  /**
   * Only TypeScript files count, because a build may write its output beside them. A deleted folder is noticed when
   * its own listing is read again.
   */
  differInSources(folder: string, old: Listing, listing: Listing): boolean {
    const isNew = (name: string): boolean => !old.directories.includes(name);
    return (
      sourcesIn(old).join("/") !== sourcesIn(listing).join("/") ||
      listing.directories.some((name) => isNew(name) && this.#holdsSources(folder, name))
    );
  }

  #holdsSources(parent: string, name: string): boolean {
    // No wildcard of a tsconfig matches these.
    if (name.startsWith(".") || name === "node_modules") return false;
    const folder = `${parent}/${name}`;
    // A link may lead in a circle.
    if (realPathOnDisk(folder) !== folder) return true;
    const listing = this.listings.of(folder);
    return (
      sourcesIn(listing).length > 0 || listing.directories.some((each) => this.#holdsSources(folder, each))
    );
  }
}
