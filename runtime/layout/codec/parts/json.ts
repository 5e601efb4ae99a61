// What `unknown` holds describes itself: a byte for its kind, and then its contents.

import { assignKey } from "../../../model/own-keys.js";
import { isPlainObject } from "../../../model/value-tests.js";
import { damaged } from "../../errors.js";
import { advance, deepen, type Reader, takeCount, takeFloat, takeLength, takeString } from "../reader.js";
import { descend, misfit, noteFailure, putCount, putFloat, putString, type Writer } from "../writer.js";
import * as format from "../../../format/encoding.js";

function putNumber(writer: Writer, value: number): void {
  const isCount = Object.is(value >>> 0, value);
  putCount(writer, isCount ? format.JSON_COUNT : format.JSON_FLOAT);
  (isCount ? putCount : putFloat)(writer, value);
}

export function putJson(writer: Writer, value: unknown): void {
  if (value == null) return putCount(writer, value === null ? format.JSON_NULL : format.JSON_UNDEFINED);
  if (typeof value === "boolean") return putCount(writer, value ? format.JSON_TRUE : format.JSON_FALSE);
  if (typeof value === "number") return putNumber(writer, value);
  if (typeof value === "string") {
    putCount(writer, format.JSON_STRING);
    return putString(writer, value);
  }
  descend(writer, value);
  if (Array.isArray(value)) {
    const { length } = value;
    putCount(writer, format.JSON_ARRAY);
    putCount(writer, length);
    let i = 0;
    try {
      for (; i < length; i++) putJson(writer, value[i]);
    } catch (thrown) {
      noteFailure(writer, value, i, thrown);
    }
  } else {
    if (!isPlainObject(value)) misfit();
    const keys = Object.keys(value);
    putCount(writer, format.JSON_OBJECT);
    putCount(writer, keys.length);
    for (let i = 0; i < keys.length; i++) {
      putString(writer, keys[i]);
      putJson(writer, value[keys[i]]);
    }
  }
  writer.depth--;
}

export function takeJson(reader: Reader): unknown {
  const kind = reader.bytes[advance(reader, 1)];
  if (kind === format.JSON_UNDEFINED) return undefined;
  if (kind === format.JSON_NULL) return null;
  if (kind === format.JSON_FALSE || kind === format.JSON_TRUE) return kind === format.JSON_TRUE;
  if (kind === format.JSON_COUNT) return takeCount(reader);
  if (kind === format.JSON_FLOAT) return takeFloat(reader);
  if (kind === format.JSON_STRING) return takeString(reader);
  if (kind > format.JSON_OBJECT) damaged(reader.at - 1, `${kind} is not a kind of JSON value`);

  deepen(reader);
  const result: unknown[] | object = kind === format.JSON_ARRAY ? [] : {};
  for (let left = takeLength(reader); left > 0; left--) {
    if (Array.isArray(result)) result.push(takeJson(reader));
    else assignKey(result, takeString(reader), takeJson(reader));
  }
  reader.depth--;
  return result;
}
