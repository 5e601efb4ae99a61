// Tells that a file or a folder is as it was without reading it. A fingerprint holds the time of the last change to the
// inode, which no program can set. A change within the same tick of that clock would not show, so anything that
// changed just now has no fingerprint, and is read again.

import { readdirSync, realpathSync, statSync } from "node:fs";

/** In milliseconds. A file system that keeps whole seconds may round to two. */
const FINE_TICK = 50;
const COARSE_TICK = 2500;

export function fingerprintOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    const { ctimeMs, mtimeMs, size, ino } = stats;
    const tick = mtimeMs % 1000 === 0 && ctimeMs % 10 === 0 ? COARSE_TICK : FINE_TICK;
    return Date.now() - Math.max(ctimeMs, mtimeMs) > tick
      ? `${ctimeMs} ${mtimeMs} ${size} ${ino}`
      : undefined;
  } catch {
    return undefined;
  }
}

interface Folder {
  readonly fingerprint: string;
  /** A link's target can change while its folder does not. */
  readonly links: ReadonlySet<string>;
}

export class Fingerprints {
  readonly #parents = new Map<string, string>();
  #folders = new Map<string, Folder | undefined>();
  #earlierFolders = new Map<string, Folder | undefined>();

  /** Call it before each round of questions. A folder is looked at once in a round. */
  restart(): void {
    [this.#earlierFolders, this.#folders] = [this.#folders, new Map()];
  }

  /** Stands for a file's text. */
  readonly ofFile = fingerprintOf;

  /** Stands for whether a path exists, as what, and where it really lies. */
  ofEntry(path: string): string | undefined {
    let parent = this.#parents.get(path);
    if (parent === undefined) this.#parents.set(path, (parent = path.slice(0, path.lastIndexOf("/") + 1)));
    const folder = parent === path ? undefined : this.#folder(parent);
    // The file system may ignore the case of a name.
    const isLink = folder?.links.size && folder.links.has(path.slice(parent.length).toLowerCase());
    return isLink ? undefined : folder?.fingerprint;
  }

  /** Stands for the names and kinds of a folder's entries. */
  ofListing(path: string): string | undefined {
    const folder = this.#folder(`${path}/`);
    return folder?.links.size === 0 ? folder.fingerprint : undefined;
  }

  #folder(path: string): Folder | undefined {
    let folder = this.#folders.get(path);
    if (!folder && !this.#folders.has(path)) this.#folders.set(path, (folder = this.#lookAt(path)));
    return folder;
  }

  #lookAt(path: string): Folder | undefined {
    const own = fingerprintOf(path);
    try {
      const fingerprint = own && `${own} ${realpathSync.native(path)}`;
      const earlier = this.#earlierFolders.get(path);
      if (!fingerprint || fingerprint === earlier?.fingerprint) return fingerprint ? earlier : undefined;
      const links = readdirSync(path, { withFileTypes: true }).filter((entry) => entry.isSymbolicLink());
      return { fingerprint, links: new Set(links.map(({ name }) => name.toLowerCase())) };
    } catch {
      return undefined;
    }
  }
}
