import { InspectorError } from "../problem.js";

const BASE = 8_000_000;
const PER_BYTE = 100;

/**
 * A small section can describe something huge, since types share their parts. So whatever expands records pays
 * here, about one unit for each character or step, and the allowance grows with the size of the input.
 */
export class Budget {
  #left = BASE;

  allowFor(bytes: number): void {
    this.#left += bytes * PER_BYTE;
  }

  spend(units: number): void {
    this.#left -= units;
    if (this.#left >= 0) return;
    throw new InspectorError(
      "too-complex",
      `these records expand to more than ${PER_BYTE} times their size, so the rest was left out. Ask for fewer types, by name.`,
    );
  }

  /** Pays for a text that goes into a report. */
  paid(text: string): string {
    this.spend(text.length + 1);
    return text;
  }
}
