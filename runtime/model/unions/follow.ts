// Follows a decision for a value: what emitters/layout/dispatch.ts writes as code.

import { globalValue, isInstance } from "../../images/bound-values.js";
import { cached } from "../cached.js";
import type { Test } from "../kind-test.js";
import type { Indexed } from "../value-tests.js";
import type { Constant } from "./discriminants.js";
import type { Decision, Family } from "./narrowing.js";

function familyTest(family: Family): Test {
  if (family === "object") return (value) => value != null;
  if (family === "array") return Array.isArray;
  if (/^[a-z]/.test(family)) return (value) => typeof value === family;
  return (value) => isInstance(value, globalValue(family));
}

type Follower<Result, State> = (value: unknown, state?: State) => Result;

/** `arrive` gives the function for the candidates that are left. */
export function follow<Result, State>(
  decision: Decision,
  arrive: (numbers: readonly number[]) => Follower<Result, State>,
): Follower<Result, State> {
  if (decision.kind === "candidates") return arrive(decision.numbers);
  const otherwise = follow(decision.otherwise, arrive);
  if (decision.kind === "family") {
    const isInside = familyTest(decision.family);
    const inside = follow(decision.inside, arrive);
    return (value, state) => (isInside(value) ? inside : otherwise)(value, state);
  }
  const { key } = decision;
  const followOnce = cached((each: Decision) => follow(each, arrive));
  const branches = new Map([...decision.branches].map(([constant, each]) => [constant, followOnce(each)]));
  return (value, state) => {
    const looked = key === undefined ? value : (value as Indexed)[key];
    return (branches.get(looked as Constant) ?? otherwise)(value, state);
  };
}
