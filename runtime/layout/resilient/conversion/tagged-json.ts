// The JSON of a `@default` or a `@fallback`, read as `parse` would. Only a type that has such a tag brings this in.

import { filledNode } from "../../../json/forms/defaults.js";
import { unsupportedJsonPart } from "../../../json/forms/unsupported-parts.js";
import { readJson } from "../../../json/by-records/read.js";
import { isObject } from "../../../model/value-tests.js";
import type { JsonReader } from "./step.js";

/** Reading JSON again for each value is slow, so the usual defaults are made directly. */
function quickMakerOf(value: unknown): (() => unknown) | undefined {
  if (!isObject(value)) return () => value;
  if (value.constructor === Date) return () => new Date(value as Date);
  if (value.constructor === Array) {
    const items = (value as unknown[]).map(quickMakerOf);
    return items.every((item) => item !== undefined) ? () => items.map((make) => make()) : undefined;
  }
  const isFlat = value.constructor === Object && !Object.values(value).some(isObject);
  return isFlat ? () => ({ ...value }) : undefined;
}

export const readTaggedJson: JsonReader = (text, type) => {
  if (unsupportedJsonPart(type, "read")) return `${text} cannot be read, since the type has no JSON form`;
  const read = () => readJson<unknown>(JSON.parse(text), filledNode(type));
  const { issues, value } = read();
  if (issues) return `${text} does not fit: ${issues[0].message}`;
  return quickMakerOf(value) ?? (() => read().value);
};
