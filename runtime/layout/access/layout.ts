import type { LayoutField, LayoutRecord, LayoutStrategy } from "../../format/layouts.js";
import { linkRecord } from "../../format/stored-records.js";
import type { Section } from "../../images/registry.js";
import { finderIn, payloadOf } from "../../images/sections.js";
import { damaged } from "../errors.js";

/** Where the bits of a fixed-size type are. Offsets and sizes are in bytes, and numbers are little-endian. */
export interface Layout<T> {
  readonly size: number;
  /** The distance between neighbours in an array. */
  readonly stride: number;
  readonly alignment: number;
  /** How many invalid patterns an enclosing union can use for its empty cases. */
  readonly extraInhabitants: number;
  /** A mask for each byte, of the bits that an enclosing union can use for its tag. */
  readonly spareBits: Uint8Array;
  readonly strategy: LayoutStrategy;
  /** Empty unless the type is an object or a tuple. */
  readonly fields: readonly LayoutField[];
  /** The name of each case, in declared order. */
  readonly cases: readonly string[];
  /** Equal for types that describe the same data. */
  readonly fingerprint: string;
  read(view: DataView, offset: number): T;
  /** Changes nothing if it throws. */
  write(view: DataView, offset: number, value: T): void;
  /** An index into `cases`. The payload is not read. */
  caseAt(view: DataView, offset: number): number;
}

type Accessors = Pick<Layout<unknown>, "read" | "write" | "caseAt">;

/** Holds a layout's record, for any copy of the runtime to read. */
export const LAYOUT_RECORD: unique symbol = /* @__PURE__ */ Symbol.for("typeglass.layout");

export function createLayout(record: LayoutRecord, { read, write, caseAt }: Accessors): Layout<unknown> {
  const { size, stride, alignment, extraInhabitants, strategy, fields, cases, fingerprint } = record;
  const spareBits = Uint8Array.from(record.spareBits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  const layout = {
    size,
    stride,
    alignment,
    extraInhabitants,
    spareBits,
    strategy,
    fields,
    cases,
    fingerprint,
  };
  return Object.defineProperty(Object.assign(layout, { read, write, caseAt }), LAYOUT_RECORD, {
    value: record,
  });
}

/** What a call to `layoutOf` becomes. The section is decoded at the first call. */
export function defineLayout(section: Section, accessors: Accessors): () => Layout<unknown> {
  let layout: Layout<unknown> | undefined;
  return () =>
    (layout ??= createLayout(linkRecord(payloadOf(section).records[0], finderIn(section)), accessors));
}

/** Touches the last byte, because asking a DataView for its length takes as long as writing a small struct. */
export function isWithin(view: DataView, offset: number, size: number): boolean {
  if (!Number.isInteger(offset) || offset < 0) return false;
  if (size === 0) return view instanceof DataView && offset <= view.byteLength;
  try {
    view.getUint8(offset + size - 1);
    return true;
  } catch {
    return false;
  }
}

/** Throws for what `isWithin` refuses. */
export function refuseAccess(view: DataView, offset: number, size: number, writing?: boolean): never {
  if (!(view instanceof DataView)) {
    throw new TypeError("typeglass: a layout reads and writes a DataView. Pass new DataView(buffer).");
  }
  if (!Number.isInteger(offset) || offset < 0) {
    throw new RangeError(
      `typeglass: an offset is a whole number of bytes, 0 or more, but this one is ${offset}.`,
    );
  }
  const reason = `the value takes ${size} bytes, but the view ends at ${view.byteLength}`;
  if (writing) throw new RangeError(`Cannot write at offset ${offset}: ${reason}`);
  return damaged(offset, reason);
}
