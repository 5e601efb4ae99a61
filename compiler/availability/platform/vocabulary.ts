// Node 20 lacks an iterator's `map`, and nearly every file spells `map`. But a value of one of the platform's types
// comes from somewhere: its name, a subtype's, or a member that gives one. Where no file spells any of those, the
// type's members need not be looked for. Nothing here loads the compiler.

import { readFileSync } from "node:fs";

/** Written by scripts/platform-table/vocabulary.js. */
interface VocabularyFile {
  /** A pattern for the types that syntax makes, or that are too common to trace. */
  readonly everywhere: string;
  /**
   * For each type, the ways to a value of it besides its own name, as `Other:word`: having the other and spelling the
   * word. Either may be empty. One that starts with a quote must start a string.
   */
  readonly ways: Readonly<Record<string, string>>;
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
  readonly #unreachable = new Set<string>();
  /** As they were written, with any quote. */
  readonly #spelled = new Set<string>();
  readonly #words = new Set<string>();
  /** Texts are split into words only once something depends on that. */
  readonly #unsplit: string[] = [];

  add(text: string): void {
    this.#unsplit.push(text);
  }

  #split(): void {
    for (const text of this.#unsplit.splice(0)) {
      // `Object.keys` gives no iterator, as every other `keys` does.
      for (const word of text.match(/Object\.\w+|["'`]?(?:node:)?[\w$]+/g) ?? []) {
        if (this.#spelled.has(word)) continue;
        this.#spelled.add(word);
        this.#unreachable.clear();
        const bare = word.replace(/^["'`]?(?:node:)?/, "");
        this.#words.add(bare);
        if (bare !== word) this.#words.add(`"${bare}`);
      }
    }
  }

  has(owner: string): boolean {
    this.#split();
    if (this.#unreachable.has(owner)) return false;
    const { everywhere, ways } = vocabulary();
    const isEverywhere = new RegExp(everywhere);
    const met = new Set([owner]);
    for (const type of met) {
      if (this.#words.has(type) || isEverywhere.test(type)) return true;
      for (const way of Object.hasOwn(ways, type) ? ways[type].split(" ") : []) {
        const [other, word] = way.split(":");
        if (way && (!word || this.#words.has(word)) && !this.#unreachable.has(other)) met.add(other);
      }
    }
    for (const type of met) this.#unreachable.add(type);
    return false;
  }
}
