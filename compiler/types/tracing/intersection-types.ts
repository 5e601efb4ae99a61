// A value of `A & B` is one of each, so it has the tags of both.

import { ts } from "../../typescript.js";
import { inheritedDeclarationsOf, interfaceOf, intersectedTypesOf } from "../type-queries.js";
import { absorberOf } from "./align.js";
import { partsOf } from "./contents.js";
import { tagsFor } from "./tagging.js";
import {
  type Alternative,
  keyOfContents,
  membersOf,
  plain,
  tagsWithin,
  type Trace,
  withTags,
} from "./trace.js";
import { isRule } from "./traced-tags.js";
import type { Tracer } from "./tracer.js";

const PRIMITIVE = ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.BigInt;

/** With those that its alias or its interface declares. */
export function allTagsOn(alternative: Alternative, tracer: Tracer): Alternative["tags"] {
  const declared = interfaceOf(alternative.type)?.symbol.declarations ?? [];
  const inherited = inheritedDeclarationsOf(alternative.type, tracer.checker).flatMap((each) =>
    tracer.tags.on(each),
  );
  const own = [...inherited.filter(isRule), ...declared.flatMap((each) => tracer.tags.on(each))];
  return [...tracer.open(alternative)[0].tags, ...tagsFor(alternative.type, own, tracer)];
}

function isPartOf(member: ts.Type, { type }: Alternative, checker: ts.TypeChecker): boolean {
  const parts = intersectedTypesOf(member);
  const narrows = (primitive: ts.Type): boolean =>
    Boolean(primitive.flags & PRIMITIVE) && parts.some((part) => absorberOf(part, checker) === primitive);
  return intersectedTypesOf(type).every((each) => parts.includes(each) || narrows(each));
}

function combine(member: ts.Type, chosen: readonly Alternative[], tracer: Tracer): Alternative {
  const parts = chosen.flatMap((each) => partsOf(each, tracer));
  const tags = chosen.flatMap((each) => allTagsOn(each, tracer));
  const traces = intersectedTypesOf(member).map((type) => {
    const same = parts.filter((part) => part.type === type).map(({ alternatives }) => alternatives[0]);
    const first = same.find(({ contents }) => contents) ?? plain(type);
    // `Box<Email> & Box<Url>` is one part to the checker.
    const others = same.filter((each) => keyOfContents(each) !== keyOfContents(first));
    tags.push(...tracer.tags.lose(tagsWithin(others.map((each) => ({ ...each, tags: [] }))), "merged"));
    return tracer.table.intern(type, [{ ...first, tags: [] }]);
  });
  const whole = member.isIntersection()
    ? tracer.table.holding(member, { kind: "parts", traces })
    : traces[0].alternatives[0];
  return withTags(whole, tagsFor(member, tags, tracer));
}

/** `type` is the intersection of the operands, which the checker has spread over their unions. */
export function intersect(
  type: ts.Type,
  operands: readonly Pick<Trace, "alternatives">[],
  tracer: Tracer,
): Alternative[] {
  const flat = operands.map((each) => tracer.flat(each));
  return membersOf(type).flatMap((member) => {
    let choices: Alternative[][] = [[]];
    for (const alternatives of flat) {
      const exact = alternatives.filter((each) => each.type === member);
      const fitting =
        exact.length > 0 ? exact : alternatives.filter((each) => isPartOf(member, each, tracer.checker));
      if (fitting.length > 0) choices = choices.flatMap((chosen) => fitting.map((each) => [...chosen, each]));
    }
    // A literal that the checker folded into this primitive is still a value of its own.
    const absorbed = flat.flat().filter((each) => absorberOf(each.type, tracer.checker) === member);
    const stays = (literal: Alternative): boolean =>
      flat.every((operand) =>
        operand.some((each) => tracer.checker.isTypeAssignableTo(literal.type, each.type)),
      );
    const literals = absorbed.filter(stays).map((literal) => {
      const others = flat.filter((alternatives) => !alternatives.includes(literal)).flat();
      return withTags(
        literal,
        others.filter((each) => each.type === member).flatMap(({ tags }) => tags),
      );
    });
    return [...choices.map((chosen) => combine(member, chosen, tracer)), ...literals];
  });
}
