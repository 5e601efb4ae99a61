export { defineLayout, isWithin, refuseAccess } from "./access/layout.js";
export { putBigint, putBuiltin, takeBigint, takeBuiltin } from "./codec/parts/builtins.js";
export {
  plainConstructor,
  putKeyed,
  putMap,
  putSet,
  putVariadic,
  takeInlineArray,
  takeKeyed,
  takeMap,
  takeSet,
  takeVariadic,
} from "./codec/parts/collections.js";
export { encodedType } from "./codec/encoded-type.js";
export { putJson, takeJson } from "./codec/parts/json.js";
export { decodeWith, encodeWith } from "./codec/message.js";
export { advance, deepen, takeCount, takeLength, takeString, wasUndefined } from "./codec/reader.js";
export { descend, misfit, noteEmpty, noteFailure, putCount, putString, reserve } from "./codec/writer.js";
export { brokenCondition, invalidBoolean, invalidCase } from "./errors.js";
export { weigher } from "./values/choose.js";
export { assignKey as setField } from "../model/own-keys.js";
export { encodeCoded } from "../model/coding.js";
export { decodeCoded, hasField } from "./values/fields.js";
export { revive } from "../model/classes.js";
export { hiddenStateIn } from "../model/hidden-state.js";
export { refuseValue } from "./values/find-misfit.js";
export { readTaggedJson } from "./resilient/conversion/tagged-json.js";
export { resilientEngine } from "./resilient/engine.js";
export { resilientReading } from "./resilient/reading.js";
export { decodeStreamWith, streamDecoderWith } from "./resilient/streams/decoder.js";
export { encodeStreamWith, streamEncoderWith } from "./resilient/streams/encoder.js";
export { resilientWriting } from "./resilient/writing.js";
export { atKey } from "./resilient/conversion/refusal.js";
