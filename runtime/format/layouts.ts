// The records of a `layouts` section. A mask is two hexadecimal digits for each byte, in address order.

import type { TypeNode } from "./records.js";
import type { SectionPayload } from "./section.js";

export type LayoutStrategy =
  "scalar" | "struct" | "no-payload" | "single-payload" | "multi-payload-spare-bits" | "multi-payload-tagged";

export interface LayoutField {
  readonly name: string;
  readonly offset: number;
}

export interface LayoutRecord {
  readonly type: TypeNode;
  /** Of the type's shape. Types with equal fingerprints have one layout. */
  readonly fingerprint: string;
  readonly strategy: LayoutStrategy;
  readonly size: number;
  readonly stride: number;
  readonly alignment: number;
  readonly extraInhabitants: number;
  /** The bits that an enclosing union may borrow. */
  readonly spareBits: string;
  readonly fields: readonly LayoutField[];
  /** The name of each case, in declared order. */
  readonly cases: readonly string[];
  /** For each multi-payload union in the type, by its fingerprint: the bits that are spare in every payload. */
  readonly payloadSpareBits: readonly (readonly [fingerprint: string, mask: string])[];
}

/** The one record of an `encodings` section, which tells outside readers that the program stores this type. */
export interface EncodingRecord {
  readonly type: TypeNode;
  /** Of the plain bytes, which a resilient type reads too. */
  readonly fingerprint: string;
  /** Set if its bytes carry a description of it, as those of a `Resilient` type or a stream do: what the program does. */
  readonly resilient?: "writes" | "reads";
}

export interface LayoutsPayload extends SectionPayload {
  readonly records: readonly Omit<LayoutRecord, "type">[];
}
