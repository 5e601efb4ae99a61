import { coerce } from "typeglass";

export interface Settings {
  /**
   * With 0, the system picks a free port.
   * @integer
   * @minimum 0
   * @maximum 65535
   * @default 0
   */
  PORT: number;
  /**
   * @integer
   * @minimum 1
   * @default 20
   */
  PAGE_SIZE: number;
}

/** Throws at start-up if a variable is wrong. The error names it, and does not quote its value. */
export const readSettings = (): Settings => coerce<Settings>(process.env);
