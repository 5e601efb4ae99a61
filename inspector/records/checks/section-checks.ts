// The records of every kind of section but `types`.

import type { CaptureRecord, ClosureRecord } from "../../../runtime/format/closures.js";
import type { Condition, ConformanceRecord } from "../../../runtime/format/conformances.js";
import type { EncodingRecord, LayoutField, LayoutRecord } from "../../../runtime/format/layouts.js";
import { SIZE_LIMIT } from "../../../runtime/layout/packing/plan.js";
import { type Check, count, flag, list, object, oneOf, optional, reference, text, where } from "./checks.js";
import { availability } from "./type-checks.js";

const size = where(count, (bytes) => bytes <= SIZE_LIMIT, "is too large");

const mask = where(
  text,
  (hex) => hex.length <= 2 * SIZE_LIMIT && hex.length % 2 === 0 && !/[^\da-f]/.test(hex),
  "is not a mask",
);

const fingerprint = where(text, (hex) => /^[\da-f]{16}$/.test(hex), "is not a fingerprint");

const maskOfUnion: Check<readonly [string, string]> = (stored, resolve) => {
  const [first, second] = list(text)(stored, resolve);
  return [fingerprint(first, resolve), mask(second, resolve)];
};

export const layoutRecord = object<LayoutRecord>({
  type: reference,
  fingerprint,
  strategy: oneOf(
    "scalar",
    "struct",
    "no-payload",
    "single-payload",
    "multi-payload-spare-bits",
    "multi-payload-tagged",
  ),
  size,
  stride: size,
  alignment: size,
  extraInhabitants: count,
  spareBits: mask,
  fields: list(object<LayoutField>({ name: text, offset: size })),
  cases: list(text),
  payloadSpareBits: list(maskOfUnion),
});

export const encodingRecord = object<EncodingRecord>({
  type: reference,
  fingerprint,
  resilient: optional(oneOf("writes", "reads")),
});

const requirement = { type: reference, protocol: reference };

export const conformanceRecord = object<ConformanceRecord>({
  ...requirement,
  form: oneOf("class", "witness", "function"),
  site: count,
  line: optional(count),
  self: flag,
  conditions: optional(list(object<Condition>({ ...requirement, passed: flag }))),
  typeArguments: optional(list(reference)),
  distance: optional(count),
  inherited: flag,
  instances: optional(
    object<NonNullable<ConformanceRecord["instances"]>>({
      type: reference,
      binding: optional(text),
      global: optional(text),
    }),
  ),
  availability,
});

export const closureRecord = object<ClosureRecord>({
  name: text,
  file: text,
  line: count,
  type: reference,
  captures: list(object<CaptureRecord>({ name: text, type: reference })),
});
