// What one piece of text becomes.

import { readBigint } from "../../json/forms/text-forms.js";
import { readDate } from "../../model/builtins/date.js";
import { type Converter, single, withQuick } from "../conversion.js";
import { isBlank } from "../sources.js";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Up to this many digits are exact in a double, and so is their quotient by a power of ten once it is rounded. */
const EXACT_DIGITS = 15;

/** For `12` and `12.5`, which is several times quicker than a pattern and `Number`. */
function readPlainNumber(text: string): number | undefined {
  if (text.length > EXACT_DIGITS) return undefined;
  let digits = 0;
  let scale = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (text[i] === "." && i > 0 && !scale) scale = 1;
    else return undefined;
  }
  return scale ? digits / scale : digits;
}

/** `Number` alone would also read `0x10`, `Infinity` and a blank, and would round a long id. */
function readAnyNumber(text: string): number | undefined {
  const number = DECIMAL.test(text) ? Number(text) : NaN;
  const isRounded = Math.abs(number) > Number.MAX_SAFE_INTEGER && !/[.e]/i.test(text);
  return Number.isFinite(number) && !isRounded ? number : undefined;
}

const readNumber = (text: string): number | undefined => readPlainNumber(text) ?? readAnyNumber(text);

const BOOLEANS = /* @__PURE__ */ new Map([
  ["true", true],
  ["1", true],
  ["yes", true],
  ["on", true],
  ["false", false],
  ["0", false],
  ["no", false],
  ["off", false],
]);

const readBoolean = (text: string): boolean | undefined =>
  BOOLEANS.get(text) ?? BOOLEANS.get(text.toLowerCase());

/** `datetime-local` sends no zone. It is read as UTC, which gives one answer on every machine. */
const readInputDate = (text: string): Date | undefined =>
  readDate(text) ??
  readDate(`${text}Z`) ??
  // An unescaped `+02:00` arrives from a query string as ` 02:00`.
  readDate(text.replace(/(:\d\d(?:\.\d+)?) (?=\d\d:?\d\d$)/, "$1+"));

export interface ScalarOptions {
  /** The type's name. Left out for a literal: the check lists the choices, which says more than "no number" would. */
  readonly expected?: string;
}

/** For a value that only passes as it is, such as a file. */
export const valueConverter = (): Converter => passValue;

const passValue: Converter = (given, conversion) => {
  const raw = single(given);
  if (isBlank(raw)) return undefined;
  conversion.taken++;
  return raw;
};

const passText: Converter = (given, conversion) => {
  const raw = single(given);
  if (typeof raw !== "string") return passValue(given, conversion);
  if (raw) conversion.taken++;
  return raw;
};

const quickText = (raw: unknown): unknown => (typeof raw === "string" && raw !== "" ? raw : undefined);

export const textConverter = (): Converter => withQuick(passText, quickText);

/** `wanted` follows "Expected" in an issue. `read` gives undefined for a text that spells no value. */
export function readingConverter(
  { expected }: ScalarOptions,
  wanted: string,
  read: (text: string) => unknown,
): Converter {
  const flaw = { message: `Expected ${wanted}` };
  return (given, conversion) => {
    const raw = single(given);
    if (typeof raw !== "string") return passValue(given, conversion);
    const text = raw.trim();
    if (!text) return undefined;
    conversion.taken++;
    return read(text) ?? (expected ? conversion.refuse(expected, raw, flaw) : raw);
  };
}

const quickNumber = (raw: unknown): unknown =>
  typeof raw === "string" && raw !== "" ? readPlainNumber(raw) : undefined;
const quickDate = (raw: unknown): unknown => (typeof raw === "string" ? readDate(raw) : undefined);
const quickBoolean = (raw: unknown): unknown => BOOLEANS.get(raw as string);

export const numberConverter = (options: ScalarOptions): Converter =>
  withQuick(readingConverter(options, "a number such as 12 or -0.5", readNumber), quickNumber);

export const dateConverter = (options: ScalarOptions): Converter =>
  withQuick(
    readingConverter(options, "a date such as 2024-05-31, or a time such as 2024-05-31T12:00", readInputDate),
    quickDate,
  );

export function booleanConverter(options: ScalarOptions): Converter {
  const convert = readingConverter(options, "true or false", readBoolean);
  // A hidden field before a checkbox makes both values arrive, and the last counts.
  return withQuick(
    (raw, conversion) => convert(Array.isArray(raw) ? raw.slice(-1) : raw, conversion),
    quickBoolean,
  );
}

export function bigintConverter(options: ScalarOptions): Converter {
  const convert = readingConverter(options, "a whole number in decimal digits", (text) =>
    readBigint(text.replace(/^\+(?=\d)/, "")),
  );
  return (raw, conversion) => {
    const value = convert(raw, conversion);
    return Number.isSafeInteger(value) ? BigInt(value as number) : value;
  };
}
