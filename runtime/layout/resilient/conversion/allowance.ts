// Literals take no room, so a short description can make a few bytes stand for any amount of work. Whatever is not
// paid for by bytes that it reads is counted here, against limits that grow with the input and the reader's type.

import { componentsFrom } from "../../../format/graph.js";
import { cached } from "../../../model/cached.js";
import type { Reader } from "../../codec/reader.js";
import { damaged } from "../../errors.js";
import { partsOf, type Shape } from "../../shapes/shape.js";

/** One to read it, and one to set it. */
const STEPS_PER_FIELD = 2;
export const STEPS_PER_OBJECT = 8;

/** For each byte, besides what the reader's own type can make of one. */
const STEPS_PER_BYTE = 32;
const MOST_STEPS_PER_BYTE = 65536;
const FREE_BYTES = 8;

/** What a failed attempt made is garbage, so those may take more time than the rest. */
const RETRY_FACTOR = 8;
const STEPS_PER_FAILURE = 32;

const PLANNING_BASE = 10_000;
const PLANNING_PER_BYTE = 16;
const PLANNING_PER_PART = 64;

/** The most steps that one item of the reader's own type takes, and how many parts that type has. */
const measure = /* @__PURE__ */ cached((root: Shape) => {
  const steps = new Map<Shape, number>();
  let [mostSteps, partCount] = [0, 0];
  for (const shape of componentsFrom([root], partsOf).flat()) {
    const parts = partsOf(shape).map((part) => steps.get(part) ?? 0);
    const ofStruct = parts.reduce((sum, each) => sum + each + STEPS_PER_FIELD, STEPS_PER_OBJECT);
    const ofUnion = parts.reduce((most, each) => Math.max(most, each), 0);
    const own = Math.min(
      MOST_STEPS_PER_BYTE,
      shape.kind === "struct" ? ofStruct : shape.kind === "union" ? ofUnion : 0,
    );
    steps.set(shape, own);
    mostSteps = Math.max(mostSteps, own);
    partCount += 1 + parts.length;
  }
  return { mostSteps, partCount };
});

/** The state of one message. */
interface Run {
  stepsLeft: number;
  retryStepsLeft: number;
  /** As the reader had them at the start. */
  readonly undefineds: readonly number[];
}

/** Where an attempt started. */
export interface Mark {
  readonly at: number;
  readonly textAt: number;
  readonly emptyCount: number;
  readonly undefinedCount: number;
  readonly depth: number;
  readonly stepsLeft: number;
}

const NONE: readonly number[] = [];

export class Allowance {
  /** Replaced for each message. A `@refine` rule or a `Codable` witness may start one inside another. */
  run: Run = { stepsLeft: 0, retryStepsLeft: 0, undefineds: NONE };
  readonly #stepsPerByte: number;
  #planningLeft: number;

  constructor(to: Shape, descriptionSize: number) {
    const { mostSteps, partCount } = measure(to);
    this.#stepsPerByte = STEPS_PER_BYTE + mostSteps;
    this.#planningLeft = PLANNING_BASE + PLANNING_PER_BYTE * descriptionSize + PLANNING_PER_PART * partCount;
  }

  begin({ bytes, undefineds }: Reader): void {
    const stepsLeft = this.#stepsPerByte * (bytes.length + FREE_BYTES);
    const retryStepsLeft = RETRY_FACTOR * stepsLeft;
    this.run = { stepsLeft, retryStepsLeft, undefineds: undefineds.length > 0 ? [...undefineds] : NONE };
  }

  spend(steps: number, at: number): void {
    if ((this.run.stepsLeft -= steps) < 0) tooMuchWork(at);
  }

  get isPlanningSpent(): boolean {
    return this.#planningLeft < 0;
  }

  /** For making steps, which are kept for later messages. */
  spendOnPlanning(steps: number): void {
    if ((this.#planningLeft -= steps) < 0)
      damaged(0, "the type that is described is too tangled to match with this one");
  }

  mark({ at, textAt, emptyCount, undefineds, depth }: Reader): Mark {
    return {
      at,
      textAt,
      emptyCount,
      undefinedCount: undefineds.length,
      depth,
      stepsLeft: this.run.stepsLeft,
    };
  }

  /** Puts the reader back, so that another case can be tried. */
  rewind(reader: Reader, mark: Mark): void {
    const { run } = this;
    const wasted = mark.stepsLeft - run.stepsLeft + (reader.at - mark.at) + (reader.textAt - mark.textAt);
    if ((run.retryStepsLeft -= wasted + STEPS_PER_FAILURE) < 0) tooMuchWork(mark.at);
    run.stepsLeft = mark.stepsLeft;
    reader.at = mark.at;
    reader.textAt = mark.textAt;
    reader.emptyCount = mark.emptyCount;
    reader.depth = mark.depth;
    const { undefineds } = reader;
    while (undefineds.length < mark.undefinedCount) undefineds.push(run.undefineds[undefineds.length]);
  }
}

const tooMuchWork = (at: number): never =>
  damaged(at, "the type that is described makes far more of these bytes than their length allows");
