// What some outlines ask of a value after its tags, items and fields.

import { ruleFlaws } from "../../model/constraints/refine.js";
import type { Indexed } from "../../model/value-tests.js";
import { type TuplePart, tupleDemands } from "./demands.js";
import type { Outline, OutlineStep } from "./outlines.js";
import { ISSUE_LIMIT, UNDECLARED } from "./wording.js";

const NEVER: Outline = { expected: "never", fits: () => false };

export const everyEntry =
  (entry: Outline): OutlineStep =>
  (owner: Indexed, demand) =>
    Object.keys(owner).every((key) => demand(entry, owner[key], key));

export const noOtherKeys: OutlineStep = (owner: Indexed, demand, { fields = [] }) =>
  Object.keys(owner).every(
    (key) => fields.some(([name]) => name === key) || demand(NEVER, undefined, key, UNDECLARED),
  );

export const tupleItems =
  (elements: readonly TuplePart<Outline>[]): OutlineStep =>
  (list: unknown[], demand, type) =>
    tupleDemands(type, elements, list, demand);

/** `@refine` rules are asked only about a value that fits all else. */
export const ownRules =
  (rules: readonly (readonly [binding: string, message: string])[]): OutlineStep =>
  (value, demand, type, isSound) => {
    for (const [binding, message] of isSound ? rules : []) {
      for (const flaw of ruleFlaws(binding, message)(value).slice(0, ISSUE_LIMIT))
        demand(type, value, undefined, flaw);
    }
  };
