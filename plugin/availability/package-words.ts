// A package's declarations, cut apart by patterns. @types/react names every element there is, but a file that imports
// `useState` can get at none of them.

import { spelledWords } from "../../compiler/availability/platform/vocabulary.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { deprecatedNames, renamesIn } from "./deprecated-names.js";

/** What some declarations spell, and what among them is deprecated. */
export interface Spelled {
  readonly words: ReadonlySet<string>;
  readonly deprecated: ReadonlySet<string>;
}

interface Part extends Spelled {
  /** The other parts that it mentions. */
  readonly names: readonly string[];
}

/** The name of the part of a JSX library that describes a tag. */
export const tagKey = (tag: string): string => `<${tag}`;

const MOST_REMEMBERED = 500;

const MARK = "/** @deprecated */";
const COMMENT_OR_STRING = /\/\*[^]*?\*\/|\/\/.*|("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')/g;
const HEAD =
  /(?:\/\*\* @deprecated \*\/\s*|(?<=^|[;{}\n]) *)(?:(?:export|declare|abstract|async|const|(default))\s+)*(?:(?:interface|type|class|function|const|let|var|enum|namespace)\s+([\w$]+)(?!\s*[,}])|export\b(?!\s+(?:declare|abstract|async))|import(?=\s))/g;
/** `li: DetailedHTMLProps<…, HTMLLIElement>;` */
const TAG_ENTRY = /^[ \t]*([a-z]\w*)\??: [^;\n]*\b(?:HTML|SVG)\w*Element\b[^;\n]*;/gm;
/** A string that is only a literal type. One that names a module or a member, as in `Map["keys"]`, is a use. */
const LITERAL_TYPE =
  /(\[\s*|\b(?:from|import|require)\s*\(?\s*)?(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')/g;
/** Declaring `values()` gives no iterator. Only using it does. */
const MEMBER_NAME = /(?<![\w$."'])[a-z][\w$]*(?=\??[:(<])/g;

/** Reached whatever a file imports: statements that declare no name, such as `export = React`. */
const ALWAYS = "";

export class PackageWords {
  readonly #texts = new Map<string, string[]>();
  readonly #parts = new Map<string, Part>();
  readonly #reached = new Map<string, Spelled>();
  /** The old names of each one that an import or an export gives. */
  readonly #origins = new Map<string, string[]>();

  constructor(files: readonly string[]) {
    for (const file of files) this.#split(file);
  }

  has(name: string): boolean {
    return this.#texts.has(name) || this.#origins.has(name);
  }

  /** All that the declarations of these names are made from. */
  below(...roots: string[]): Spelled {
    const key = roots.sort().join();
    let reached = this.#reached.get(key);
    if (!reached) {
      const names = reachableFrom([ALWAYS, ...roots], (each) => this.#partOf(each).names);
      const [words, deprecated] = [new Set<string>(), new Set<string>()];
      for (const each of names) {
        for (const word of this.#partOf(each).words) words.add(word);
        for (const word of this.#partOf(each).deprecated) deprecated.add(word);
      }
      for (const each of names)
        if (this.#origins.get(each)?.some((old) => deprecated.has(old))) deprecated.add(each);
      if (this.#reached.size >= MOST_REMEMBERED) this.#reached.clear();
      this.#reached.set(key, (reached = { words, deprecated }));
    }
    return reached;
  }

  #partOf(name: string): Part {
    let part = this.#parts.get(name);
    if (!part) {
      const text = this.#texts.get(name)?.join("\n") ?? "";
      const uses = text
        .replace(LITERAL_TYPE, (whole, opening) => (opening ? whole : ""))
        .replace(MEMBER_NAME, "");
      const words = spelledWords(uses, new Set(this.#origins.get(name)));
      for (const [, value] of text.matchAll(/\b(?:typeof|extends) ([\w$]+)/g))
        words.add(`=${value}`).add(value);
      const names = [...words].filter((word) => this.has(word));
      this.#parts.set(name, (part = { words, names, deprecated: new Set(deprecatedNames(text)) }));
    }
    return part;
  }

  #add(name: string, text: string): void {
    if (!this.#texts.get(name)?.push(text)) this.#texts.set(name, [text]);
  }

  #split(file: string): void {
    const code = file.replace(
      COMMENT_OR_STRING,
      (whole, string) => string ?? (whole.includes("@deprecated") ? MARK : " "),
    );
    for (const [old, renamed] of renamesIn(code))
      if (!this.#origins.get(renamed)?.push(old)) this.#origins.set(renamed, [old]);
    const heads = [...code.matchAll(HEAD)];
    this.#add(ALWAYS, code.slice(0, heads[0]?.index));
    heads.forEach(({ 1: isDefault, 2: name, index }, i) => {
      let text = code.slice(index, heads[i + 1]?.index);
      if (name === "IntrinsicElements")
        text = text.replace(TAG_ENTRY, (entry, tag) => (this.#add(tagKey(tag), entry), ""));
      if (name) this.#add(name, text);
      // A list of names is no use of them, unless it is itself deprecated.
      else this.#add(ALWAYS, text.includes(MARK) ? text : text.replace(/\{[^{}]*\}/, ""));
      if (name && isDefault) this.#add("default", text);
    });
  }
}
