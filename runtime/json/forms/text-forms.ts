// The values that JSON carries as strings.

import type { BuiltinRecord, TypeRecord } from "../../format/records.js";
import type { TextForm } from "../../model/builtins/builtin-class.js";
import { builtinOf } from "../../model/builtins/list.js";
import { cached } from "../../model/cached.js";
import { instanceText } from "../../model/constraints/formats/instance-text.js";
import { primitiveOf } from "../../model/kinds.js";

export const isWrittenBigint = (text: string): boolean => /^-?\d+$/.test(text);

export const readBigint = (text: string): bigint | undefined =>
  isWrittenBigint(text) ? BigInt(text) : undefined;

export const writeBigint = (value: bigint): string => `${value}`;

const BIGINT: TextForm = {
  constraint: { name: "pattern", limit: "^-?[0-9]+$" },
  wanted: "a whole number in decimal digits",
  read: readBigint,
  write: writeBigint,
};

export const textFormOf = /* @__PURE__ */ cached((record: TypeRecord): TextForm | undefined => {
  if (primitiveOf(record) === "bigint") return BIGINT;
  const text = builtinOf(record)?.text;
  if (!text) return undefined;
  const format = record.constraints?.find(({ name }) => name === "format");
  return {
    ...text,
    ...(format && { constraint: format }),
    ...(format?.limit === "date" && { write: instanceText }),
    read: (written) => text.read(written, (record as BuiltinRecord).global),
  };
});
