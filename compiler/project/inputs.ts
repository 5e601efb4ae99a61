// Every question that the build asks of the file system goes through here and is remembered with its answer.
// Asking them all again is then a complete test of whether anything that a result depends on has changed.

import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";

export type EntryKind = "file" | "folder" | "missing";

export interface Listing {
  readonly files: readonly string[];
  readonly directories: readonly string[];
}

export const withSlashes = (path: string): string => path.replaceAll("\\", "/");

function attempt<Result>(action: () => Result): Result | undefined {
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

/** Decodes by the byte-order mark and drops it. */
export function decodeText(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  return bytes.toString("utf8", bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0);
}

const textOnDisk = (path: string): string | undefined => attempt(() => decodeText(readFileSync(path)));

const realPathOnDisk = (path: string): string =>
  withSlashes(attempt(() => realpathSync.native(path)) ?? path);

function listingOnDisk(folder: string): Listing {
  const names = (attempt(() => readdirSync(folder)) ?? []).sort();
  const kinds = names.map((name) => kindOnDisk(`${folder}/${name}`));
  return {
    files: names.filter((_, i) => kinds[i] === "file"),
    directories: names.filter((_, i) => kinds[i] === "folder"),
  };
}

class Answers<Answer> extends Map<string, Answer> {
  readonly #ask: (path: string) => Answer;

  constructor(ask: (path: string) => Answer) {
    super();
    this.#ask = ask;
  }

  of(path: string): Answer {
    if (!this.has(path)) this.set(path, this.#ask(path));
    return this.get(path) as Answer;
  }

  /** Asks again, and returns the paths whose answer is new. */
  refresh(): string[] {
    const changed: string[] = [];
    for (const [path, old] of this) {
      const answer = this.#ask(path);
      if (typeof old === "object" ? JSON.stringify(answer) === JSON.stringify(old) : answer === old) continue;
      this.set(path, answer);
      changed.push(path);
    }
    return changed;
  }
}

export class Inputs {
  readonly texts = new Answers(textOnDisk);
  readonly kinds = new Answers(kindOnDisk);
  readonly realPaths = new Answers(realPathOnDisk);
  readonly listings = new Answers(listingOnDisk);

  /** Returns the paths that changed since they were last asked about. */
  refresh(): string[] {
    return [this.texts, this.kinds, this.realPaths, this.listings].flatMap((answers) => answers.refresh());
  }
}
