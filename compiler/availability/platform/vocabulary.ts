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

const NO_OWNERS: readonly string[] = [];
let deprecated: ReadonlyMap<string, readonly string[]> | undefined;

export const deprecatedOwners = (name: string): readonly string[] =>
  (deprecated ??= new Map(Object.entries(vocabulary().deprecated))).get(name) ?? NO_OWNERS;

let everywhere: RegExp | undefined;
const sourcesByType = new Map<string, readonly string[][]>();

/** Syntax makes a value of it, or it is too common to trace. */
export const isEverywhere = (type: string): boolean =>
  (everywhere ??= new RegExp(vocabulary().everywhere)).test(type);

function sourcesOf(type: string): readonly string[][] {
  if (!sourcesByType.has(type)) {
    const { ways } = vocabulary();
    const written = Object.hasOwn(ways, type) ? ways[type].split(" ").filter(Boolean) : [];
    sourcesByType.set(
      type,
      written.map((way) => way.split(":")),
    );
  }
  return sourcesByType.get(type) as string[][];
}

/** A text's words as the ways name them: one that starts a string is there a second time, after a quote. */
export function spelledWords(text: string, words = new Set<string>()): Set<string> {
  // `Object.keys` gives no iterator, as every other `keys` does.
  for (const word of text.match(/Object\.\w+|["'`]?(?:node:)?[\w$]+/g) ?? []) {
    const isQuoted = word[0] === '"' || word[0] === "'" || word[0] === "`" || word.startsWith("node:");
    const bare = isQuoted ? word.replace(/^["'`]?(?:node:)?/, "") : word;
    words.add(bare);
    if (isQuoted) words.add(`"${bare}`);
  }
  return words;
}

/** Whether code that spells these words could get a value of `owner`. Types that it could not get join `unreachable`. */
export function canObtain(
  owner: string,
  spells: (word: string) => boolean,
  unreachable: Set<string>,
): boolean {
  if (unreachable.has(owner)) return false;
  const met = new Set([owner]);
  for (const type of met) {
    if (spells(type) || isEverywhere(type)) return true;
    for (const [other, word] of sourcesOf(type))
      if ((!word || spells(word)) && !unreachable.has(other)) met.add(other);
  }
  for (const type of met) unreachable.add(type);
  return false;
}

/** The platform's types of which the texts that were added could get a value. */
export class ReachableOwners {
  readonly #reachable = new Set<string>();
  readonly #unreachable = new Set<string>();
  readonly #words = new Set<string>();
  /** Those that were looked for in vain. */
  readonly #missingWords = new Set<string>();
  /** Texts are split into words only once something depends on that. */
  readonly #unsplit: string[] = [];

  add(text: string): void {
    this.#unsplit.push(text);
  }

  /** Whether adding a text could change an answer that has been given. */
  mayGrowBy(text: string): boolean {
    return [...spelledWords(text)].some((word) => this.#missingWords.has(word));
  }

  has(owner: string): boolean {
    if (this.#reachable.has(owner)) return true;
    const { size } = this.#words;
    for (const text of this.#unsplit.splice(0)) spelledWords(text, this.#words);
    if (this.#words.size > size) this.#unreachable.clear();
    const spells = (word: string): boolean => this.#words.has(word) || !this.#missingWords.add(word);
    if (canObtain(owner, spells, this.#unreachable)) this.#reachable.add(owner);
    return this.#reachable.has(owner);
  }
}
