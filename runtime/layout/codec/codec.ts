import type { TypeNode } from "../../format/records.js";
import { adviceFor } from "../../model/coding.js";
import { nodeOfArgument, specialisedOf } from "../../reflection/type-argument.js";
import type { Type, TypeArgument } from "../../reflection/type.js";
import { fingerprintHalves } from "../shapes/fingerprint.js";
import { encodingObstacle } from "../shapes/obstacles.js";
import { shapeOf } from "../shapes/shape-of.js";
import { type Bytes, decodeWith, encodeWith } from "./message.js";
import { putOf } from "./put.js";
import { takeOf } from "./take.js";

export interface Codec {
  encode(value: unknown): Uint8Array<ArrayBuffer>;
  decode(bytes: Bytes): unknown;
}

/** From records alone. Where no class is bound, instances are decoded as plain objects. */
function codecOfNode(type: TypeNode): Codec {
  const shape = shapeOf(type);
  const obstacle = encodingObstacle(shape);
  if (obstacle) {
    throw new TypeError(
      `typeglass: the type cannot be encoded: ${obstacle.place} ${obstacle.reason}. ${adviceFor(obstacle.className)}`,
    );
  }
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
