// Node 20 lacks an iterator's `map`, and nearly every file spells `map`. But a value of one of the platform's types
// comes from somewhere: its name, a subtype's, or a member that gives one. Where no file spells any of those, the
// type's members need not be looked for. Nothing here loads the compiler.

import { readFileSync } from "node:fs";

/** Written by scripts/platform-table/vocabulary.js. */
interface VocabularyFile {
  /** For each owner, the words that lead to it. One that starts with a quote must start a string. */
  readonly sources: Readonly<Record<string, string>>;
  /** The owners of each deprecated name. A global's is "". */
  readonly deprecated: Readonly<Record<string, readonly string[]>>;
}

let file: VocabularyFile | undefined;

const vocabulary = (): VocabularyFile =>
  (file ??= JSON.parse(readFileSync(new URL("vocabulary.json", import.meta.url), "utf8")) as VocabularyFile);

export function deprecatedOwners(name: string): readonly string[] {
  const { deprecated } = vocabulary();
  return Object.hasOwn(deprecated, name) ? deprecated[name] : [];
}

/** The platform's types that some code has a way to. */
export class ReachableOwners {
  readonly #words = new Set<string>();
  /** Texts are split into words only once something depends on that. */
  readonly #unsplit: string[] = [];

  add(text: string): void {
    this.#unsplit.push(text);
  }

  has(owner: string): boolean {
    const { sources } = vocabulary();
    if (!Object.hasOwn(sources, owner)) return true;
    for (const text of this.#unsplit.splice(0)) {
      for (const word of new Set(text.match(/["'`]?(?:node:)?[\w$]+/g))) {
        const bare = word.replace(/^["'`]?(?:node:)?/, "");
        this.#words.add(bare);
        if (bare !== word) this.#words.add(`"${bare}`);
      }
    }
    return sources[owner].split(" ").some((word) => this.#words.has(word));
  }
}
