export type * from "./sized-numbers.js";
