// The code that stores values only notices that one does not fit. This finds out where and why, afterwards.

import { issuesOf } from "../../casting/casts.js";
import { shortName } from "../../casting/explaining/type-words.js";
import { DEPTH_LIMIT } from "../../format/encoding.js";
import type { TypeNode } from "../../format/records.js";
import { hiddenStateIn, hiddenStateMessage } from "../../model/hidden-state.js";
import { EncodeError } from "../errors.js";
import { isRecursive } from "../shapes/indirection.js";
import { shapeOf } from "../shapes/shape-of.js";
import type { Shape } from "../shapes/shape.js";
import { acceptorOf } from "./accepts.js";
import { chooserOf } from "./choose.js";
import { entriesOf, type Entry } from "./entries.js";
import { mayBeMissing } from "./fields.js";

interface Level {
  readonly value: unknown;
  readonly node: TypeNode;
  readonly entries: Iterator<Entry>;
  /** Of those levels that the limit counts. */
  readonly depth: number;
}

function unstorable(shape: Shape, value: unknown): string {
  const state = shape.kind === "struct" && shape.stateWatch && hiddenStateIn(value, shape.stateWatch);
  if (state) return hiddenStateMessage(shortName(shape.node), state);
  const found = typeof value === "object" ? (value?.constructor?.name ?? "an object") : typeof value;
  if (shape.kind === "json") return `Expected JSON data, but found ${found}. Declare its type to store it`;
  if (shape.kind === "scalar") return `${value} does not fit in ${shortName(shape.node)}`;
  return `This ${found} would not come back from ${shortName(shape.node)} as it went in`;
}

function refusal(path: readonly PropertyKey[], shape: Shape, value: unknown): EncodeError {
  const [issue] = issuesOf(shape.node, value);
  return issue
    ? new EncodeError([...path, ...issue.path], issue.message)
    : new EncodeError(path, unstorable(shape, value));
}

/** How far a writer had come when it failed. What it had passed need not be searched. */
export interface Trail {
  readonly progress: ReadonlyMap<unknown, number> | undefined;
  /** The values of recursive types that enclosed the fault, outermost first. */
  readonly ancestors: readonly unknown[];
}

/** Undefined if the value fits after all, or if the trail does not lead to the fault. */
export function findMisfit(
  root: Shape,
  whole: unknown,
  start: readonly PropertyKey[] = [],
  trail?: Trail,
): EncodeError | void {
  const path = [...start];
  const levels: Level[] = [];

  const enter = (declared: Shape, value: unknown): EncodeError | void => {
    const shape = declared.kind === "union" ? declared.cases[chooserOf(declared)(value)] : declared;
    if (!shape || !acceptorOf(declared)(value)) return refusal(path, declared, value);
    if (!acceptorOf(shape)(value)) return refusal(path, shape, value);
    const { node } = shape;
    const nests =
      typeof value === "object" && value !== null && (shape.kind === "json" || isRecursive(shape));
    const depth = (levels.at(-1)?.depth ?? 0) + Number(nests);
    if (nests && trail && trail.ancestors[depth - 1] !== value) return;
    if (nests && levels.some((level) => level.value === value && level.node === node)) {
      return new EncodeError(path, "It contains itself, and a cycle cannot be stored");
    }
    if (depth > DEPTH_LIMIT)
      return new EncodeError(path, `It is nested more than ${DEPTH_LIMIT} levels deep`);
    levels.push({ value, node, entries: entriesOf(shape, value, trail?.progress?.get(value)), depth });
  };

  let error = enter(root, whole);
  while (!error && levels.length > 0) {
    const owner = levels[levels.length - 1];
    const next = owner.entries.next();
    if (next.done) {
      levels.pop();
      continue;
    }
    const { key, shape, value, field } = next.value;
    path.length = start.length + levels.length - 1;
    path.push(key);
    error = enter(shape, value);
    if (!error && field && value === undefined && !mayBeMissing(owner.value, field)) {
      error = new EncodeError(path, field.optional ? "It may be absent, but not undefined" : "It is missing");
    }
  }
  return error;
}

export function refuseAs(shape: Shape, value: unknown, start: readonly PropertyKey[] = []): never {
  throw findMisfit(shape, value, start) ?? new EncodeError(start, "It changed while it was being stored");
}

export const refuseValue = (node: TypeNode, value: unknown): never => refuseAs(shapeOf(node), value);
