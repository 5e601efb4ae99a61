// Makes text from a regular expression, as near as it can to a wanted length.

import type { Part } from "./pattern-parser.js";
import type { Random } from "./random.js";

/** Searched in turn. The engine says which characters a class holds, so that none has to be understood here. */
const RANGES = [
  [0x21, 0x7e],
  [0x20, 0x20],
  [0xa1, 0xd7ff],
  [0, 0xa0],
  [0x1f300, 0x1faff],
  [0xe000, 0x10ffff],
];
const MOST_CHARACTERS = 128;

const characterSets = /* @__PURE__ */ new Map<string, string[]>();

function charactersOf(source: string): string[] {
  const known = characterSets.get(source);
  if (known) return known;
  const pattern = new RegExp(`^${source}$`, "u");
  const found: string[] = [];
  for (const [first, last] of RANGES) {
    for (let code = first; code <= last && found.length < MOST_CHARACTERS; code++) {
      const character = String.fromCodePoint(code);
      if (pattern.test(character)) found.push(character);
    }
    if (found.length > 0) break;
  }
  characterSets.set(source, found);
  return found;
}

const clamp = (number: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, number));

/** With `prefersPlain`, a wide class such as `.` gives lower-case letters and digits, which read better. */
export function textFrom(root: Part, length: number, random: Random, prefersPlain: boolean): string {
  const captured = new Map<string, string>();

  function inTurn(parts: readonly Part[], wanted: number): string {
    let spare = wanted - parts.reduce((total, { least }) => total + least, 0);
    const lengths = parts.map(({ least }) => least);
    const growing = random.shuffled([...parts.keys()].filter((i) => parts[i].most > parts[i].least));
    // Each part gets about its share first. Then any part takes what the others had no room for.
    for (const isFinal of [false, true]) {
      growing.forEach((i, turn) => {
        const share = isFinal ? spare : random.between(0, Math.ceil((2 * spare) / (growing.length - turn)));
        const added = clamp(Math.min(share, spare), 0, parts[i].most - lengths[i]);
        lengths[i] += added;
        spare -= added;
      });
    }
    return parts.map((part, i) => write(part, lengths[i])).join("");
  }

  function write(part: Part, wanted: number): string {
    switch (part.kind) {
      case "character": {
        const all = charactersOf(part.source);
        const plain = prefersPlain && all.length > 64 ? all.filter((each) => /[a-z\d]/.test(each)) : [];
        return random.pick(plain.length > 0 ? plain : all) ?? "";
      }
      case "sequence":
        return inTurn(part.parts, wanted);
      case "choice": {
        const fitting = part.parts.filter(({ least, most }) => least <= wanted && wanted <= most);
        return write(random.pick(fitting.length > 0 && random.chance(0.7) ? fitting : part.parts), wanted);
      }
      case "repeat": {
        const { least, most } = part.part;
        const enough = clamp(most > 0 ? Math.ceil(wanted / most) : 0, part.fewest, part.mostTimes);
        const tooMany = clamp(Math.floor(wanted / Math.max(least, 1)), part.fewest, part.mostTimes);
        const fewest = Math.min(Math.max(enough, wanted > 0 ? 1 : 0), tooMany);
        return inTurn(Array<Part>(random.between(fewest, tooMany)).fill(part.part), wanted);
      }
      case "group": {
        const text = write(part.part, wanted);
        for (const name of part.names) captured.set(name, text);
        return text;
      }
      case "reference":
        return captured.get(part.name) ?? "";
    }
  }

  return write(root, length);
}
