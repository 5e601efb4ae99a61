// A number that is no small integer is boxed when it crosses a call that the engine has not inlined. So each of
// these sizes has functions of its own, in which the number goes straight between the caller and the memory.

import type { NumberSize } from "../../format/records.js";
import { F32_OVERFLOW } from "../values/accepts.js";

export interface Accessors<T> {
  get(index: number): T;
  set(index: number, value: T): void;
}

/** `general` is left whatever the quick test does not pass. */
type Factory = (
  view: DataView,
  locate: (index: number) => number,
  general: Accessors<unknown>,
) => Accessors<unknown>;

export const NUMBER_ACCESSORS: Partial<Record<NumberSize, Factory>> = {
  f64: (view, locate, general) => ({
    get: (index) => view.getFloat64(locate(index), true),
    set(index, value) {
      if (typeof value === "number") view.setFloat64(locate(index), value, true);
      else general.set(index, value);
    },
  }),
  f32: (view, locate, general) => ({
    get: (index) => view.getFloat32(locate(index), true),
    set(index, value) {
      if (typeof value === "number" && Math.abs(value) < F32_OVERFLOW)
        view.setFloat32(locate(index), value, true);
      else general.set(index, value);
    },
  }),
  u32: (view, locate, general) => ({
    get: (index) => view.getUint32(locate(index), true),
    set(index, value) {
      if (typeof value === "number" && value >>> 0 === value) view.setUint32(locate(index), value, true);
      else general.set(index, value);
    },
  }),
  i32: (view, locate, general) => ({
    get: (index) => view.getInt32(locate(index), true),
    set(index, value) {
      if (typeof value === "number" && (value | 0) === value) view.setInt32(locate(index), value, true);
      else general.set(index, value);
    },
  }),
};
