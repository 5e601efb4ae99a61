import { attempt, type BuiltinClass } from "./builtin-class.js";

/**
 * ISO 8601 and the spellings of it that databases and other languages write. A time must have a zone: without one,
 * it would mean another instant on each machine. There is no year -000000.
 */
const WRITTEN_DATE =
  /^(?!-0{6})(?:[+-]\d\d)?\d{4}-(?:0[1-9]|1[0-2])-(?!00)\d\d(?:[T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:[.,]\d+)?)? ?(?:Z|UTC|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?))?$/i;

const MINUTE = 60_000;

const digitAt = (text: string, at: number): number => text.charCodeAt(at) - 48;
const isDigit = (digit: number): boolean => digit >= 0 && digit <= 9;
const twoDigitsAt = (text: string, at: number): number => digitAt(text, at) * 10 + digitAt(text, at + 1);

/** Days from 1970 to the first of a month. Years are counted from March, so that a leap day is the last of its year. */
function daysBefore(year: number, month: number): number {
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) - 719_468;
}

/** Milliseconds since midnight UTC, for the time and the zone that start at `at`. */
function readTime(text: string, at: number): number {
  let time = (twoDigitsAt(text, at) * 60 + twoDigitsAt(text, at + 3)) * MINUTE;
  at += 5;
  if (text[at] === ":") {
    time += twoDigitsAt(text, at + 1) * 1000;
    at += 3;
  }
  if (text[at] === "." || text[at] === ",") {
    for (let unit = 100; isDigit(digitAt(text, ++at)); unit = Math.floor(unit / 10))
      time += digitAt(text, at) * unit;
  }
  if (text[at] === " ") at++;
  if (text[at] !== "+" && text[at] !== "-") return time;
  const minutes =
    twoDigitsAt(text, at + 1) * 60 + (at + 3 < text.length ? twoDigitsAt(text, text.length - 2) : 0);
  return time + (text[at] === "+" ? -minutes : minutes) * MINUTE;
}

/**
 * Milliseconds since 1970, or NaN for a day that the calendar lacks. The text must match `WRITTEN_DATE`. It is read by
 * arithmetic: engines differ in the texts that they read, and their reading is several times slower.
 */
function instantOf(text: string): number {
  const at = text[4] === "-" ? 4 : 7;
  const year = at === 4 ? twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2) : Number(text.slice(0, at));
  const month = twoDigitsAt(text, at + 1);
  const day = twoDigitsAt(text, at + 4);
  const days = daysBefore(year, month) + day - 1;
  if (day > 28 && days >= daysBefore(year, month + 1)) return NaN;
  return days * 1440 * MINUTE + (at + 6 < text.length ? readTime(text, at + 7) : 0);
}

const LATEST_INSTANT = 8.64e15;

/** With a year of four digits, any day up to the 28th exists. */
export const isWrittenDate = (text: string): boolean =>
  WRITTEN_DATE.test(text) &&
  ((text[4] === "-" && twoDigitsAt(text, 8) <= 28) || Math.abs(instantOf(text)) <= LATEST_INSTANT);

/** For a text that `isWrittenDate` has passed. What `toISOString` gives has every digit in a known place. */
export function reviveDate(text: string): Date {
  if (text[19] !== "." || text[23] !== "Z" || text[22] === " ") return new Date(instantOf(text));
  const year = twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2);
  const days = daysBefore(year, twoDigitsAt(text, 5)) + twoDigitsAt(text, 8) - 1;
  const seconds = twoDigitsAt(text, 11) * 3600 + twoDigitsAt(text, 14) * 60 + twoDigitsAt(text, 17);
  return new Date((days * 86_400 + seconds) * 1000 + twoDigitsAt(text, 20) * 10 + digitAt(text, 22));
}

export const readDate = (text: string): Date | undefined =>
  isWrittenDate(text) ? reviveDate(text) : undefined;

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
