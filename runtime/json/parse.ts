import { cast } from "../casting/casts.js";
import { shortName } from "../casting/explain.js";
import { CastError, type Validation } from "../casting/issue.js";
import type { TypeNode } from "../format/records.js";
import { terminalText } from "../format/terminal-text.js";
import { nodeOfArgument } from "../reflection/type-argument.js";
import type { TypeArgument } from "../reflection/type.js";
import { requireJsonForm } from "./obstacles.js";
import { readJson } from "./read.js";
import { writeJson } from "./write.js";

function valueOf<T>({ value, issues }: Validation<T>, node: TypeNode): T {
  if (issues) throw new CastError(issues, shortName(node));
  return value;
}

function readText(text: unknown, node: TypeNode): Validation<unknown> {
  const refuse = (message: string) => ({ issues: [{ message, path: [], expected: shortName(node) }] });
  if (typeof text !== "string") {
    const found = text == null ? text : typeof text === "object" ? "an object" : `a ${typeof text}`;
    return refuse(
      `Expected JSON text, but found ${found}. Decode bytes first, and give parsed JSON to parserOf`,
    );
  }
  try {
    return { value: JSON.parse(text.charCodeAt(0) === 0xfeff ? text.slice(1) : text) };
  } catch (error) {
    // The engine's message quotes the text.
    return refuse(`Invalid JSON: ${terminalText((error as Error).message)}`);
  }
}

/**
 * Reads JSON text as a T, or throws a `CastError`. Undeclared keys are dropped, and dates, bigints, collections and
 * class instances are revived.
 */
export function parse<T>(text: string, type?: TypeArgument<T>): T {
  const node = nodeOfArgument(type, "parse");
  return valueOf(readJson<T>(valueOf(readText(text, node), node), node), node);
}

/** JSON text that `parse` turns back into an equal value, less any undeclared keys. Throws a `CastError` otherwise. */
export function stringify<T>(value: T, type?: TypeArgument<T>): string {
  const node = nodeOfArgument(type, "stringify");
  requireJsonForm(node, "write");
  return valueOf(writeJson(cast(value, type), node), node);
}
