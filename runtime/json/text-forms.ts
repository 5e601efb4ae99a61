// The values that JSON carries as strings.

import { isDate } from "../model/constraints/formats.js";
import type { Constraint } from "../format/constraints.js";
import type { TypeRecord } from "../format/records.js";

export interface TextForm {
  /** What JSON Schema says about the text. */
  readonly constraint: Constraint;
  /** Follows "Expected" in an issue. */
  readonly wanted: string;
  /** Undefined for a text that spells no such value. */
  read(text: string): unknown;
  /** Undefined for a value that has no text. */
  write(value: never): string | undefined;
}

function attempt<Result>(make: () => Result): Result | undefined {
  try {
    return make();
  } catch {
    return undefined;
  }
}

/**
 * A time must have a zone: without one, it would mean another instant on each machine. There is no year -000000,
 * but V8 reads it as 2001.
 */
const ISO_DATE =
  /^(?!-0{6})(?:[+-]\d\d)?(\d{4}-(?:0[1-9]|1[0-2])-(?!00)\d\d)(?:T(?:[01]\d|2[0-3]):\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d))?$/i;

export function readDate(text: string): Date | undefined {
  const parts = ISO_DATE.exec(text);
  // Engines roll 30 February over into March. The calendar repeats every 400 years, so four digits tell.
  if (!parts || (parts[1].slice(8) > "28" && !isDate(parts[1]))) return undefined;
  const date = new Date(text.toUpperCase());
  return Number.isNaN(date.getTime()) ? undefined : date;
}

export const writeDate = (date: Date): string | undefined => attempt(() => date.toISOString());

export const readBigint = (text: string): bigint | undefined =>
  /^-?\d+$/.test(text) ? BigInt(text) : undefined;

export const writeBigint = (value: bigint): string => `${value}`;

const DATE: TextForm = {
  constraint: { name: "format", limit: "date-time" },
  wanted: "a date such as 2024-05-31, or a time with its zone such as 2024-05-31T12:00:00Z",
  read: readDate,
  write: writeDate,
};

const BIGINT: TextForm = {
  constraint: { name: "pattern", limit: "^-?[0-9]+$" },
  wanted: "a whole number in decimal digits",
  read: readBigint,
  write: writeBigint,
};

const ADDRESS: TextForm = {
  constraint: { name: "format", limit: "uri" },
  wanted: "an absolute URL",
  read: (text) => attempt(() => new URL(text)),
  write: String,
};

const PATTERN: TextForm = {
  constraint: { name: "pattern", limit: "^/[\\s\\S]+/[a-z]*$" },
  wanted: "a regular expression such as /^a+$/i",
  read(text) {
    const parts = /^\/(.+)\/([a-z]*)$/s.exec(text);
    return parts ? attempt(() => new RegExp(parts[1], parts[2])) : undefined;
  },
  write: String,
};

export function textFormOf(record: TypeRecord): TextForm | undefined {
  if (record.kind === "bigint" || (record.kind === "literal" && typeof record.value === "bigint"))
    return BIGINT;
  if (record.kind !== "builtin") return undefined;
  const { global } = record;
  return global === "Date" ? DATE : global === "URL" ? ADDRESS : global === "RegExp" ? PATTERN : undefined;
}
