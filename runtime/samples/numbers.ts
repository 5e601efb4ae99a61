// Numbers and bigints that are likely to meet their tags. The caller checks, and asks again with a later `attempt`.

import { hasConstraint } from "../format/constraints.js";
import type { PrimitiveRecord } from "../format/records.js";
import { rangeOf } from "../model/kind-test.js";
import { limitsOf } from "./bounds.js";
import type { Random } from "./random.js";

/** Small numbers read best. Later attempts look further, as a list of unique items needs. */
const widthFor = (attempt: number): number => (attempt < 3 ? 100 : 10 ** (2 + (attempt % 6)));

/** A part of the range that starts at zero or at the bound nearest to it, unless the whole range is small. */
function windowOf(least: number, most: number, width: number): [number, number] {
  if (most - least <= width * 100) return [least, most];
  if (most <= 0) return [Math.max(least, most - width), most];
  const start = Math.max(least, 0);
  return [start, Math.min(most, start + width)];
}

function multipleIn(least: number, most: number, step: number, random: Random, attempt: number): number {
  const [first, last] = windowOf(Math.ceil(least / step), Math.floor(most / step), widthFor(attempt));
  let value = 0;
  // 0.3 / 0.1 is not a whole number in floating point, and other validators refuse it for that.
  for (let tries = 0; tries < 20; tries++) {
    value = random.between(first, last) * step;
    if (!Number.isInteger(step)) value = Number(value.toPrecision(15));
    if (Number.isInteger(value / step)) break;
  }
  return value;
}

export function sampleNumber(record: PrimitiveRecord, random: Random, attempt: number): number {
  const limits = (...names: Parameters<typeof limitsOf>[1][]) =>
    names.flatMap((name) => limitsOf(record, name).map(Number));
  const range = record.size && record.size[0] !== "f" ? rangeOf(record.size) : undefined;
  const least = Math.max(range?.[0] ?? -Infinity, ...limits("minimum", "exclusiveMinimum"));
  const most = Math.min((range?.[1] ?? Infinity) - 1, ...limits("maximum", "exclusiveMaximum"));
  const steps = limits("multipleOf");
  const isWhole = range !== undefined || hasConstraint(record, "integer");
  let value: number;
  if (steps.length > 0) {
    const step = attempt % 2 === 0 ? random.pick(steps) : steps.reduce((product, each) => product * each);
    value = multipleIn(least, most, step, random, attempt);
  } else if (isWhole || (most - least > 1 && random.chance(0.7))) {
    value = multipleIn(least, most, 1, random, attempt);
  } else {
    const [low, high] = windowOf(least, most, widthFor(attempt));
    value = low + random.fraction() * (high - low);
    if (attempt < 3) value = Number(value.toFixed(2));
  }
  // Beside a very large bound, a small window holds only the bound itself.
  if (attempt % 10 === 9 && (value === least || value === most))
    value *= (value === least) === value > 0 ? 2 : 0.5;
  // Adding zero turns -0, which JSON would lose, into 0.
  return (record.size === "f32" ? Math.fround(value) : value) + 0;
}

export function sampleBigint(record: PrimitiveRecord, random: Random, attempt: number): bigint {
  const limits = (name: Parameters<typeof limitsOf>[1]) => limitsOf(record, name).map(BigInt);
  const one = BigInt(1);
  const [start, end] = record.size ? rangeOf(record.size).map(BigInt) : [];
  const lows = [...limits("minimum"), ...limits("exclusiveMinimum").map((limit) => limit + one), start];
  const highs = [
    ...limits("maximum"),
    ...limits("exclusiveMaximum").map((limit) => limit - one),
    end && end - one,
  ];
  const ascending = (a: bigint, b: bigint): number => (a < b ? -1 : 1);
  const least = lows
    .filter((each) => each !== undefined)
    .sort(ascending)
    .at(-1);
  const most = highs
    .filter((each) => each !== undefined)
    .sort(ascending)
    .at(0);
  const step = limits("multipleOf").reduce(
    (product, each) => (product % each ? product * each : product),
    one,
  );
  const width = BigInt(widthFor(attempt)) * step;

  let low = least !== undefined && least > 0 ? least : BigInt(0);
  if (most !== undefined && most - low < width)
    low = least !== undefined && least > most - width ? least : most - width;
  const first = low + ((step - (low % step)) % step);
  const count = most === undefined || most - first > width ? width / step : (most - first) / step;
  return first + BigInt(random.between(0, Math.max(0, Number(count)))) * step;
}
