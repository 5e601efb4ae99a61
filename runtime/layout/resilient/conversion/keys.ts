// The keys that an index signature covers. One may be a field for the writer and not for the reader, or the reverse.

import { assignKey } from "../../../model/own-keys.js";
import { advance, type Reader, takeLength, takeString } from "../../codec/reader.js";
import { damaged } from "../../errors.js";
import type { Shape, StructShape } from "../../shapes/shape.js";
import { keyTestOf } from "../../values/accepts.js";
import { keyTextOf } from "../description/describe.js";
import { placementOf } from "../description/placement.js";
import { heldShapeOf } from "../rules/fallbacks.js";
import { placesByName } from "../rules/names.js";
import { signatureFinder } from "../rules/objects.js";
import { atKey } from "./refusal.js";
import { type Conversion, EMPTY, type Step } from "./step.js";

/** Characters of a key times those of a pattern. */
const COMPARISONS_PER_STEP = 256;

/** Puts what it reads into `values` if the reader has a field for it, and otherwise into `others`. */
export type KeysReader = (reader: Reader, values: unknown[], others: object) => void;

export function keysReader(
  conversion: Conversion,
  from: StructShape,
  to: StructShape | undefined,
): KeysReader {
  const signatures = from.signatures.map((signature, i) => ({
    shape: signature.shape,
    // The writer stored no key that none covers, so the last needs no test.
    covers: i < from.signatures.length - 1 ? keyTestOf(signature) : undefined,
    cost: keyTextOf(signature).length / COMPARISONS_PER_STEP,
    size: placementOf(signature.shape)?.size ?? 0,
    steps: new Map<Shape | undefined, Step>(),
  }));
  const declared = new Set(from.fields.map(({ name }) => name));
  const places = to && placesByName(to);
  const signatureFor = signatureFinder(to);

  const storedUnder = (key: string, at: number): (typeof signatures)[number] => {
    for (const signature of signatures) {
      if (!signature.covers) break;
      conversion.allowance.spend(1 + Math.ceil(key.length * signature.cost), at);
      if (signature.covers(key)) return signature;
    }
    return signatures[signatures.length - 1];
  };

  return (reader, values, others) => {
    for (let left = takeLength(reader); left > 0; left--) {
      const { at } = reader;
      const key = takeString(reader);
      if (declared.has(key)) damaged(at, "no index signature covers this key");
      const { shape, size, steps } = storedUnder(key, at);
      const place = places?.get(key) ?? -1;
      const field = to?.fields[place]?.name === key ? to.fields[place] : undefined;
      const target = field ? heldShapeOf(field) : signatureFor(key)?.shape;
      let step = steps.get(target);
      if (!step) steps.set(target, (step = conversion.step(shape, target)));
      try {
        const value = step(reader, advance(reader, size));
        if (field) values[place] = value === undefined && field.exactOptional ? EMPTY : value;
        else if (target) assignKey(others, key, value);
      } catch (thrown) {
        throw atKey(key, thrown);
      }
    }
  };
}
