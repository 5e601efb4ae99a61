// Reads a regular expression, which the build has found valid under the `u` flag, into the parts that make text.
// Anchors and look-arounds make none, so text that is made from the parts must still be tested.

/** `least` and `most` bound the length of a part's text, in code points. */
export type Part = { readonly least: number; readonly most: number } & (
  | { readonly kind: "character"; readonly source: string }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Part[] }
  | { readonly kind: "repeat"; readonly part: Part; readonly fewest: number; readonly mostTimes: number }
  | { readonly kind: "group"; readonly part: Part; readonly names: readonly string[] }
  | { readonly kind: "reference"; readonly name: string }
);

const GROUP_START = /\((?:\?(?:<?[=!]|<[^>]+>|[a-z-]*:))?/y;
const ANCHOR = /[$^]|\\[bB]/y;
const REFERENCE = /\\(?:([1-9]\d*)|k<([^>]+)>)/y;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})\??/y;
const CHARACTER =
  /\[(?:\\[^]|[^\\\]])*\]|\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|u\w{4}|x\w\w|c\w|[^])|[^]/uy;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

const sequenceOf = (parts: readonly Part[]): Part => ({
  kind: "sequence",
  parts,
  least: sum(parts.map(({ least }) => least)),
  most: sum(parts.map(({ most }) => most)),
});

function repeated(part: Part, [, sign, from, comma, to]: readonly string[]): Part {
  const fewest = sign ? Number(sign === "+") : Number(from);
  const mostTimes = sign === "?" ? 1 : sign || (comma && !to) ? Infinity : Number(to || from);
  // Zero times Infinity is not a number.
  return {
    kind: "repeat",
    part,
    fewest,
    mostTimes,
    least: part.least * fewest,
    most: part.most * mostTimes || 0,
  };
}

export function parsePattern(source: string): Part {
  let position = 0;
  let groups = 0;

  function take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = position;
    const found = token.exec(source);
    if (found) position = token.lastIndex;
    return found;
  }

  function readGroup(start: string): Part {
    const name = /^\(\?<([^=!].*)>/.exec(start)?.[1];
    const names = start === "(" || name ? [String(++groups), ...(name ? [name] : [])] : [];
    const part = readChoice();
    position++;
    return /[=!]$/.test(start)
      ? sequenceOf([])
      : { kind: "group", part, names, least: part.least, most: part.most };
  }

  function readAtom(): Part {
    const group = take(GROUP_START);
    if (group) return readGroup(group[0]);
    if (take(ANCHOR)) return sequenceOf([]);
    const reference = take(REFERENCE);
    if (reference) return { kind: "reference", name: reference[1] ?? reference[2], least: 0, most: 0 };
    return { kind: "character", source: (take(CHARACTER) as RegExpExecArray)[0], least: 1, most: 1 };
  }

  function readSequence(): Part {
    const parts: Part[] = [];
    while (position < source.length && !"|)".includes(source[position])) {
      const atom = readAtom();
      const quantifier = take(QUANTIFIER);
      parts.push(quantifier ? repeated(atom, quantifier) : atom);
    }
    return sequenceOf(parts);
  }

  function readChoice(): Part {
    const parts = [readSequence()];
    while (source[position] === "|") {
      position++;
      parts.push(readSequence());
    }
    const least = Math.min(...parts.map((part) => part.least));
    return { kind: "choice", parts, least, most: Math.max(...parts.map((part) => part.most)) };
  }

  return readChoice();
}
