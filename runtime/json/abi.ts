export {
  leaveToRecords,
  parseWith,
  requireFiniteJson,
  requirePlainJson,
  stringifyWith,
} from "./specialised.js";
export { readDate, writeDate } from "../model/builtins/date.js";
export { readBigint, writeBigint } from "./text-forms.js";
