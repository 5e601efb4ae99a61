// Numbers and texts as five-bit symbols. Names are most of a description, and most of their characters take one.

import * as format from "../../../format/description.js";
import { SYMBOL_BITS } from "../../../format/description.js";
import { damaged } from "../../errors.js";

const SYMBOL_MASK = 31;

/** A symbol of a number holds four of its bits, and this one if more follow. */
const MORE = 16;
const MOST_NUMBER_SYMBOLS = 6;

const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

export function spellNumber(number: number): number[] {
  const symbols: number[] = [];
  for (; number >= MORE; number >>= 4) symbols.push((number % MORE) + MORE);
  return [...symbols, number];
}

export function spellText(text: string): number[] {
  const isAllCapitals = /[A-Z]{2}/.test(text) && !/[a-z]/.test(text);
  const spellUnit = (unit: string): number[] => {
    if (LETTERS.includes(unit)) return [LETTERS.indexOf(unit)];
    if (CAPITALS.includes(unit))
      return [...(isAllCapitals ? [] : [format.TEXT_CAPITAL]), CAPITALS.indexOf(unit)];
    if (unit === "_") return [format.TEXT_UNDERSCORE];
    if (format.TEXT_SIGNS.includes(unit)) return [format.TEXT_SIGN, format.TEXT_SIGNS.indexOf(unit)];
    return [format.TEXT_UNIT, ...spellNumber(unit.charCodeAt(0))];
  };
  return [
    ...(isAllCapitals ? [format.TEXT_ALL_CAPITALS] : []),
    ...text.split("").flatMap(spellUnit),
    format.TEXT_END,
  ];
}

export const spellTexts = (texts: readonly string[]): number[] => [
  ...spellNumber(texts.length),
  ...texts.flatMap(spellText),
];

export function packSymbols(symbols: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(Math.ceil((symbols.length * SYMBOL_BITS) / 8));
  symbols.forEach((symbol, i) => {
    const bit = i * SYMBOL_BITS;
    const shifted = symbol << (bit % 8);
    bytes[bit >> 3] |= shifted;
    if (shifted > 255) bytes[(bit >> 3) + 1] |= shifted >> 8;
  });
  return bytes;
}

export class SymbolReader {
  readonly #bytes: Uint8Array;
  readonly #offset: number;
  #bit = 0;

  /** `offset` is where the description lies in its message, for errors. */
  constructor(bytes: Uint8Array, offset: number) {
    this.#bytes = bytes;
    this.#offset = offset;
  }

  get bitsLeft(): number {
    return 8 * this.#bytes.length - this.#bit;
  }

  refuse(fault: string): never {
    return damaged(this.#offset + (this.#bit >> 3), `the description of the type is damaged: ${fault}`);
  }

  /** Refuses a promise of more things than there are symbols to spell them with. */
  require(count: number): number {
    return count * SYMBOL_BITS > this.bitsLeft ? this.refuse("it is cut short") : count;
  }

  symbol(): number {
    this.require(1);
    const at = this.#bit >> 3;
    const symbol = ((this.#bytes[at] | ((this.#bytes[at + 1] ?? 0) << 8)) >> (this.#bit % 8)) & SYMBOL_MASK;
    this.#bit += SYMBOL_BITS;
    return symbol;
  }

  number(): number {
    for (let i = 0, number = 0; i < MOST_NUMBER_SYMBOLS; i++) {
      const symbol = this.symbol();
      number += (symbol % MORE) << (4 * i);
      if (symbol < MORE) return number;
    }
    return this.refuse("a number is too long");
  }

  text(): string {
    const units: string[] = [];
    let letters = LETTERS;
    for (let symbol = this.symbol(); symbol !== format.TEXT_END; symbol = this.symbol()) {
      if (symbol < format.TEXT_END) units.push(letters[symbol]);
      else if (symbol === format.TEXT_UNDERSCORE) units.push("_");
      else if (symbol === format.TEXT_CAPITAL)
        units.push(CAPITALS[this.symbol()] ?? this.refuse("a capital is no letter"));
      else if (symbol === format.TEXT_ALL_CAPITALS) letters = CAPITALS;
      else if (symbol === format.TEXT_SIGN) units.push(format.TEXT_SIGNS[this.symbol()]);
      else units.push(String.fromCharCode(this.number()));
    }
    return units.join("");
  }

  list<Item>(count: number, read: (index: number) => Item): Item[] {
    return Array.from({ length: this.require(count) }, (_, i) => read(i));
  }

  texts(): string[] {
    return this.list(this.number(), () => this.text());
  }
}
