// Layouts that Swift 6.0.3 produced on x86-64 Linux, and their translation to TypeScript.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

function readCases(name) {
  const text = gunzipSync(readFileSync(new URL(`../../fixtures/layout/${name}.jsonl.gz`, import.meta.url)));
  return String(text)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

export const swiftLayouts = readCases("swift-layouts");
export const swiftInhabitants = readCases("swift-inhabitants");

const isPlainEnum = (type) => type.enum.every(([, payload]) => !payload);

/** Translates a Swift type, given a way to make each kind of TypeScript type. */
export function translate(type, make) {
  const fields = (struct) => (struct?.struct ?? []).map(([name, each]) => [name, translate(each, make)]);
  if (typeof type === "string") return make.primitive(type === "bool" ? "boolean" : type);
  if (type.optional) return make.union([translate(type.optional, make), make.primitive("null")]);
  if (type.struct) return make.object(type.struct.length ? fields(type) : [["unit", make.literal(true)]]);
  if (isPlainEnum(type)) return make.union(type.enum.map(([name]) => make.literal(name)));
  return make.union(
    type.enum.map(([name, payload]) => make.object([["case", make.literal(name)], ...fields(payload)])),
  );
}

export function valueOf(type, value) {
  const fields = (struct, from) =>
    Object.fromEntries((struct?.struct ?? []).map(([name, each]) => [name, valueOf(each, from[name])]));
  if (typeof type === "string") return /^[ui]64$/.test(type) ? BigInt(value) : value;
  if (type.optional) return value === null ? null : valueOf(type.optional, value);
  if (type.struct) return type.struct.length ? fields(type, value) : { unit: true };
  if (isPlainEnum(type)) return value.case;
  return { case: value.case, ...fields(type.enum.find(([name]) => name === value.case)[1], value.payload) };
}
