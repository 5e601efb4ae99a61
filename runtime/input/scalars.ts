// What one piece of text becomes.

import type { TypeNode, TypeRecord } from "../format/records.js";
import { textFormOf } from "../json/text-forms.js";
import { primitiveBoxedBy } from "../model/builtins/boxed.js";
import { readDate } from "../model/builtins/date.js";
import { primitiveOf } from "../model/kinds.js";
import { type Converter, single } from "./conversion.js";
import { isBlank } from "./sources.js";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** `Number` alone would also read `0x10`, `Infinity` and a blank, and would round a long id. */
function readNumber(text: string): number | undefined {
  const number = DECIMAL.test(text) ? Number(text) : NaN;
  const isRounded = Math.abs(number) > Number.MAX_SAFE_INTEGER && !/[.e]/i.test(text);
  return Number.isFinite(number) && !isRounded ? number : undefined;
}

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
  readDate(text.replace(/(?<=:\d\d(?:\.\d+)?) (?=\d\d:?\d\d$)/, "+"));

interface TextReader {
  /** Follows "Expected" in an issue. */
  readonly wanted: string;
  read(text: string): unknown;
}

function readerOf(record: TypeRecord): TextReader | undefined {
  const primitive = primitiveOf(record) ?? primitiveBoxedBy(record);
  if (primitive === "number") return { wanted: "a number such as 12 or -0.5", read: readNumber };
  if (primitive === "boolean") return { wanted: "true or false", read: readBoolean };
  const form = textFormOf(record);
  if (primitive === "bigint")
    return form && { ...form, read: (text) => form.read(text.replace(/^\+(?=\d)/, "")) };
  const isDate = record.kind === "builtin" && record.global === "Date";
  return isDate
    ? { wanted: "a date such as 2024-05-31, or a time such as 2024-05-31T12:00", read: readInputDate }
    : form;
}

/** For a type that has no parts. */
export function scalarConverter(node: TypeNode): Converter {
  const { record } = node;
  const primitive = primitiveOf(record) ?? primitiveBoxedBy(record);
  const reader = readerOf(record);
  // The check lists the choices, which says more than "no number" would.
  const flaw = reader && record.kind !== "literal" && { message: `Expected ${reader.wanted}` };
  return (given, conversion) => {
    // A hidden field before a checkbox makes both values arrive, and the last counts.
    const raw = !Array.isArray(given) ? given : primitive === "boolean" ? given.at(-1) : single(given);
    if (typeof raw !== "string") {
      if (isBlank(raw)) return undefined;
      conversion.taken++;
      return primitive === "bigint" && Number.isSafeInteger(raw) ? BigInt(raw as number) : raw;
    }
    const text = primitive === "string" ? raw : raw.trim();
    if (text) conversion.taken++;
    if (primitive === "string") return text;
    if (!text) return undefined;
    return reader?.read(text) ?? (flaw ? conversion.refuse(node, raw, flaw) : raw);
  };
}
