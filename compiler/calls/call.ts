// What the files of this folder say about a call.

import type { WrittenType } from "../types/syntax/written-types.js";
import type { Trace } from "../types/tracing/trace.js";
import { constituentsOf, isOwnSymbol, typeArgumentsOf } from "../types/type-queries.js";
import type { ts } from "../typescript.js";

/** `is<User>` without arguments counts too: it is a function of the value. */
export type CallNode = ts.CallExpression | ts.NewExpression | ts.ExpressionWithTypeArguments;

export interface WantedType {
  readonly type: ts.Type;
  readonly writtenType: WrittenType | undefined;
  /** Only where the call knows more about tags than the written type does. */
  readonly trace?: Trace;
}

export interface TypeCall {
  readonly node: CallNode;
  /** The function's name, if it is one of typeglass's own. */
  readonly api: string | undefined;
  /** The place among the parameters of the first type that is left out. */
  readonly position: number;
  /** How many arguments the call has. */
  readonly given: number;
  /** Throws `ProblemError` if the call does not say which types it wants. */
  wanted(): WantedType[];
}

/** The T of `TypeArgument<T>`, or of any other of typeglass's interfaces that are named. */
export function heldType(
  type: ts.Type,
  checker: ts.TypeChecker,
  names = ["TypeArgument"],
): ts.Type | undefined {
  const holder = constituentsOf(type).find((each) => names.some((name) => isOwnSymbol(each.symbol, name)));
  return holder && typeArgumentsOf(holder, checker)[0];
}
