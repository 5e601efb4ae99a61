// What `parse` and `stringify` become when the type is known at build time. Emitted code takes the usual case; for
// anything that it cannot vouch for, the records give the value or the issues. So it can only make them faster.

import { explainByClosures } from "../casting/casts.js";
import { CastError, type Validation } from "../casting/issue.js";
import { shortName } from "../casting/type-words.js";
import { issueFrom } from "../casting/wording.js";
import type { TypeNode } from "../format/records.js";
import { terminalText } from "../format/terminal-text.js";
import type { Test } from "../model/kind-test.js";
import type { Indexed } from "../model/value-tests.js";
import { readJson } from "./read.js";
import { writeJson } from "./write.js";

type Copy = (value: unknown) => unknown;

function valueOf<T>({ value, issues }: Validation<T>, node: TypeNode): T {
  if (issues) throw new CastError(issues, shortName(node));
  return value;
}

function readText(text: unknown, node: TypeNode): Validation<unknown> {
  const refuse = (message: string) => ({
    issues: [issueFrom(shortName(node), [], { message, code: "syntax" })],
  });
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

/** `read` comes with the type's `check`, or not at all. */
export function parseWith<T>(text: string, node: TypeNode, read?: Copy, check?: Test): T {
  const json = valueOf(readText(text, node), node);
  try {
    const value = read?.(json);
    if (check?.(value)) return value as T;
  } catch {
    // The value is at fault, or is nested too deeply for the stack.
  }
  return valueOf(readJson<T>(json, node, read !== undefined), node);
}

export function stringifyWith(value: unknown, node: TypeNode, check: Test, write?: Copy): string {
  if (!check(value)) throw new CastError(explainByClosures(node, value), shortName(node));
  try {
    if (write) return JSON.stringify(write(value));
  } catch {
    // The value is not plain JSON, or is cyclic or too deep.
  }
  return valueOf(writeJson(value, node), node);
}

const NOT_PLAIN = {};

/** Ends emitted code that has met something which it cannot vouch for. */
export function leaveToRecords(): never {
  throw NOT_PLAIN;
}

/** Gives what `JSON.parse` gave back, and throws if a number in it was too large. */
export function requireFiniteJson(json: unknown): unknown {
  if (typeof json !== "object") return json === Infinity || json === -Infinity ? leaveToRecords() : json;
  if (Array.isArray(json)) for (let i = 0; i < json.length; i++) requireFiniteJson(json[i]);
  else for (const key in json) requireFiniteJson((json as Indexed)[key]);
  return json;
}

/** Gives the value back if `JSON.stringify` writes it as it is, and throws otherwise. */
export function requirePlainJson(value: unknown): unknown {
  if (typeof value !== "object") {
    if (typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) return value;
    throw NOT_PLAIN;
  }
  if (value === null) return value;
  if ((value as Indexed).toJSON) throw NOT_PLAIN;
  if (Array.isArray(value)) for (let i = 0; i < value.length; i++) requirePlainJson(value[i]);
  else if (Object.getPrototypeOf(value) !== Object.prototype) throw NOT_PLAIN;
  else for (const key in value) requirePlainJson((value as Indexed)[key]);
  return value;
}
