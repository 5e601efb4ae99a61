// Text fits many types at once, so a union's members are tried: the value is the one that a member makes of the most
// input. Text that fits a member as it is stays text.

import { checkOf } from "../casting/closures.js";
import type { Issue } from "../casting/issue.js";
import { flatMembers } from "../format/members.js";
import type { LiteralValue, TypeNode } from "../format/records.js";
import { cached } from "../model/cached.js";
import { isIn, isNil, primitiveOf } from "../model/kinds.js";
import { passState } from "../model/one-pass.js";
import { literalsOf, visibleFields } from "../model/unions/discriminants.js";
import { fitsInPass } from "../model/unions/ranking.js";
import { resembles } from "../model/unions/resemblance.js";
import { isObject } from "../model/value-tests.js";
import { Conversion, type Converter, type ConverterOf, single } from "./conversion.js";
import { hasParts, isBlank, isNamed, type Named, plainValue, valueAt } from "./sources.js";

interface Attempt {
  readonly value: unknown;
  readonly taken: number;
  /** Their paths lead from the union. */
  readonly issues: readonly Issue[];
  readonly fits: boolean;
}

/** Without it, members that overlap would convert what lies below them once for each way down. */
const createAttempts = () => cached<TypeNode, Map<unknown, Attempt>>(() => new Map());

function attemptAs(member: TypeNode, convert: Converter, raw: unknown, outer: Conversion): Attempt {
  const conversion = new Conversion(outer.depth);
  const value = convert(raw, conversion);
  const { taken, issues } = conversion;
  return {
    value,
    taken,
    issues,
    fits: issues.length === 0 && value !== undefined && fitsInPass(member, value),
  };
}

/** Whether the text that was sent for a member's literal fields spells them. */
function tagTest(member: TypeNode, converterOf: ConverterOf): (source: Named) => boolean {
  const tags = visibleFields(member).filter(literalsOf);
  return (source) =>
    tags.every((field) => {
      const raw = valueAt(source, field.name);
      // An absent box is false.
      if (isBlank(raw)) return field.default !== undefined || literalsOf(field)?.includes(false);
      return literalsOf(field)?.includes(converterOf(field.type)(raw, new Conversion(0)) as LiteralValue);
    });
}

/** In a choice of literals, the text of each. It spares trying them one by one. */
function literalsByText(members: readonly TypeNode[]): Map<unknown, unknown> {
  const values = members.flatMap(({ record }) =>
    record.kind === "literal" && !record.constraints ? [record.value] : [],
  );
  const texts = values.filter((value) => typeof value === "string");
  const takesText = members.some(({ record }) => record.kind === "string" || record.kind === "template");
  return new Map([...(takesText ? [] : values), ...texts].map((value) => [String(value), value]));
}

export function unionConverter(node: TypeNode, converterOf: ConverterOf): Converter {
  const all = flatMembers(node, true).filter(({ record }) => !isNil(record));
  const takesNull = checkOf(node)(null);
  if (all.length === 1) {
    const convert = converterOf(all[0]);
    return (raw, conversion) => {
      if (raw !== null)
        return raw === undefined ? raw : (convert(raw, conversion) ?? (takesNull ? null : undefined));
      conversion.taken++;
      return raw;
    };
  }
  const isText = ({ record }: TypeNode): boolean => primitiveOf(record) === "string";
  const byText = literalsByText(all);
  const members = [...all.filter(isText), ...all.filter((member) => !isText(member))].map((member) => ({
    member,
    convert: converterOf(member),
    hasTags: tagTest(member, converterOf),
    isList: isIn(member.record, "list") || member.record.kind === "set",
    hasParts: hasParts(member),
  }));

  const choose = (raw: unknown, conversion: Conversion): Attempt | undefined => {
    const source = single(raw);
    const likely = members.filter((each) => (isNamed(source) ? each.hasParts && each.hasTags(source) : true));
    // One value is a list only where it can be nothing else, and a list is no single value.
    likely.sort((a, b) => (Number(a.isList) - Number(b.isList)) * (Array.isArray(raw) ? -1 : 1));
    let best: Attempt | undefined;
    for (const { member, convert } of likely) {
      const attempt = attemptAs(member, convert, raw, conversion);
      if (attempt.fits && !isObject(raw)) return attempt;
      // A value that kept its text tells nothing of which member was meant.
      const isMeant =
        attempt.fits ||
        (attempt.value !== raw && resembles(member, attempt.value) && member.record.kind !== "literal");
      if (isMeant && (!best || (attempt.fits === best.fits ? attempt.taken > best.taken : attempt.fits)))
        best = attempt;
    }
    return best;
  };

  return (raw, conversion) => {
    if (raw === undefined) return raw;
    if (byText.has(raw)) {
      if (raw !== "") conversion.taken++;
      return byText.get(raw);
    }
    const known = isObject(raw) ? passState(createAttempts)(node) : undefined;
    const best = known?.get(raw) ?? choose(raw, conversion);
    if (!best) {
      if (isBlank(single(raw))) return takesNull ? null : undefined;
      conversion.taken++;
      return plainValue(single(raw));
    }
    known?.set(raw, best);
    conversion.taken += best.taken;
    for (const issue of best.issues) conversion.refuse(node, raw, issue, issue.expected);
    return best.value;
  };
}
