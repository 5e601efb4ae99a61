// Values of the platform's classes that have no parts to be made from.

import { hasConstraint } from "../format/constraints.js";
import type { BuiltinRecord } from "../format/records.js";
import { globalValue } from "../images/bound-values.js";
import { textFormOf } from "../json/forms/text-forms.js";
import type { Random } from "./random.js";
import { sampleDate, word } from "./strings.js";

/** Making one of these has no effect, and needs no arguments. */
const EMPTY_CLASSES = /^(WeakMap|WeakSet|URLSearchParams|Headers|FormData|Blob|AbortController|EventTarget)$/;

function textFor(record: BuiltinRecord, random: Random): string {
  const instant = sampleDate(random).toISOString();
  switch (record.global) {
    case "Date":
      return hasConstraint(record, "format") ? instant.slice(0, 10) : instant;
    case "URL":
      return `https://example.com/${word(random)}`;
    case "RegExp":
      return `/^${word(random)}$/`;
    case "Temporal.Instant":
      return instant;
    case "Temporal.ZonedDateTime":
      return `${instant}[UTC]`;
    case "Temporal.Duration":
      return `PT${random.between(1, 600)}M`;
    default:
      // Each of Temporal's plain classes takes its own part of a date and a time.
      return instant.slice(0, 19);
  }
}

/** Undefined for a class that cannot be made up, or that this platform lacks. */
export function sampleInstance(record: BuiltinRecord, random: Random): unknown {
  const text = textFormOf(record);
  if (text) return text.read(textFor(record, random));
  if (record.global === "DataView") return new DataView(new ArrayBuffer(random.between(1, 8)));
  if (record.global === "AbortSignal") return new AbortController().signal;
  const constructor = EMPTY_CLASSES.test(record.global) && globalValue(record.global);
  return constructor ? Reflect.construct(constructor as Function, []) : undefined;
}
