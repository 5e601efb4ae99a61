import { hashLanes } from "../format/hash.js";

/** Integer arithmetic only, so a seed gives the same numbers in every engine. */
export class Random {
  #state: number;
  readonly #salt: number;

  constructor(seed: number | string) {
    [this.#state, this.#salt] = hashLanes(`seed ${seed}`);
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 16), 0x21f0aaad) ^ this.#salt;
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  }

  /** Both ends are included. */
  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  chance(probability = 0.5): boolean {
    return this.fraction() < probability;
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.between(0, items.length - 1)];
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const copy = [...items];
    for (let i = copy.length - 1; i > 0; i--) {
      const other = this.between(0, i);
      [copy[i], copy[other]] = [copy[other], copy[i]];
    }
    return copy;
  }
}
