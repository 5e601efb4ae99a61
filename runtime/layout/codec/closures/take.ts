// The engine that decodes a type which arrives at run time. It needs nothing but records.

import { checkOf } from "../../../casting/checks/closures.js";
import { cached } from "../../../model/cached.js";
import { revive } from "../../../model/classes.js";
import { keepField, readerOf } from "../../access/read.js";
import { brokenCondition, invalidCase } from "../../errors.js";
import { isRecursive } from "../../shapes/indirection.js";
import type { Shape, StructShape } from "../../shapes/shape.js";
import { keyTestOf } from "../../values/accepts.js";
import { finishStruct } from "../../values/fields.js";
import { takeBigint, takeBuiltin } from "../parts/builtins.js";
import {
  type ReadItems,
  takeInlineArray,
  takeKeyed,
  takeMap,
  takeSet,
  takeVariadic,
} from "../parts/collections.js";
import { inlinePlanOf, itemSizeOf } from "../inline.js";
import { takeJson } from "../parts/json.js";
import { advance, deepen, type Take, takeCount, takeLength, takeString } from "../reader.js";

function structTake(shape: StructShape): Take {
  const { fields } = shape;
  const takes = fields.map((field) => takeOf(field.shape));
  const names = fields.map((field) => field.name);
  const signatures = shape.signatures.map((each) => [keyTestOf(each), takeOf(each.shape)] as const);
  return (reader) => {
    const result = shape.tuple ? [] : {};
    for (let i = 0; i < fields.length; i++) keepField(result, fields[i], takes[i](reader), reader);
    if (signatures.length > 0) takeKeyed(reader, result, names, signatures);
    return finishStruct(shape, result);
  };
}

function inlineTake(shape: Shape): Take | undefined {
  const plan = inlinePlanOf(shape);
  if (!plan) return undefined;
  const read = readerOf(plan);
  return (reader) => read(reader.view, advance(reader, plan.size), reader);
}

function arrayTake(element: Shape): Take {
  const plan = inlinePlanOf(element);
  if (plan) {
    const [read, size] = [readerOf(plan), itemSizeOf(plan)];
    const readItems: ReadItems = (view, at, length, reader) => {
      const items: unknown[] = [];
      for (let i = 0; i < length; i++) items.push(read(view, at + i * size, reader));
      return items;
    };
    return (reader) => takeInlineArray(reader, size, readItems);
  }
  const take = takeOf(element);
  return (reader) => {
    const list: unknown[] = [];
    for (let left = takeLength(reader); left > 0; left--) list.push(take(reader));
    return list;
  };
}

function contentsTake(shape: Shape): Take {
  switch (shape.kind) {
    case "string":
      return takeString;
    case "bigint":
      return takeBigint;
    case "builtin":
      return (reader) => takeBuiltin(reader, shape.global);
    case "struct":
      return structTake(shape);
    case "union": {
      const takes = shape.cases.map(takeOf);
      return (reader) => {
        const { at } = reader;
        return (takes[takeCount(reader)] ?? invalidCase(at))(reader);
      };
    }
    case "array": {
      const [take, binding] = [arrayTake(shape.element), shape.binding];
      return binding ? (reader) => revive(take(reader) as unknown[], binding) : take;
    }
    case "set": {
      const take = takeOf(shape.element);
      return (reader) => takeSet(reader, take);
    }
    case "map": {
      const [takeKey, take] = [takeOf(shape.key), takeOf(shape.element)];
      return (reader) => takeMap(reader, takeKey, take);
    }
    case "variadic": {
      const { head, rest, tail } = shape;
      const items = { ...shape, head: head.map(takeOf), rest: takeOf(rest), tail: tail.map(takeOf) };
      return (reader) => takeVariadic(reader, items);
    }
    default:
      return takeJson;
  }
}

function indirectTake(shape: Shape): Take {
  const take = contentsTake(shape);
  if (!shape.readCondition) return take;
  const check = checkOf(shape.readCondition);
  return (reader) => {
    const { at } = reader;
    const value = take(reader);
    return (value === undefined && shape.kind === "union") || check(value) ? value : brokenCondition(at);
  };
}

export const takeOf = /* @__PURE__ */ cached((shape: Shape): Take => {
  if (shape.kind === "union" || !isRecursive(shape)) return inlineTake(shape) ?? indirectTake(shape);
  // Made on first use, because it needs this very function.
  let take: Take | undefined;
  return (reader) => {
    deepen(reader);
    const value = (take ??= indirectTake(shape))(reader);
    reader.depth--;
    return value;
  };
});
