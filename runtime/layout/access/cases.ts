// Finds the case that memory holds. `borrowed` are the bits that enclosing unions keep their tags in.

import { cached } from "../../model/cached.js";
import { invalidBoolean, invalidCase } from "../errors.js";
import { wordsOfField } from "../packing/bits.js";
import type { Plan, Selector } from "../packing/plan.js";
import { gathererOf } from "./words.js";

export type CaseReader = (view: DataView, at: number) => number;

function selectorReader(selector: Selector, borrowed: bigint): CaseReader {
  const { payloadCount, taken, empties } = selector;
  const [tagAt, indexAt, inhabitantAt] = [selector.tag, selector.index, taken.field].map((field) =>
    gathererOf(field, borrowed),
  );
  const perTag = 2 ** selector.index.positions.length;
  const payloads = selector.payloads.map((each): CaseReader =>
    typeof each === "number" ? () => each : selectorReader(each, borrowed),
  );
  return (view, at) => {
    const tag = tagAt(view, at);
    if (tag >= payloadCount) {
      const index = indexAt(view, at);
      const number = index < 0 ? undefined : empties[taken.count + (tag - payloadCount) * perTag + index];
      return number ?? invalidCase(at);
    }
    if (tag < 0) invalidCase(at);
    const bits = taken.count > 0 ? inhabitantAt(view, at) : -1;
    const number = (bits - taken.first) * taken.step;
    return bits >= 0 && number >= 0 && number < taken.count ? empties[number] : payloads[tag](view, at);
  };
}

/** Most tags lie within one byte. Then a table gives the payload cases, and `general` is left the others. */
function withTagTable({ tag, taken, payloads }: Selector, borrowed: bigint, general: CaseReader): CaseReader {
  const [word, another] = wordsOfField(tag, borrowed);
  if (word?.width !== 1 || another || taken.count > 0) return general;
  const { offset } = word;
  const everyByte = new DataView(Uint8Array.from({ length: 256 }, (_, byte) => byte).buffer);
  const tagAt = gathererOf(tag, borrowed);
  const numbers = Int32Array.from({ length: 256 }, (_, byte) => {
    const payload = payloads[tagAt(everyByte, byte - offset)];
    return typeof payload === "number" ? payload : -1;
  });
  return (view, at) => {
    const number = numbers[view.getUint8(at + offset)];
    return number < 0 ? general(view, at) : number;
  };
}

const caseReaders = /* @__PURE__ */ cached<Selector, Map<bigint, CaseReader>>(() => new Map());

function unionCaseReader(selector: Selector, borrowed: bigint): CaseReader {
  const known = caseReaders(selector);
  if (!known.has(borrowed))
    known.set(borrowed, withTagTable(selector, borrowed, selectorReader(selector, borrowed)));
  return known.get(borrowed) as CaseReader;
}

export function caseReaderOf(plan: Plan, borrowed = 0n): CaseReader {
  if (plan.kind === "union") return unionCaseReader(plan.selector, borrowed);
  if (plan.kind !== "boolean") return () => 0;
  const own = Number(0xffn & ~borrowed);
  return (view, at) => {
    const bits = view.getUint8(at) & own;
    return bits < 2 ? bits : invalidBoolean(at);
  };
}
