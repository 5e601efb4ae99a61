// What the files of a build spell: all that the scan has met, which includes all that the present file's imports
// lead to, and the project's global declarations.

import { filesUnder } from "../../compiler/availability/files-under.js";
import { ReachableOwners } from "../../compiler/availability/platform/vocabulary.js";
import { packageOf } from "../../compiler/project/packages.js";
import type { SourceText } from "../file-result.js";

/** Wide enough for names in any script, and quicker than the exact rule. */
const WORD = /[\w$\u00aa-\u1fff\u3040-\ufdff]+/g;

export const wordsIn = (text: string): Set<string> => new Set(text.match(WORD));

/** From the tag, past the rest of its comment, other comments and decorators, to the head of the declaration. */
const DEPRECATED =
  /@deprecated\b[^]*?\*\/(?:\s|\/\/.*|\/\*[^]*?\*\/|@[\w.]+(?:\(.*?\))?)*(\{[^}]*\}|[^=:;(<,\n{]*(?:\{[^}\n]*\})?)/g;

const KEYWORDS =
  /^(?:export|declare|abstract|async|function|class|interface|type|enum|namespace|const|let|var|public|protected|private|static|readonly|override|accessor|get|set|extends|implements|as|from)$/;

/** Stands for a declaration that is used under no name of its own. Any file that imports something spells it. */
const NAMELESS = "import";

function deprecatedNames(text: string): string[] {
  return [...text.matchAll(DEPRECATED)].flatMap(({ 1: head, index }) => {
    const words = [...wordsIn(head)];
    const names = words.filter((word) => !KEYWORDS.test(word));
    // A member may be called `type` or `get`.
    const [name = words.at(-1) ?? "new"] = names;
    if (!/^(?:constructor|new|default)$/.test(name)) return [name, ...names];
    const holder =
      [...text.slice(0, index).matchAll(/\b(?:class|interface)\s+([\w$]+)/g)].at(-1)?.[1] ?? NAMELESS;
    return name === "constructor" ? [holder] : [holder, NAMELESS, ...names];
  });
}

const isGlobalDeclaration = (text: string): boolean =>
  !/^(?:import|export)\b/m.test(text) || /\bdeclare (?:global|module)\b/.test(text);

class Spellings {
  readonly owners = new ReachableOwners();
  hasAmbientAttributes = false;
  readonly #texts = new Map<string, string>();
  /** Guards and deprecated declarations, under each of their names. */
  readonly #watched = new Set<string>();
  readonly #renames: [old: string, renamed: string][] = [];
  /** Texts are searched for renames only once something depends on that. */
  readonly #unsearched: string[] = [];
  #sourceCount = 0;

  constructor({ path, inputs }: SourceText) {
    const folder = packageOf(path, inputs)?.folder;
    for (const each of folder ? filesUnder(folder, inputs, 3) : []) {
      if (!/\.d\.[cm]?ts$/.test(each)) continue;
      const text = inputs.texts.of(each) ?? "";
      if (!isGlobalDeclaration(text)) continue;
      this.hasAmbientAttributes ||= text.includes("@available");
      this.#add(each, text);
    }
  }

  #add(path: string, text: string): void {
    if (this.#texts.get(path) === text) return;
    this.#texts.set(path, text);
    this.#unsearched.push(text);
    this.owners.add(text);
    if (text.includes("@deprecated")) for (const name of deprecatedNames(text)) this.#watched.add(name);
    if (/["']typeglass["']/.test(text)) this.#watched.add("available").add("hasSymbol");
  }

  update({ path, text, index }: SourceText): void {
    const sources = index.sourcesMet();
    if (sources.size === this.#sourceCount && this.#texts.get(path) === text) return;
    this.#sourceCount = sources.size;
    for (const source of sources.values()) this.#add(source.path, source.text);
    if (this.#watched.size === 0) return;
    for (const each of this.#unsearched.splice(0)) {
      for (const [, old, renamed] of each.matchAll(/\b(\w+) as ([\w$]+)\s*[,}]/g))
        this.#renames.push([old, renamed]);
    }
    for (let size = 0; size !== this.#watched.size;) {
      size = this.#watched.size;
      for (const [old, renamed] of this.#renames) if (this.#watched.has(old)) this.#watched.add(renamed);
    }
  }

  spellsWatchedName(text: string): boolean {
    return this.#watched.size > 0 && !!text.match(WORD)?.some((word) => this.#watched.has(word));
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
