import type { TypeNode } from "../format/records.js";
import { nodeOfArgument } from "../reflection/type-argument.js";
import type { TypeArgument } from "../reflection/type.js";
import { sampleOf } from "./sampler.js";

/** Also what `sample` becomes when the type is known at build time. */
export function sampleWith(seed: unknown = 0, node: TypeNode): unknown {
  if (typeof seed === "number" || typeof seed === "string") return sampleOf(node, seed);
  throw new TypeError(
    "typeglass: the seed of a sample is a number or a string. A Type goes after it, as in sample(1, type).",
  );
}

/** A value that fits T and its tags, the same for the same seed. Throws a `TypeError` if none can be found. */
export function sample<T>(seed?: number | string, type?: TypeArgument<T>): T {
  return sampleWith(seed, nodeOfArgument(type, "sample")) as T;
}
