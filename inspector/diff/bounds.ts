// Whether every value within one type's sizes and constraints is within another's.

import { type Constraint, isWrapperMark } from "../../runtime/format/constraints.js";
import type { NumberSize, TypeRecord } from "../../runtime/format/records.js";
import { codePointCount } from "../../runtime/model/value-tests.js";

type Limit = Constraint["limit"];

function constraintsOfSize(size: NumberSize | undefined): Constraint[] {
  if (!size || size[0] === "f") return [];
  const bits = BigInt(size.slice(1));
  const least = size[0] === "u" ? 0n : -(1n << (bits - 1n));
  return [
    { name: "integer", limit: true },
    { name: "minimum", limit: String(least) },
    { name: "maximum", limit: String(least + (1n << bits) - 1n) },
  ];
}

/** All that is known of a type's values, whether a tag, a size or a literal says so. */
function factsOf(record: TypeRecord): Constraint[] {
  if (record.kind !== "literal") {
    const tags = record.constraints?.filter(({ name }) => !isWrapperMark(name) && name !== "normalize") ?? [];
    return [...tags, ...constraintsOfSize("size" in record ? record.size : undefined)];
  }
  const { value } = record;
  if (typeof value === "boolean") return [];
  if (typeof value === "string") {
    return (["minLength", "maxLength"] as const).map((name) => ({ name, limit: codePointCount(value) }));
  }
  const limit = typeof value === "bigint" ? String(value) : value;
  const isWhole = typeof value === "bigint" || Number.isInteger(value);
  const names = ["minimum", "maximum", "multipleOf"] as const;
  return [
    ...names.map((name) => ({ name, limit })),
    ...(isWhole ? [{ name: "integer", limit: true } as const] : []),
  ];
}

const numeric = (limit: Limit): number | bigint =>
  typeof limit === "string" && /^-?\d{1,400}$/.test(limit) ? BigInt(limit) : Number(limit);

function implies(fact: Constraint, demand: Constraint): boolean {
  const [have, want] = [numeric(fact.limit), numeric(demand.limit)];
  const family = ({ name }: Constraint): string => name.replace("exclusiveM", "m");
  if (family(fact) !== family(demand)) return false;
  const mayTouch = fact.name.startsWith("exclusive") || !demand.name.startsWith("exclusive");
  if (family(fact).startsWith("min")) return mayTouch ? have >= want : have > want;
  if (family(fact).startsWith("max")) return mayTouch ? have <= want : have < want;
  return fact.limit === demand.limit || (fact.name === "multipleOf" && Number(have) % Number(want) === 0);
}

export function isWithinBounds(source: TypeRecord, target: TypeRecord): boolean {
  const demands = target.kind === "literal" ? [] : factsOf(target);
  const facts = demands.length > 0 ? factsOf(source) : [];
  return demands.every((demand) => facts.some((fact) => implies(fact, demand)));
}
