// The engine that encodes a type which arrives at run time.

import { cached } from "../../../model/cached.js";
import { passMissing, writerOf } from "../../access/write.js";
import { isRecursive } from "../../shapes/indirection.js";
import type { Shape, StructShape } from "../../shapes/shape.js";
import { acceptorOf, keyTestOf } from "../../values/accepts.js";
import { chooserOf } from "../../values/choose.js";
import { getterOf } from "../../values/fields.js";
import { putBigint, putBuiltin } from "../parts/builtins.js";
import { putKeyed, putMap, putSet, putVariadic } from "../parts/collections.js";
import { inlinePlanOf, itemSizeOf } from "../inline.js";
import { putJson } from "../parts/json.js";
import { descend, misfit, noteFailure, type Put, putCount, putString, reserve } from "../writer.js";

function structPut(shape: StructShape): Put {
  const { fields } = shape;
  const accepts = acceptorOf(shape);
  const getters = fields.map(getterOf);
  const puts = fields.map((field) => putOf(field.shape));
  const names = fields.map((field) => field.name);
  const signatures = shape.signatures.map((each) => [keyTestOf(each), putOf(each.shape)] as const);
  return (writer, owner) => {
    if (!accepts(owner)) misfit();
    for (let i = 0; i < fields.length; i++) {
      const value = getters[i](owner);
      puts[i](writer, value);
      if (value === undefined && !passMissing(owner, fields[i], writer)) misfit();
    }
    if (signatures.length > 0) putKeyed(writer, owner, names, signatures);
  };
}

function inlinePut(shape: Shape, isItem: boolean): Put | undefined {
  const plan = inlinePlanOf(shape);
  if (!plan) return undefined;
  const write = writerOf(plan);
  const size = isItem ? itemSizeOf(plan) : plan.size;
  return (writer, value) => {
    const at = reserve(writer, size);
    if (!write(writer.view, at, value, writer)) misfit();
  };
}

function contentsPut(shape: Exclude<Shape, StructShape>): Put {
  switch (shape.kind) {
    case "string":
      return putString;
    case "bigint":
      return putBigint;
    case "json":
      return putJson;
    case "builtin":
      return (writer, value) => putBuiltin(writer, value, shape.global);
    case "union": {
      const choose = chooserOf(shape);
      const puts = shape.cases.map(putOf);
      return (writer, value) => {
        const number = choose(value, writer);
        if (number < 0) misfit();
        putCount(writer, number);
        puts[number](writer, value);
      };
    }
    case "array": {
      const put = inlinePut(shape.element, true) ?? putOf(shape.element);
      return (writer, list) => {
        if (!Array.isArray(list)) misfit();
        const { length } = list;
        putCount(writer, length);
        let i = 0;
        try {
          for (; i < length; i++) put(writer, list[i]);
        } catch (thrown) {
          noteFailure(writer, list, i, thrown);
        }
      };
    }
    case "set": {
      const put = putOf(shape.element);
      return (writer, set) => putSet(writer, set, put);
    }
    case "map": {
      const [putKey, put] = [putOf(shape.key), putOf(shape.element)];
      return (writer, map) => putMap(writer, map, putKey, put);
    }
    case "variadic": {
      const items = {
        ...shape,
        head: shape.head.map(putOf),
        rest: putOf(shape.rest),
        tail: shape.tail.map(putOf),
      };
      return (writer, list) => putVariadic(writer, list, items);
    }
    default:
      return misfit;
  }
}

function indirectPut(shape: Shape): Put {
  if (shape.kind === "struct") return structPut(shape);
  const put = contentsPut(shape);
  if (!shape.writeCondition) return put;
  const accepts = acceptorOf(shape);
  return (writer, value) => (accepts(value) ? put(writer, value) : misfit());
}

export const putOf = /* @__PURE__ */ cached((shape: Shape): Put => {
  if (shape.kind === "union" || !isRecursive(shape)) return inlinePut(shape, false) ?? indirectPut(shape);
  // Made on first use, because it needs this very function.
  let put: Put | undefined;
  return (writer, value) => {
    descend(writer, value);
    (put ??= indirectPut(shape))(writer, value);
    writer.depth--;
  };
});
