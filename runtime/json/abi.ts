export { parseWith, requirePlainJson, stringifyWith } from "./specialised.js";
export { readBigint, readDate, writeBigint, writeDate } from "./text-forms.js";
