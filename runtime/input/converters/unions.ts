// Text fits many types at once, so a union's members are tried: the value is the one that a member makes of the most
// input.

import type { Issue } from "../../casting/issue.js";
import type { LiteralValue } from "../../format/records.js";
import type { Test } from "../../model/kind-test.js";
import { passState } from "../../model/one-pass.js";
import { isObject } from "../../model/value-tests.js";
import { Conversion, type Converter, single, withQuick } from "../conversion.js";
import { isBlank, isNamed, type Named, plainValue, valueAt } from "../sources.js";

interface Nullable {
  readonly takesNull?: boolean;
}

/** For input that no member reads. The check refuses it. */
function unmatched(raw: unknown, conversion: Conversion, takesNull: boolean | undefined): unknown {
  if (isBlank(single(raw))) return takesNull && raw !== undefined ? null : undefined;
  conversion.taken++;
  return plainValue(single(raw));
}

export interface NullableOptions<Convert = Converter> extends Nullable {
  readonly convert: Convert;
}

/** For one member beside `null` or `undefined`. */
export const nullableConverter = ({ convert, takesNull }: NullableOptions): Converter =>
  withQuick(
    (raw, conversion) =>
      raw == null
        ? unmatched(raw, conversion, takesNull)
        : (convert(raw, conversion) ?? (takesNull ? null : undefined)),
    convert.quick,
  );

export interface ChoiceOptions<Convert = Converter> extends Nullable {
  /** Strings first. */
  readonly values: readonly LiteralValue[];
  /** One for each kind of value. */
  readonly converters: readonly Convert[];
}

/** For a union of literals. */
export function choiceConverter({ values, converters, takesNull }: ChoiceOptions): Converter {
  const choices = new Set<unknown>(values);
  const choose: Converter = (raw, conversion) => {
    const { taken } = conversion;
    for (const convert of converters) {
      const value = convert(raw, conversion);
      if (choices.has(value)) return value;
      conversion.taken = taken;
    }
    return unmatched(raw, conversion, takesNull);
  };
  return withQuick(choose, (raw) => (raw !== "" && choices.has(raw) ? raw : undefined));
}

/** A required field whose type has only literals. */
interface Tag<Convert> {
  readonly name: string;
  readonly convert: Convert;
  readonly values: readonly LiteralValue[];
  readonly mayBeAbsent?: boolean;
}

export interface MemberOptions<Convert = Converter, Check = Test> {
  readonly convert: Convert;
  readonly fits: Check;
  /** What `typeof` gives for a value that `convert` has made, or "list". A literal has none. */
  readonly makes?: string;
  readonly isList?: boolean;
  readonly hasParts?: boolean;
  readonly tags?: readonly Tag<Convert>[];
}

export interface UnionOptions<Convert = Converter, Check = Test> extends Nullable {
  readonly members: readonly MemberOptions<Convert, Check>[];
}

interface Attempt {
  readonly value: unknown;
  readonly taken: number;
  /** Their paths lead from the union. */
  readonly issues: readonly Issue[];
  readonly fits: boolean;
}

function attemptAs(member: MemberOptions, raw: unknown, outer: Conversion): Attempt {
  const conversion = new Conversion(outer);
  const value = member.convert(raw, conversion);
  const { taken, issues } = conversion;
  return { value, taken, issues, fits: issues.length === 0 && value !== undefined && member.fits(value) };
}

/** Whether the text that was sent for a member's literal fields spells them. */
const matchesTags = ({ tags = [] }: MemberOptions, source: Named): boolean =>
  tags.every(({ name, convert, values, mayBeAbsent }) => {
    const raw = valueAt(source, name);
    return isBlank(raw) ? mayBeAbsent : values.includes(convert(raw, new Conversion()) as LiteralValue);
  });

/** A value that kept its text tells nothing of which member was meant. */
const wasMadeBy = ({ makes }: MemberOptions, { value }: Attempt, raw: unknown): boolean =>
  value !== raw && value !== null && makes === (Array.isArray(value) ? "list" : typeof value);

export function unionConverter({ members, takesNull }: UnionOptions): Converter {
  // One value is a list only where it can be nothing else, and a list is no single value.
  const [lists, others] = [members.filter((each) => each.isList), members.filter((each) => !each.isList)];
  const [forLists, forOthers] = [
    [...lists, ...others],
    [...others, ...lists],
  ];
  // Without it, members that overlap would convert what lies below them once for each way down.
  const createAttempts = () => new Map<unknown, Attempt>();

  const choose = (raw: unknown, conversion: Conversion): Attempt | undefined => {
    const source = single(raw);
    const named = isNamed(source) && source;
    let best: Attempt | undefined;
    for (const member of Array.isArray(raw) ? forLists : forOthers) {
      if (named && !(member.hasParts && matchesTags(member, named))) continue;
      const attempt = attemptAs(member, raw, conversion);
      if (attempt.fits && !isObject(raw)) return attempt;
      const isBetter = !best || (attempt.fits === best.fits ? attempt.taken > best.taken : attempt.fits);
      if (isBetter && (attempt.fits || wasMadeBy(member, attempt, raw))) best = attempt;
    }
    return best;
  };

  return (raw, conversion) => {
    if (raw === undefined || (raw === null && takesNull)) return unmatched(raw, conversion, takesNull);
    const known = isObject(raw) ? passState(createAttempts) : undefined;
    const best = known?.get(raw) ?? choose(raw, conversion);
    if (!best) return unmatched(raw, conversion, takesNull);
    known?.set(raw, best);
    conversion.taken += best.taken;
    conversion.adopt(best.issues);
    return best.value;
  };
}
