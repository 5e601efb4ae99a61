export { isWrittenDate, readDate, reviveDate, writeDate } from "../model/builtins/date.js";
export { memberToRead, memberToWrite } from "./choose.js";
export {
  leaveToRecords,
  parseWith,
  readPart,
  readWith,
  requirePlainJson,
  stringifyWith,
  writePart,
} from "./specialised.js";
export { parseText } from "./text.js";
export { isWrittenBigint, readBigint, writeBigint } from "./text-forms.js";
export { suspicionCount, unlessUnreadable, watchJson, watchNumber } from "./unreadable.js";
