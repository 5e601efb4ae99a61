// `loadWitness` imports, in a worker, a chunk that the page loaded. Bundlers put what a lazy chunk shares with the
// page into the page's own chunk, which no worker can run. A chunk that is an entry does not lean on another entry.

import { REGISTERED } from "../../emitters/conformances/registration.js";

/** What Rollup, Rolldown and Vite give to `moduleParsed`. */
export interface ParsedModule {
  readonly id: string;
  readonly code: string | null;
  readonly importedIds: readonly string[];
  readonly dynamicallyImportedIds: readonly string[];
}

/** The runtime's own files name these functions too, but do not import the package. */
const sharesCache = (code: string): boolean =>
  /\b(share|attach)Cache\b/.test(code) && /from\s*["']typeglass["']/.test(code);

/** For one build of ES modules with code splitting. An app that never shares its cache gets the usual chunks. */
export class StandaloneChunks {
  readonly #importers = new Map<string, string[]>();
  /** The modules that hold conformances, or import one that does. */
  readonly #holders = new Set<string>();
  readonly #lazy = new Set<string>();
  readonly #emitted = new Set<string>();
  #isShared = false;

  /** Takes each module in any order, and gives the ids that should now be emitted as chunks. */
  add({ id, code, importedIds, dynamicallyImportedIds }: ParsedModule): string[] {
    for (const imported of importedIds) {
      if (!this.#importers.get(imported)?.push(id)) this.#importers.set(imported, [id]);
    }
    for (const imported of dynamicallyImportedIds) this.#lazy.add(imported);
    this.#isShared ||= sharesCache(code ?? "");
    if (code?.includes(REGISTERED) || importedIds.some((each) => this.#holders.has(each)))
      this.#markHolder(id);
    if (!this.#isShared) return [];
    const due = [...this.#lazy].filter((each) => this.#holders.has(each) && !this.#emitted.has(each));
    for (const each of due) this.#emitted.add(each);
    return due;
  }

  #markHolder(id: string): void {
    const found = new Set([id]);
    for (const each of found) {
      if (this.#holders.has(each)) continue;
      this.#holders.add(each);
      for (const importer of this.#importers.get(each) ?? []) found.add(importer);
    }
  }
}
