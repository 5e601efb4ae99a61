import { isDate } from "../constraints/formats.js";
import { attempt, type BuiltinClass } from "./builtin-class.js";

/**
 * ISO 8601 and the spellings of it that databases and other languages write. A time must have a zone: without one,
 * it would mean another instant on each machine. There is no year -000000, but V8 reads it as 2001.
 */
const WRITTEN_DATE =
  /^(?!-0{6})((?:[+-]\d\d)?\d{4}-(?:0[1-9]|1[0-2])-(?!00)\d\d)(?:[T ]((?:[01]\d|2[0-3]):\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:Z|UTC|([+-]\d\d)(?::?(\d\d))?))?$/i;

/** What `toISOString` gives, less the days that only a look at the year or the month can confirm. */
const USUAL_DATE = /^[1-9]\d{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30))T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{3}Z$/;

const ZERO = 48;

function digitsAt(text: string, start: number, end: number): number {
  let number = 0;
  for (let i = start; i < end; i++) number = number * 10 + text.charCodeAt(i) - ZERO;
  return number;
}

/** Several times quicker than the engine's own parser. */
function readUsualDate(text: string): Date {
  const at = (start: number, length = 2): number => digitsAt(text, start, start + length);
  return new Date(Date.UTC(at(0, 4), at(5) - 1, at(8), at(11), at(14), at(17), at(20, 3)));
}

export function readDate(text: string): Date | undefined {
  if (USUAL_DATE.test(text)) return readUsualDate(text);
  const parts = WRITTEN_DATE.exec(text);
  // Engines roll 30 February over into March. The calendar repeats every 400 years, so four digits tell.
  if (!parts || (parts[1].slice(-2) > "28" && !isDate(parts[1].slice(-10)))) return undefined;
  const [, day, minute = "00:00", second = "00", decimals = "", zoneHours, zoneMinutes = "00"] = parts;
  // Engines agree only on the form that the language specifies, with exactly three decimals.
  const zone = zoneHours ? `${zoneHours}:${zoneMinutes}` : "Z";
  const date = new Date(`${day}T${minute}:${second}.${decimals.padEnd(3, "0").slice(0, 3)}${zone}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

export const isWrittenDate = (text: string): boolean => USUAL_DATE.test(text) || readDate(text) !== undefined;

export const writeDate = (date: Date): string | undefined =>
  attempt(() => Date.prototype.toISOString.call(date));

export const dates = {
  names: /^Date$/,
  text: {
    constraint: { name: "format", limit: "date-time" },
    wanted: "a date such as 2024-05-31, or a time with its zone such as 2024-05-31T12:00:00Z",
    read: readDate,
    write: writeDate,
  },
  bytes: {
    storedAs: "float",
    write: (date: Date) => date.getTime(),
    read(time: number) {
      const date = new Date(time);
      return Object.is(date.getTime(), time) ? date : undefined;
    },
  },
} satisfies BuiltinClass;
