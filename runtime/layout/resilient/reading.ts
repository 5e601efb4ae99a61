// Finds how to read what follows a description: by the type's own code if it describes that type, and otherwise by a
// conversion, of which the most recent are kept.

import { RESILIENT_VERSION } from "../../format/description.js";
import type { TypeNode } from "../../format/records.js";
import { type Bytes, createReader, decodeWith, readRest } from "../codec/message.js";
import { advance, type Take, takeCount } from "../codec/reader.js";
import { fingerprintHalves } from "../shapes/fingerprint.js";
import { shapeOf } from "../shapes/shape-of.js";
import { convertingTake } from "./conversion/conversion.js";
import type { Aids } from "./conversion/step.js";
import { descriptionOf } from "./description/describe.js";
import { readDescription } from "./description/read-description.js";

export interface Reading {
  message(input: Bytes): unknown;
  /** For the description that lies between two offsets. */
  takeFor(bytes: Uint8Array, start: number, end: number): Take;
}

interface Known {
  readonly description: Uint8Array;
  readonly take: Take;
}

const MOST_CONVERSIONS = 32;

/** A conversion takes memory in proportion to its description, so their total length is limited too. */
const KEPT_BYTES = 32768;
const KEPT_BYTES_PER_OWN_BYTE = 8;

function isAt({ description }: Known, bytes: Uint8Array, start: number, end: number): boolean {
  if (description.length !== end - start) return false;
  for (let i = 0; i < description.length; i++) if (description[i] !== bytes[start + i]) return false;
  return true;
}

export function resilientReading(take: Take, type: TypeNode, aids: Aids = {}): Reading {
  let own: Known | undefined;
  /** The most recently used first. */
  const recent: Known[] = [];

  const convert = (description: Uint8Array, offset: number, ownSize: number): Take => {
    const converting = convertingTake(
      readDescription(description, offset),
      shapeOf(type),
      description.length,
      aids,
    );
    let room = KEPT_BYTES + KEPT_BYTES_PER_OWN_BYTE * ownSize;
    if (description.length > room) return converting;
    recent.unshift({ description, take: converting });
    const excess = recent.findIndex(
      (each, i) => i === MOST_CONVERSIONS || (room -= each.description.length) < 0,
    );
    if (excess >= 0) recent.length = excess;
    return converting;
  };

  const takeFor: Reading["takeFor"] = (bytes, start, end) => {
    own ??= { description: descriptionOf(shapeOf(type)), take };
    if (isAt(own, bytes, start, end)) return take;
    for (let i = 0; i < recent.length; i++) {
      if (!isAt(recent[i], bytes, start, end)) continue;
      if (i > 0) recent.unshift(...recent.splice(i, 1));
      return recent[0].take;
    }
    return convert(new Uint8Array(bytes.subarray(start, end)), start, own.description.length);
  };

  return {
    takeFor,
    message(input) {
      const reader = createReader(input);
      if (reader.bytes[0] !== RESILIENT_VERSION)
        return decodeWith(input, take, ...fingerprintHalves(shapeOf(type)), type);
      reader.at = 1;
      const start = advance(reader, takeCount(reader));
      return readRest(reader, takeFor(reader.bytes, start, reader.at));
    },
  };
}
