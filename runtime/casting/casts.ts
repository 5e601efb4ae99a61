import type { TypeNode } from "../format/records.js";
import { refinementsOf } from "../model/constraints/refinements.js";
import type { Test } from "../model/kind-test.js";
import { nodeOfArgument, specialisedOf } from "../reflection/type-argument.js";
import type { TypeArgument } from "../reflection/type.js";
import { checkOf, closureOf } from "./checks/closures.js";
import { explain } from "./explaining/explain.js";
import { CastError, type Issue, type Validation } from "./issue.js";
import { shortName } from "./explaining/type-words.js";

/** The compiler knows `Exact` by this interface. Its field is optional, so it asks nothing of a value. */
export interface ExactMark {
  readonly "~exact"?: never;
}

/** T, with undeclared keys refused at every depth. */
export type Exact<T> = T extends object ? T & ExactMark : T;

/** The compiler knows `Defaulted` by this interface, as it does `Exact`. */
export interface DefaultedMark {
  readonly "~defaulted"?: never;
}

/** T, where `parse` and `parserOf` give a field that is left out its `@default`, at every depth. */
export type Defaulted<T> = T extends object ? T & DefaultedMark : T;

/** The check that the build attached to the type, or else its closures. */
export function checkOfArgument(type: TypeArgument<unknown> | undefined, caller: string): Test {
  const node = nodeOfArgument(type, caller);
  return (specialisedOf(type as TypeArgument<unknown>).check ??= checkOf(node));
}

/** For a value that does not fit. */
export const explainByClosures = (node: TypeNode, value: unknown): Issue[] =>
  explain(node, value, refinementsOf, closureOf);

/** Empty if the value fits. */
export function issuesOf(node: TypeNode, value: unknown): Issue[] {
  return checkOf(node)(value) ? [] : explainByClosures(node, value);
}

/** True exactly when strict TypeScript would assign the value to T. Undeclared keys are allowed. */
export function is<T>(value: unknown, type?: TypeArgument<T>): value is T {
  return checkOfArgument(type, "is")(value);
}

/** Returns the value itself, or throws a `CastError` that lists the issues. */
export function cast<T>(value: unknown, type?: TypeArgument<T>): T {
  if (checkOfArgument(type, "cast")(value)) return value as T;
  const node = nodeOfArgument(type, "cast");
  throw new CastError(explainByClosures(node, value), shortName(node));
}

/** Gives `{ value }` with the value itself, or `{ issues }`. It copies and converts nothing. */
export function validate<T>(value: unknown, type?: TypeArgument<T>): Validation<T> {
  if (checkOfArgument(type, "validate")(value)) return { value: value as T };
  return { issues: explainByClosures(nodeOfArgument(type, "validate"), value) };
}
