import { RESILIENT_ENGINE } from "../../format/description.js";
import { reachableFrom } from "../../format/graph.js";
import { containedTypes } from "../../format/members.js";
import type { TypeNode } from "../../format/records.js";
import { isMarkedResilient } from "../../format/derived/resilient.js";
import { boundValue } from "../../images/bound-values.js";
import { cached } from "../../model/cached.js";
import { adviceFor } from "../../model/coding.js";
import { nodeOfArgument, specialisedOf } from "../../reflection/type-argument.js";
import type { Type, TypeArgument } from "../../reflection/type.js";
import type { resilientEngine } from "../resilient/engine.js";
import { fingerprintHalves } from "../shapes/fingerprint.js";
import { unencodablePart } from "../shapes/unsupported-parts.js";
import { shapeOf } from "../shapes/shape-of.js";
import type { Shape } from "../shapes/shape.js";
import { type Bytes, decodeWith, encodeWith } from "./message.js";
import { putOf } from "./closures/put.js";
import { takeOf } from "./closures/take.js";

export interface Codec {
  encode(value: unknown): Uint8Array<ArrayBuffer>;
  decode(bytes: Bytes): unknown;
}

/** A message has one description, so a part that asks for one makes the whole of it resilient. */
export const isResilient = /* @__PURE__ */ cached((root: TypeNode): boolean =>
  [...reachableFrom([root], ({ record }) => (record.coding ? [] : containedTypes(record)))].some(
    isMarkedResilient,
  ),
);

export function encodableShapeOf(type: TypeNode): Shape {
  const shape = shapeOf(type);
  const unsupported = unencodablePart(shape);
  if (!unsupported) return shape;
  throw new TypeError(
    `typeglass: the type cannot be encoded: ${unsupported.place} ${unsupported.reason}. ${adviceFor(unsupported.className)}`,
  );
}

/** The build binds the engine wherever it passes a resilient type, so that other programs do without it. */
function resilientCodecOf(type: TypeNode): Codec {
  const engine = boundValue(RESILIENT_ENGINE) as typeof resilientEngine | undefined;
  if (!engine) {
    throw new TypeError(
      "typeglass: the code for Resilient types is not loaded. Name such a type in a call that the build rewrites, as in typeOf<Resilient<Order>>().",
    );
  }
  const { writing, reading } = engine(type);
  return { encode: writing.message, decode: reading.message };
}

/** From records alone. Where no class is bound, instances are decoded as plain objects. */
function codecOfNode(type: TypeNode): Codec {
  if (isResilient(type)) return resilientCodecOf(type);
  const shape = encodableShapeOf(type);
  const [high, low] = fingerprintHalves(shape);
  return {
    encode: (value) => encodeWith(value, putOf(shape), high, low, type),
    decode: (bytes) => decodeWith(bytes, takeOf(shape), high, low, type),
  };
}

function codecOfArgument(type: Type | undefined, caller: string): Codec {
  const node = nodeOfArgument(type, caller);
  return (specialisedOf(type as Type).codec ??= codecOfNode(node)) as Codec;
}

/** Bytes that `decode` turns back into an equal value, less any keys that T does not declare. */
export function encode<T>(value: T, type?: TypeArgument<T>): Uint8Array<ArrayBuffer> {
  return codecOfArgument(type, "encode").encode(value);
}

/** A value of type T, or a `DecodeError`. The bytes need not be trusted. */
export function decode<T>(bytes: ArrayBufferView | ArrayBufferLike, type?: TypeArgument<T>): T {
  return codecOfArgument(type, "decode").decode(bytes) as T;
}
