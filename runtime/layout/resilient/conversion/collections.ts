// Steps for arrays, sets, maps and tuples with a rest element. With no `to`, they keep nothing.

import { revive } from "../../../model/classes.js";
import { advance, deepen, takeLength } from "../../codec/reader.js";
import { itemAt, type ListShape, type MapShape, type Shape, type VariadicShape } from "../../shapes/shape.js";
import { placementOf } from "../description/placement.js";
import { atKey, brokenCondition, conditionOf, Refusal } from "./refusal.js";
import type { Conversion, Step } from "./step.js";

export type CollectionShape = ListShape | MapShape | VariadicShape;

const SHORT_LIST = 16;

interface Item {
  readonly step: Step;
  /** How far to move the reader before the step. */
  readonly size: number;
}

/** An item that takes no room was given one byte. */
function itemOf(conversion: Conversion, from: Shape, to: Shape | undefined, leastSize = 1): Item {
  const placement = placementOf(from);
  return { step: conversion.step(from, to), size: placement ? Math.max(leastSize, placement.size) : 0 };
}

function listStep(conversion: Conversion, from: ListShape, to: ListShape | undefined, levels: number): Step {
  const condition = to && conditionOf(to);
  let item: Item | undefined;
  return (reader, at) => {
    const length = takeLength(reader);
    const { step, size } = (item ??= itemOf(conversion, from.element, to?.element));
    // A long list is made at its full length only if the bytes for all its items are there.
    const isPaidFor = length <= SHORT_LIST || (size > 0 && reader.at + length * size <= reader.bytes.length);
    // oxlint-disable-next-line unicorn/no-new-array -- `Array.from` takes several times as long
    const items: unknown[] = to && isPaidFor ? new Array(length) : [];
    let i = 0;
    if (levels) deepen(reader);
    try {
      for (; i < length; i++) {
        const value = step(reader, advance(reader, size));
        if (to) items[i] = value;
      }
    } catch (thrown) {
      throw atKey(i, thrown);
    }
    reader.depth -= levels;
    const list = to?.kind === "set" ? new Set(items) : to?.binding ? revive(items, to.binding) : items;
    if (condition && !condition(list)) throw brokenCondition(at, to);
    return list;
  };
}

function mapStep(conversion: Conversion, from: MapShape, to: MapShape | undefined, levels: number): Step {
  const condition = to && conditionOf(to);
  let items: [Item, Item] | undefined;
  return (reader, at) => {
    const [key, element] = (items ??= [
      itemOf(conversion, from.key, to?.key),
      itemOf(conversion, from.element, to?.element, 0),
    ]);
    const map = new Map();
    const length = takeLength(reader);
    let label: PropertyKey = 0;
    if (levels) deepen(reader);
    try {
      for (let i = 0; i < length; i++) {
        label = i;
        const name = key.step(reader, advance(reader, key.size));
        if (typeof name === "string" || typeof name === "number") label = name;
        const value = element.step(reader, advance(reader, element.size));
        if (to) map.set(name, value);
      }
    } catch (thrown) {
      throw atKey(label, thrown);
    }
    reader.depth -= levels;
    if (condition && !condition(map)) throw brokenCondition(at, to);
    return map;
  };
}

/** The two have equally many items before and after the rest. */
function variadicStep(
  conversion: Conversion,
  from: VariadicShape,
  to: VariadicShape | undefined,
  levels: number,
): Step {
  const condition = to && conditionOf(to);
  let items: { head: Item[]; rest: Item; tail: Item[] } | undefined;
  return (reader, at) => {
    items ??= {
      head: from.head.map((each, i) => itemOf(conversion, each, to?.head[i])),
      rest: itemOf(conversion, from.rest, to?.rest),
      tail: from.tail.map((each, i) => itemOf(conversion, each, to?.tail[i])),
    };
    const length = takeLength(reader);
    if (to && length < to.minimumLength)
      throw new Refusal(at, () => `the tuple needs ${to.minimumLength} items, but has ${length}`);
    const list: unknown[] = [];
    if (levels) deepen(reader);
    try {
      while (list.length < length) {
        const { step, size } = itemAt(items, list.length, length);
        list.push(step(reader, advance(reader, size)));
      }
    } catch (thrown) {
      throw atKey(list.length, thrown);
    }
    reader.depth -= levels;
    if (condition && !condition(list)) throw brokenCondition(at, to);
    return list;
  };
}

/** `to` is of the same family. `levels` is 1 for a recursive shape, and otherwise 0. */
export function collectionStep(
  conversion: Conversion,
  from: CollectionShape,
  to: Shape | undefined,
  levels: number,
): Step {
  if (from.kind === "map") return mapStep(conversion, from, to as MapShape | undefined, levels);
  if (from.kind === "variadic")
    return variadicStep(conversion, from, to as VariadicShape | undefined, levels);
  return listStep(conversion, from, to as ListShape | undefined, levels);
}
