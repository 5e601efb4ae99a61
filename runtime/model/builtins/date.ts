import { isDate } from "../constraints/formats.js";
import { attempt, type BuiltinClass } from "./builtin-class.js";

/**
 * ISO 8601 and the spellings of it that databases and other languages write. A time must have a zone: without one,
 * it would mean another instant on each machine. There is no year -000000, but V8 reads it as 2001.
 */
const WRITTEN_DATE =
  /^(?!-0{6})((?:[+-]\d\d)?\d{4}-(?:0[1-9]|1[0-2])-(?!00)\d\d)(?:[T ]((?:[01]\d|2[0-3]):\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:Z|UTC|([+-]\d\d)(?::?(\d\d))?))?$/i;

/** What `toISOString` gives, less the days that only a look at the year or the month can confirm. */
const USUAL_DATE =
  /^[1-9]\d{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30))T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{3}Z$/;

/** The character codes of "00", read as a number of two digits. */
const ZEROS = 48 * 11;

const pairAt = (text: string, i: number): number => text.charCodeAt(i) * 10 + text.charCodeAt(i + 1) - ZEROS;

/** From 1 March of the year 0 to 1970. */
const DAYS_TO_EPOCH = 719_468;

/** Several times quicker than the engine's parser, and than `Date.UTC`. */
function readUsualDate(text: string): Date {
  // Years are counted from March, so that a leap day is the last of its year.
  const month = (pairAt(text, 5) + 9) % 12;
  const year = pairAt(text, 0) * 100 + pairAt(text, 2) - (month < 10 ? 0 : 1);
  const leapDays = (year >> 2) - ((year / 100) | 0) + ((year / 400) | 0);
  const days = year * 365 + leapDays + (((month * 153 + 2) / 5) | 0) + pairAt(text, 8) - 1 - DAYS_TO_EPOCH;
  const seconds = ((days * 24 + pairAt(text, 11)) * 60 + pairAt(text, 14)) * 60 + pairAt(text, 17);
  return new Date(seconds * 1000 + pairAt(text, 20) * 10 + (pairAt(text, 21) % 10));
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

/** `readDate` for a text that `isWrittenDate` has passed, where three characters tell the usual form. */
export const reviveDate = (text: string): Date | undefined =>
  text[19] === "." && text[23] === "Z" && text[22] !== " " ? readUsualDate(text) : readDate(text);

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
