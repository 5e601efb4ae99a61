export { isWrittenDate, readDate, reviveDate, writeDate } from "../model/builtins/date.js";
export { memberToRead, memberToWrite } from "./by-records/choose.js";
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
export { isWrittenBigint, readBigint, writeBigint } from "./forms/text-forms.js";
export {
  suspicionCount,
  unlessFaulty,
  watchJson,
  watchNumber,
  writeDateLeaf,
  writeLeaf,
} from "./late-faults.js";
