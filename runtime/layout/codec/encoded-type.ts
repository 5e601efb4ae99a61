import type { EncodingRecord } from "../../format/layouts.js";
import type { TypeNode } from "../../format/records.js";
import { lazyNode } from "../../format/references.js";
import { linkRecord } from "../../format/stored-records.js";
import type { Section } from "../../images/registry.js";
import { finderIn, payloadOf } from "../../images/sections.js";

/** A codec reaches its type through its `encodings` section, which is what keeps that section in the bundle. */
export const encodedType = (section: Section): TypeNode =>
  lazyNode(() => linkRecord<EncodingRecord>(payloadOf(section).records[0], finderIn(section)).type.record);
