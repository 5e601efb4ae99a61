// What a call that writes no type arguments has to go on.

import type { WrittenType, WrittenTypes } from "../types/syntax/written-types.js";
import { isErrorType } from "../internals.js";
import { referencedSymbol } from "../types/type-queries.js";
import { ts } from "../typescript.js";
import { declaredTypeOf } from "./declared-type.js";

const TOP = ts.TypeFlags.Unknown | ts.TypeFlags.Any;

export interface InferredCall {
  readonly node: ts.CallExpression | ts.NewExpression;
  readonly signature: ts.Signature;
  readonly typeParameters: readonly ts.TypeParameterDeclaration[];
  /** How many arguments it has. */
  readonly given: number;
}

const annotationOf = (parameter: ts.Symbol | undefined): ts.TypeNode | undefined =>
  (parameter?.valueDeclaration as ts.ParameterDeclaration | undefined)?.type;

/** The parameters that are given an argument, and whose type mentions this type parameter. */
function sourcesOf(
  symbol: ts.Symbol,
  { signature, given }: InferredCall,
  writtenTypes: WrittenTypes,
): ts.Symbol[] {
  return [signature.thisParameter, ...signature.parameters.slice(0, given)].flatMap((parameter) => {
    const annotation = annotationOf(parameter);
    return parameter && annotation && writtenTypes.parametersIn(annotation).includes(symbol) ? parameter : [];
  });
}

/**
 * True for `is(value)`: nothing in the call bears on T, so the checker fell back to its constraint or to `unknown`.
 * `held` is the X of `TypeArgument<X>` as the callee wrote it, and `type` is what it became.
 */
export function isUninferred(
  call: InferredCall,
  held: ts.TypeNode,
  type: ts.Type,
  checker: ts.TypeChecker,
  writtenTypes: WrittenTypes,
): boolean {
  const context = checker.getContextualType(call.node);
  // The checker also infers from the place where the result goes.
  if (isErrorType(type) || (context && !((context.flags | type.flags) & TOP))) return false;
  return writtenTypes.parametersIn(held).some((symbol) => {
    const own = call.typeParameters.find((each) => symbol.declarations?.includes(each));
    return own && !own.default && sourcesOf(symbol, call, writtenTypes).length === 0;
  });
}

/** The variable or the property that an expression is the name of. */
export function symbolNamedBy(
  expression: ts.Node | undefined,
  checker: ts.TypeChecker,
): ts.Symbol | undefined {
  const isName = expression && (ts.isIdentifier(expression) || ts.isPropertyAccessExpression(expression));
  return isName ? checker.getSymbolAtLocation(expression) : undefined;
}

/** The annotation of the variable that takes the result, or of the function that returns it. */
function destinationOf(call: ts.Node): ts.TypeNode | undefined {
  const holder = ts.findAncestor(
    call.parent,
    (each) => !ts.isAwaitExpression(each) && !ts.isParenthesizedExpression(each),
  );
  if (holder && (ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder))) return holder.type;
  const isReturned = holder && (ts.isReturnStatement(holder) || ts.isArrowFunction(holder));
  return isReturned ? ts.findAncestor(holder, ts.isFunctionLike)?.type : undefined;
}

/**
 * The syntax that an inferred T came from, if there is just one place. Without it, `const to: Email = cast(text)`
 * would lose its constraint tags, and `encode(mode)` the order of a union's members.
 */
export function inferredWrittenType(
  call: InferredCall,
  held: ts.TypeNode,
  type: ts.Type,
  checker: ts.TypeChecker,
  writtenTypes: WrittenTypes,
): WrittenType | undefined {
  const symbol = referencedSymbol(held, checker);
  if (!symbol || !(symbol.flags & ts.SymbolFlags.TypeParameter)) return undefined;
  const [source, ...others] = sourcesOf(symbol, call, writtenTypes);
  if (!source) {
    const written = destinationOf(call.node);
    // The type may be just a part of what is written there, as in `Promise<Email>`.
    const parts = written && ts.isTypeReferenceNode(written) ? (written.typeArguments ?? []) : [];
    const candidates =
      written && ts.isArrayTypeNode(written)
        ? [written, written.elementType]
        : [written, ...(parts.length === 1 ? parts : [])];
    return writtenTypes.of(candidates.find((each) => each && checker.getTypeFromTypeNode(each) === type));
  }
  const named = symbolNamedBy(call.node.arguments?.[call.signature.parameters.indexOf(source)], checker);
  const declared = named && others.length === 0 ? declaredTypeOf(named, checker, writtenTypes) : undefined;
  return declared?.type === type ? declared.writtenType : undefined;
}
