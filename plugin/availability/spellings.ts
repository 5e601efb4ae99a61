// What the files of a build spell: all that the scan has met, which includes all that the present file's imports
// lead to, and the project's global declarations.

import { filesUnder } from "../../compiler/availability/files-under.js";
import { ReachableOwners } from "../../compiler/availability/platform/vocabulary.js";
import { isInDependency, packageOf } from "../../compiler/project/packages.js";
import type { SourceText } from "../file-result.js";
import { wordsIn } from "../scan/syntax.js";
import { DECLARATION_FILE } from "../source-kinds.js";
import { deprecatedNames, followRenames, NAMELESS, renamesIn } from "./deprecated-names.js";

const isGlobalDeclaration = (text: string): boolean =>
  !/^(?:import|export)\b/m.test(text) || /\bdeclare (?:global|module)\b/.test(text);

/** A constant or a default export, up to the first name that its value calls or is. Only guards decide a fold. */
const HOLDER =
  /\b(?:const\s+([\w$]+)[^=;]*=|export\s+default\b)(?=((?:[\s!(<>]|\/\*[^]*?\*\/|\/\/.*)*[\w$.]+\(?))/g;

class Spellings {
  readonly owners = new ReachableOwners();
  hasAmbientAttributes = false;
  readonly #texts = new Map<string, string>();
  /** The texts that are more than declarations. */
  readonly #code = new Map<string, string>();
  /** The texts of the project's own files that declare globals, by path. */
  readonly ambientTexts = new Map<string, string>();
  /** Each under all of its names. */
  readonly #deprecated = new Set<string>();
  readonly #guards = new Set<string>();
  readonly #renames: [old: string, renamed: string][] = [];
  /** Texts are searched for renames only once something depends on that. */
  readonly #unsearched: string[] = [];
  readonly #unsearchedCode: string[] = [];
  #sourceCount = 0;
  #editCount = 0;
  #searchedGuardCount = 0;

  constructor({ path, inputs }: SourceText) {
    const folder = packageOf(path, inputs)?.folder;
    for (const each of folder ? filesUnder(folder, inputs, 3) : []) {
      if (!DECLARATION_FILE.test(each)) continue;
      const text = inputs.texts.of(each) ?? "";
      if (!isGlobalDeclaration(text)) continue;
      this.hasAmbientAttributes ||= text.includes("@available");
      this.#add(each, text);
      this.ambientTexts.set(each, text);
    }
  }

  #add(path: string, text: string): void {
    if (this.#texts.get(path) === text) return;
    this.#texts.set(path, text);
    this.#unsearched.push(text);
    if (!DECLARATION_FILE.test(path)) {
      this.#code.set(path, text);
      this.#unsearchedCode.push(text);
    }
    this.owners.add(text);
    if (text.includes("@deprecated")) for (const name of deprecatedNames(text)) this.#deprecated.add(name);
    if (/["']typeglass["']/.test(text)) this.#guards.add("available").add("hasSymbol");
    if (!isInDependency(path) && /\bdeclare (?:global|module)\b/.test(text))
      this.ambientTexts.set(path, text);
  }

  update({ path, text, index }: SourceText): void {
    const sources = index.sourcesMet();
    if (
      sources.size === this.#sourceCount &&
      index.editCount === this.#editCount &&
      this.#texts.get(path) === text
    )
      return;
    this.#editCount = index.editCount;
    this.#sourceCount = sources.size;
    for (const source of sources.values()) this.#add(source.path, source.text);
    if (this.#deprecated.size + this.#guards.size === 0) return;
    for (const each of this.#unsearched.splice(0)) this.#renames.push(...renamesIn(each));
    followRenames(this.#deprecated, this.#renames);
    followRenames(this.#guards, this.#renames);
    let texts = this.#unsearchedCode.splice(0);
    // A new name may be held in turn by a constant in any file. Most builds have none.
    for (; texts.length > 0 || this.#guards.size > this.#searchedGuardCount; texts = []) {
      if (this.#guards.size > this.#searchedGuardCount) texts = [...this.#code.values()];
      this.#searchedGuardCount = this.#guards.size;
      for (const each of texts) this.#addGuardsHeldIn(each);
      followRenames(this.#guards, this.#renames);
    }
  }

  /** A condition on `const isModern = available("…")` is folded too, in whichever file it stands. */
  #addGuardsHeldIn(text: string): void {
    if (!this.spellsGuard(text)) return;
    for (const [, name, value] of text.matchAll(HOLDER))
      if (this.spellsGuard(value)) this.#guards.add(name ?? NAMELESS);
  }

  spellsDeprecatedName(text: string): boolean {
    return this.#deprecated.size > 0 && [...wordsIn(text)].some((word) => this.#deprecated.has(word));
  }

  spellsGuard(text: string): boolean {
    const spelled = [...this.#guards].filter((name) => text.includes(name));
    // A field such as `available: boolean` or `item.available` is not one, unless it is called.
    const code = spelled.length > 0 ? text.replace(/[\w$]+\??:|\.[\w$]+(?![\w$(])(?=\s*[?&|)}])/g, "") : "";
    const words = wordsIn(code);
    return spelled.some((name) => words.has(name));
  }
}

/** The scan starts a new set of files whenever any may have changed. */
const known = new WeakMap<object, Spellings>();

export function spellingsFor(source: SourceText): Spellings {
  const key = source.index.sourcesMet();
  const spellings = known.get(key) ?? new Spellings(source);
  known.set(key, spellings);
  spellings.update(source);
  return spellings;
}
