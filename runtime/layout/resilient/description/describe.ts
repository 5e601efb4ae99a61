// A shape as bytes. Its types are listed breadth first, and parts that describe the same data are listed once.

import * as format from "../../../format/description.js";
import { builtinNamed } from "../../../model/builtins/list.js";
import { cached } from "../../../model/cached.js";
import { distinctParts } from "../../shapes/fingerprint.js";
import type { Shape, Signature, StructShape } from "../../shapes/shape.js";
import { formerNamesOf, namesOf } from "../rules/names.js";
import { packSymbols, spellNumber, spellText, spellTexts } from "./symbols.js";

const simple = (name: (typeof format.SIMPLE_TYPES)[number]): number[] => [format.SIMPLE_TYPES.indexOf(name)];

/** Which keys a signature covers: a pattern as JSON, or the name of a primitive. */
export function keyTextOf({ key }: Signature): string {
  if (typeof key !== "object") return key ?? "string";
  return key.record.kind === "template" ? JSON.stringify(key.record.pattern) : "string";
}

function spellStruct({ tuple, fields, signatures }: StructShape): number[] {
  if (tuple) {
    const required = fields.filter((field) => !field.optional);
    return [format.TUPLE, ...spellNumber(required.length), ...spellNumber(fields.length - required.length)];
  }
  const hasDetails =
    signatures.length > 0 || fields.some((field) => field.optional || formerNamesOf(field).length > 0);
  return [
    format.OBJECT,
    ...spellNumber(2 * fields.length + Number(hasDetails)),
    ...fields.flatMap((field) => {
      const former = formerNamesOf(field);
      const details = [
        ...spellNumber(2 * former.length + (field.optional ? 1 : 0)),
        ...former.flatMap(spellText),
      ];
      return [...spellText(field.name), ...(hasDetails ? details : [])];
    }),
    ...(hasDetails ? spellTexts(signatures.map(keyTextOf)) : []),
  ];
}

/** All but the shape's names and its parts. */
function spellHead(shape: Shape): number[] {
  switch (shape.kind) {
    case "constant": {
      const { value } = shape;
      if (value == null) return simple(value === null ? "null" : "undefined");
      if (typeof value === "string") return [format.STRING_LITERAL, ...spellText(value)];
      return [format.OTHER_LITERAL, ...spellText(typeof value === "bigint" ? `${value}n` : String(value))];
    }
    case "scalar":
      return simple(shape.size);
    case "boolean":
    case "string":
    case "bigint":
    case "json":
      return simple(shape.kind);
    case "builtin": {
      if (shape.global === "Date") return simple("Date");
      const storage = format.BUILTIN_STORAGES.findIndex(
        (each) => each === builtinNamed(shape.global)?.bytes?.storedAs,
      );
      return [format.BUILTIN, storage, ...spellText(shape.global)];
    }
    case "struct":
      return spellStruct(shape);
    case "variadic":
      return [
        format.VARIADIC,
        ...[shape.head.length, shape.tail.length, shape.minimumLength].flatMap(spellNumber),
      ];
    case "union":
      return [format.UNION, ...spellNumber(shape.cases.length)];
    case "array":
      return [format.ARRAY];
    case "set":
      return [format.SET];
    case "map":
      return [format.MAP];
    case "unsupported":
      throw new TypeError("typeglass: a type that cannot be encoded cannot be described.");
  }
}

function spell(shape: Shape): number[] {
  const names = namesOf(shape);
  return names.length > 0 ? [format.NAMED, ...spellTexts(names), ...spellHead(shape)] : spellHead(shape);
}

export const descriptionOf = /* @__PURE__ */ cached((root: Shape): Uint8Array => {
  const distinct = distinctParts(root, (shape) => `${spell(shape)};`);
  const numbers = new Map<number, number>();
  const spelled: number[][] = [];
  const waiting = [0];
  for (const place of waiting) {
    const number = numbers.get(place);
    if (number !== undefined) {
      spelled.push([format.REFERENCE, ...spellNumber(number)]);
      continue;
    }
    const { shape, parts } = distinct[place];
    const symbols = spell(shape);
    spelled.push(symbols);
    if (symbols[0] >= format.SIMPLE_TYPES.length) numbers.set(place, numbers.size);
    for (const part of parts) waiting.push(part);
  }
  return packSymbols(spelled.flat());
});
