import { checkOfArgument } from "../casting/casts.js";
import { shortName } from "../casting/explaining/type-words.js";
import { nodeOfArgument } from "../reflection/type-argument.js";
import type { TypeArgument } from "../reflection/type.js";
import { requireJsonForm } from "./forms/unsupported-parts.js";
import { readJson } from "./by-records/read.js";
import { stringifyWith } from "./specialised.js";
import { parseText } from "./text.js";

/**
 * Reads JSON text as a T, or throws a `CastError`. Undeclared keys are dropped, and dates, bigints, collections and
 * class instances are revived.
 */
export function parse<T>(text: string, type?: TypeArgument<T>): T {
  const node = nodeOfArgument(type, "parse");
  return parseText(text, shortName(node), (json) => readJson<T>(json, node));
}

/** JSON text that `parse` turns back into an equal value, less any undeclared keys. Throws a `CastError` otherwise. */
export function stringify<T>(value: T, type?: TypeArgument<T>): string {
  const node = nodeOfArgument(type, "stringify");
  requireJsonForm(node, "write");
  return stringifyWith(value, node, checkOfArgument(type, "stringify"));
}
