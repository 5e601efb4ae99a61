// What `parse`, `parserOf` and `stringify` become for a type that emitted code cannot convert alone. That code takes
// the usual case. It asks the records about single parts, and leaves them the whole of any value that it cannot vouch
// for. So it can only make them faster.

import { explainByClosures } from "../casting/casts.js";
import { checkOf } from "../casting/checks/closures.js";
import { CastError, type Validation } from "../casting/issue.js";
import { shortName } from "../casting/explaining/type-words.js";
import type { TypeNode } from "../format/records.js";
import type { Test } from "../model/kind-test.js";
import { inOnePass } from "../model/one-pass.js";
import type { Indexed } from "../model/value-tests.js";
import { acceptedNode } from "./forms/accepted.js";
import { Reader, readJson } from "./by-records/read.js";
import { parseText } from "./text.js";
import { suspicionCount, unlessFaulty } from "./late-faults.js";
import type { Walk } from "./by-records/walk.js";
import { writeJson, Writer } from "./by-records/write.js";

type Copy = (value: unknown) => unknown;

const NOT_PLAIN = {};

/** Ends emitted code that has met something which it cannot vouch for. */
export function leaveToRecords(): never {
  throw NOT_PLAIN;
}

/** `read` is given only JSON that `accepts` passes. `fits` checks its result, for a type with rules about that. */
export function readWith<T>(
  json: unknown,
  node: TypeNode,
  read?: Copy,
  accepts?: Test,
  fits?: Test,
): Validation<T> {
  if (!read) return readJson(json, node);
  if (!(accepts ?? checkOf(acceptedNode(node)))(json)) return readJson(json, node, true);
  try {
    const result = unlessFaulty(suspicionCount(), inOnePass(() => read(json)) as T);
    if (!result.issues && (fits?.(result.value) ?? true)) return result;
  } catch {
    // A part is at fault, or the value is nested too deeply for the stack.
  }
  return readJson(json, node);
}

/** Older bundles pass a `read` that checks nothing, with the `check` of its result. */
export function parseWith<T>(text: string, node: TypeNode, read?: Copy, check?: Test): T {
  const readAndCheck = (json: unknown): Validation<T> => {
    try {
      const value = read?.(json) as T;
      if (check?.(value)) return { value };
    } catch {
      // The records will say why.
    }
    return readJson(json, node);
  };
  return parseText(text, shortName(node), readAndCheck);
}

export function stringifyWith(value: unknown, node: TypeNode, check: Test, write?: Copy): string {
  if (!check(value)) throw new CastError(explainByClosures(node, value), shortName(node));
  try {
    if (write) return JSON.stringify(inOnePass(() => write(value)));
  } catch {
    // The value is not plain JSON, or is cyclic or too deep.
  }
  const { value: text, issues } = writeJson(value, node);
  if (issues) throw new CastError(issues, shortName(node));
  return text;
}

function convertPart(walk: Walk, node: TypeNode, source: unknown): unknown {
  const result = walk.run(source, node);
  return walk.issues.length > 0 ? leaveToRecords() : result;
}

export const readPart = (node: TypeNode, json: unknown): unknown => convertPart(new Reader(), node, json);
export const writePart = (node: TypeNode, value: unknown): unknown => convertPart(new Writer(), node, value);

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
