// Resilient codecs for a type that arrives at run time.

import type { TypeNode } from "../../format/records.js";
import { cached } from "../../model/cached.js";
import { encodableShapeOf } from "../codec/codec.js";
import { putOf } from "../codec/closures/put.js";
import { takeOf } from "../codec/closures/take.js";
import { readTaggedJson } from "./conversion/tagged-json.js";
import { type Reading, resilientReading } from "./reading.js";
import { resilienceFault } from "./rules/faults.js";
import { withoutResilientMark } from "../../format/derived/resilient.js";
import { resilientWriting, type Writing } from "./writing.js";

/** Any copy of the runtime may be handed this function, so what it takes and gives is a format. */
export const resilientEngine = /* @__PURE__ */ cached(
  (marked: TypeNode): { writing: Writing; reading: Reading } => {
    const type = withoutResilientMark(marked);
    const shape = encodableShapeOf(type);
    const fault = resilienceFault(shape);
    if (fault) throw new TypeError(`typeglass: the type cannot be resilient: ${fault.reason}. ${fault.fix}`);
    return {
      writing: resilientWriting(putOf(shape), type),
      reading: resilientReading(takeOf(shape), type, { readJson: readTaggedJson }),
    };
  },
);
