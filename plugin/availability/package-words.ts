// A package's declarations, cut apart by patterns. @types/react names every element there is, but a file that imports
// `useState` can get at none of them.

import { builtinModuleOf } from "../../compiler/availability/platform/modules.js";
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

interface Piece {
  readonly text: string;
  /** What its file declares for itself. A package's own `Plugin` is not the DOM's. */
  readonly locals: ReadonlySet<string>;
}

/** The name of the part of a JSX library that describes a tag. */
export const tagKey = (tag: string): string => `<${tag}`;

const MOST_REMEMBERED = 500;

const SPECIFIER = /\bfrom\s*["']([^"']+)/;
const MARK = "/** @deprecated */";
const COMMENT_OR_STRING = /\/\*[^]*?\*\/|\/\/.*|("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')/g;
const HEAD =
  /(?:\/\*\* @deprecated \*\/\s*|(?<=^|[;{}\n]) *)(?:(?:export|declare|abstract|async|const|(default))\s+)*(?:(?:interface|type|class|function|const|let|var|enum|namespace)\s+([\w$]+)(?![\w$]|\s*[,}])|export(?=\s*(?:type\s*)?[{*=]|\s+(?:default|as|import)\b)|import(?=\s+[\w${*"']))/g;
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
  readonly #texts = new Map<string, Piece[]>();
  readonly #parts = new Map<string, Part>();
  readonly #reached = new Map<string, Spelled>();
  readonly #spelledNames = new WeakMap<Spelled, readonly string[]>();
  /** The old names of each one that an import or an export gives. */
  readonly #origins = new Map<string, string[]>();

  constructor(files: readonly string[]) {
    for (const file of files) this.#split(file);
  }

  has(name: string): boolean {
    return this.#texts.has(name) || this.#origins.has(name);
  }

  /** Its own names and tags among what some declarations spell. */
  namesIn(part: Spelled): readonly string[] {
    let names = this.#spelledNames.get(part);
    if (!names) {
      const spelled = Array.from(part.words, (word) => (word[0] === '"' ? tagKey(word.slice(1)) : word));
      this.#spelledNames.set(part, (names = spelled.filter((name) => this.has(name))));
    }
    return names;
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
      const [words, deprecated] = [new Set<string>(), new Set<string>()];
      const mentioned = new Set(this.#origins.get(name));
      for (const { text, locals } of this.#texts.get(name) ?? []) {
        const uses = text
          .replace(LITERAL_TYPE, (whole, opening) => (opening ? whole : ""))
          .replace(MEMBER_NAME, "");
        const values = Array.from(text.matchAll(/\b(?:typeof|extends) ([\w$]+)/g), ([, value]) => [
          value,
          `=${value}`,
        ]);
        for (const word of spelledWords(uses, new Set(values.flat()))) {
          mentioned.add(word);
          if (!locals.has(word)) words.add(word);
        }
        if (text.includes(MARK)) for (const each of deprecatedNames(text)) deprecated.add(each);
      }
      const names = [...mentioned].filter((word) => this.has(word));
      this.#parts.set(name, (part = { words, names, deprecated }));
    }
    return part;
  }

  #split(file: string): void {
    const code = file.replace(
      COMMENT_OR_STRING,
      (whole, string) => string ?? (whole.includes("@deprecated") ? MARK : " "),
    );
    for (const [old, renamed] of renamesIn(code))
      if (!this.#origins.get(renamed)?.push(old)) this.#origins.set(renamed, [old]);
    const heads = [...code.matchAll(HEAD)];
    const hasOwnScope =
      /^(?:import|export)\b/m.test(code) && !/\b(?:global|namespace|module)\s+[\w$."'@/-]*\s*\{/.test(code);
    const locals = new Set(hasOwnScope ? heads.flatMap(({ 2: name }) => name ?? []) : []);
    const add = (name: string, text: string): void => {
      if (!this.#texts.get(name)?.push({ text, locals })) this.#texts.set(name, [{ text, locals }]);
    };
    add(ALWAYS, code.slice(0, heads[0]?.index));
    heads.forEach(({ 1: isDefault, 2: name, index }, i) => {
      let text = code.slice(index, heads[i + 1]?.index);
      if (name === "IntrinsicElements")
        text = text.replace(TAG_ENTRY, (entry, tag) => (add(tagKey(tag), entry), ""));
      if (name) add(name, text);
      // A list of names is no use of them, unless it is itself deprecated or may hold one of Node's classes.
      else
        add(
          ALWAYS,
          text.includes(MARK) || builtinModuleOf(SPECIFIER.exec(text)?.[1] ?? "")
            ? text
            : text.replace(/\{[^{}]*\}/, ""),
        );
      if (name && isDefault) add("default", text);
    });
  }
}
