// Roundabout ways of asking whether something is there.

import { ts } from "../../typescript.js";
import { constantOf, targetOf } from "../references/symbols.js";
import { isAccess, isConstant, nameOf, unwrapped, wrapped } from "../references/syntax.js";

/** What `in` would be given, for a call that means the same, such as `Reflect.has(owner, key)`. */
export function keyTestOf(call: ts.CallExpression): { owner: ts.Node; key: ts.Node } | undefined {
  const callee = unwrapped(call.expression);
  if (!isAccess(callee)) return undefined;
  const [first, second] = call.arguments;
  if (first && nameOf(callee) === "hasOwnProperty") return { owner: callee.expression, key: first };
  const path = `${nameOf(unwrapped(callee.expression))}.${nameOf(callee)}`;
  const isTest = /^(?:Reflect\.has|Object\.hasOwn|hasOwnProperty\.call)$/.test(path);
  return second && isTest ? { owner: first, key: second } : undefined;
}

/** The argument that a type guard such as `isFunction(value)` proves to be more than undefined. */
export function guardedArgument(checker: ts.TypeChecker, call: ts.Node): ts.Node | undefined {
  if (!ts.isCallExpression(call) || call.arguments.length !== 1) return undefined;
  const isGuard = (each: ts.Signature | undefined): boolean => {
    const { kind, type } = (each && checker.getTypePredicateOfSignature(each)) ?? {};
    return (
      kind === ts.TypePredicateKind.Identifier &&
      !!type &&
      !checker.isTypeAssignableTo(checker.getUndefinedType(), type)
    );
  };
  const signatures = checker.getTypeAtLocation(call.expression).getCallSignatures();
  return signatures.length > 0 && signatures.every(isGuard) ? call.arguments[0] : undefined;
}

/** The expression that a name holds for good: a `const`, a field of a constant object or a `readonly` field. */
export function heldBy(checker: ts.TypeChecker, node: ts.Node): ts.Expression | undefined {
  const constant = constantOf(checker, node);
  if (constant) return ts.isVariableDeclaration(constant) ? constant.initializer : undefined;
  const field = isAccess(node) ? targetOf(checker, node)?.valueDeclaration : undefined;
  if (!field) return undefined;
  if (ts.isPropertyAssignment(field))
    return isConstant(wrapped(field.parent).parent) ? field.initializer : undefined;
  const isReadOnly =
    ts.isPropertyDeclaration(field) && ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Readonly;
  return isReadOnly ? field.initializer : undefined;
}

/** The expression that a call with no arguments does nothing but return. */
export function onlyResultOf(
  checker: ts.TypeChecker,
  { expression }: ts.CallExpression,
): ts.Node | undefined {
  const declaration =
    heldBy(checker, expression) ??
    (ts.isIdentifier(expression) ? targetOf(checker, expression)?.valueDeclaration : undefined);
  const inner = declaration && unwrapped(declaration);
  if (!inner || !ts.isFunctionLike(inner) || inner.parameters.length > 0) return undefined;
  const { body, asteriskToken } = inner as ts.FunctionLikeDeclaration;
  if (!body || asteriskToken || ts.getCombinedModifierFlags(inner) & ts.ModifierFlags.Async) return undefined;
  if (!ts.isBlock(body)) return body;
  const [first] = body.statements;
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}
