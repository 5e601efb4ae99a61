// The names by which a text's deprecated declarations can be used, found without a parser. It may give too many.

import { wordsIn } from "../scan/syntax.js";

/** From the tag, past the rest of its comment, other comments and decorators, to the head of the declaration. */
const DEPRECATED =
  /@deprecated\b[^]*?\*\/(?:\s|\/\/.*|\/\*[^]*?\*\/|@[\w.]+(?:\(.*?\))?)*(\{[^}]*\}|[^=:;(<,\n{]*(?:\{[^}\n]*\})?)/g;

const KEYWORDS =
  /^(?:export|declare|abstract|async|function|class|interface|type|enum|namespace|const|let|var|public|protected|private|static|readonly|override|accessor|get|set|extends|implements|as|from)$/;

/** Stands for a declaration that is used under no name of its own. Any file that imports something spells it. */
export const NAMELESS = "import";

export function deprecatedNames(text: string): string[] {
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

export type Rename = [old: string, renamed: string];

export const renamesIn = (text: string): Rename[] =>
  text.includes(" as ")
    ? Array.from(text.matchAll(/\b(\w+) as ([\w$]+)\s*[,}]/g), ([, old, renamed]): Rename => [old, renamed])
    : [];

/** Adds every further name that an import or an export gives to one of `names`. */
export function followRenames(names: Set<string>, renames: readonly Rename[]): void {
  for (let size = 0; size !== names.size;) {
    size = names.size;
    for (const [old, renamed] of renames) if (names.has(old)) names.add(renamed);
  }
}
