import type { TypeNode } from "../format/records.js";
import { setupAdvice } from "./setup-advice.js";
import type { Type } from "./type.js";

/** Code for one type, attached by the build or made on first use. Each topic keeps to its own keys. */
export interface Specialised {
  check?: (value: unknown) => boolean;
  [topic: string]: unknown;
}

/** What lies behind a `Type`. Any copy of the runtime may read it, so its shape is a format. */
export interface TypeState {
  readonly node: TypeNode;
  readonly specialised: Specialised;
}

export const TYPE_STATE: unique symbol = /* @__PURE__ */ Symbol.for("typeglass.type");

export const stateOf = (type: unknown): TypeState | undefined =>
  (type as { [TYPE_STATE]?: TypeState } | undefined)?.[TYPE_STATE];

function notRewritten(caller: string): Error {
  return new TypeError(
    `typeglass: ${caller} was given no type, so no build step rewrote this call.
${setupAdvice()}.
Or pass a Type as the last argument; \`typeglass generate\` writes them.
With a build step, this means that a generic function was called through call, apply or a type that hides its TypeArgument.`,
  );
}

export function nodeOfArgument(type: Type | undefined, caller: string): TypeNode {
  const state = stateOf(type);
  if (state) return state.node;
  throw type === undefined
    ? notRewritten(caller)
    : new TypeError(
        `typeglass: ${caller} was given a value in place of a Type. Leave that argument out, and write the type in angle brackets, as in is<User>(value).`,
      );
}

/** For the `TypeArgument` of a user's generic function, whose name is not known here. */
export const nodeOfOuterArgument = (type: Type): TypeNode => nodeOfArgument(type, "the enclosing function");

export const specialisedOf = (type: Type): Specialised => (stateOf(type) as TypeState).specialised;
