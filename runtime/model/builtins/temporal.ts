import { globalValue } from "../../images/bound-values.js";
import { attempt, type BuiltinClass } from "./builtin-class.js";

/** Not the classes themselves, which a project's `lib` may lack. */
type TemporalValue = { readonly [Symbol.toStringTag]: `Temporal.${string}`; toJSON(): string };

const read = (text: string, global = ""): unknown =>
  attempt(() => (globalValue(global) as { from(text: string): unknown }).from(text));

/** The text holds the whole value: every nanosecond, the zone and the calendar. */
const write = (value: TemporalValue): string => value.toJSON();

export const temporals = {
  names: /^Temporal\.(Instant|ZonedDateTime|Duration|Plain(Date|Time|DateTime|YearMonth|MonthDay))$/,
  mayBeAbsent: /Temporal/,
  text: { wanted: "a date, a time or a duration in ISO 8601, as its Temporal class reads it", read, write },
  bytes: { storedAs: "text", read, write },
} satisfies BuiltinClass;
