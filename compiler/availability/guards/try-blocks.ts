// Trying an API and falling back is a feature test, provided that its absence throws and the handler carries on.

import { ts } from "../../typescript.js";
import { walk } from "../../walk.js";
import {
  accessKind,
  callOf,
  comparisonOf,
  identifiersIn,
  isAccess,
  isLogical,
  isNegation,
  nameOf,
  unwrapped,
  wrapped,
} from "../references/syntax.js";

/** The classes that the error from a missing API may have. A pattern that cannot be parsed gives a SyntaxError. */
const MISSING_NAME = ["TypeError", "ReferenceError"];
export const BAD_PATTERN = ["SyntaxError"];

/** Methods that call their callback before they return. */
const CALLS_AT_ONCE =
  /^(?:map|flatMap|forEach|filter|find(?:Last)?(?:Index)?|some|every|reduce(?:Right)?|sort|toSorted|from|replace(?:All)?)$/;

/** Whether the code around an expression throws if its value is undefined. */
export function throwsIfUndefined(expression: ts.Node): boolean {
  if (callOf(expression)) return true;
  const node = wrapped(expression);
  const { parent } = node;
  if (isAccess(parent)) return parent.expression === node;
  if (ts.isVariableDeclaration(parent)) return !ts.isIdentifier(parent.name);
  if (ts.isBinaryExpression(parent))
    return parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword && parent.right === node;
  return (
    ts.isSpreadElement(parent) || ts.isForOfStatement(parent) || ts.isExpressionWithTypeArguments(parent)
  );
}

/** The value of a handler's condition for one of these errors, where it only asks what kind of error that is. */
function truthFor(errors: readonly string[], condition: ts.Node): boolean | undefined {
  const node = unwrapped(condition);
  const negated = (value: boolean | undefined) => (value === undefined ? undefined : !value);
  if (isNegation(node)) return negated(truthFor(errors, node.operand));
  if (isLogical(node)) {
    const decisive = node.operatorToken.kind !== ts.SyntaxKind.AmpersandAmpersandToken;
    const sides = [truthFor(errors, node.left), truthFor(errors, node.right)];
    if (sides.includes(decisive)) return decisive;
    return sides.includes(undefined) ? undefined : !decisive;
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  const kind = nameOf(unwrapped(node.right)) ?? "";
  if (node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword)
    return kind === "Error" || errors.includes(kind);
  const comparison = comparisonOf(node);
  const isKindTest =
    /^(?:name|code)$/.test(nameOf(unwrapped(node.left)) ?? "") && ts.isStringLiteralLike(node.right);
  if (!comparison || !isKindTest) return undefined;
  return errors.includes(kind) === comparison.isEqual;
}

const isFailure = (node: ts.Node): boolean =>
  ts.isThrowStatement(node) ||
  (ts.isCallExpression(node) &&
    (nameOf(node.expression) === "reject" || node.expression.getText() === "process.exit"));

/** How a handler's code may end for one of these errors. It `fails` if any path throws, rejects or exits. */
function outcomeOf(errors: readonly string[], node: ts.Node | undefined): "fails" | "returns" | "continues" {
  if (!node) return "continues";
  if (ts.isBlock(node))
    return (
      node.statements.map((each) => outcomeOf(errors, each)).find((each) => each !== "continues") ??
      "continues"
    );
  if (ts.isIfStatement(node)) {
    const truth = truthFor(errors, node.expression);
    const outcomes = [
      ...(truth === false ? [] : [outcomeOf(errors, node.thenStatement)]),
      ...(truth === true ? [] : [outcomeOf(errors, node.elseStatement)]),
    ];
    if (outcomes.includes("fails")) return "fails";
    return outcomes.includes("continues") ? "continues" : "returns";
  }
  let fails = false;
  walk(node, (each) => !(fails ||= isFailure(each)) && !ts.isFunctionLike(each));
  if (fails) return "fails";
  return ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node) ? "returns" : "continues";
}

/** Whether a handler tries another way, whatever the error was, before it gives up. */
function returnsFallback({ block, variableDeclaration }: ts.CatchClause): boolean {
  const error = variableDeclaration?.name.getText();
  let first: ts.Node | undefined;
  walk(block, (node) => {
    if (isFailure(node) || ts.isReturnStatement(node)) first ??= node;
    return !first && !ts.isFunctionLike(node);
  });
  const dependsOnError = (node: ts.Node): boolean | "quit" => {
    if (node === block) return "quit";
    const isChoice = ts.isIfStatement(node) || ts.isSwitchStatement(node);
    return isChoice && identifiersIn(node.expression, (name) => name === error).length > 0;
  };
  return outcomeOf([], first) === "returns" && !ts.findAncestor(first, dependsOnError);
}

/** Whether a later link of a promise chain handles its rejection, as in `load().then(use).catch(fallBack)`. */
function isRejectionCaught(promise: ts.Node, errors: readonly string[]): boolean {
  const { parent } = wrapped(promise);
  if (ts.isAwaitExpression(parent)) return isCaught(parent, errors);
  const link = isAccess(parent) ? callOf(parent) : undefined;
  const method = nameOf(parent) ?? "";
  if (!link || !ts.isCallExpression(link) || !/^(?:then|catch|finally)$/.test(method)) return false;
  const handler = method === "finally" ? undefined : link.arguments[method === "catch" ? 0 : 1];
  if (handler && outcomeOf(errors, (unwrapped(handler) as ts.ArrowFunction).body) !== "fails") return true;
  return isRejectionCaught(link, errors);
}

/** For an error that leaves a function. Only where the function is written in its call is its caller known. */
function isCaughtOutside(callback: ts.SignatureDeclaration, errors: readonly string[]): boolean {
  const { parent: call } = wrapped(callback);
  if (!ts.isCallExpression(call) || (callback as ts.FunctionExpression).asteriskToken) return false;
  const isAsync = ts.getCombinedModifierFlags(callback) & ts.ModifierFlags.Async;
  if (callOf(callback)) return isAsync ? isRejectionCaught(call, errors) : isCaught(call, errors);
  const method = isAccess(call.expression) ? (nameOf(call.expression) ?? "") : "";
  if (method === "then") return isRejectionCaught(call, errors);
  return !isAsync && CALLS_AT_ONCE.test(method) && isCaught(call, errors);
}

/** Whether an error that is thrown at a node is caught by a handler that carries on. */
export function isCaught(start: ts.Node, errors: readonly string[] = MISSING_NAME): boolean {
  for (let node = start; node.parent; node = node.parent) {
    const { parent } = node;
    if (ts.isFunctionLike(parent)) return isCaughtOutside(parent, errors);
    // An instance's field is set later, by `new`.
    if (ts.isPropertyDeclaration(parent) && !(ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Static))
      return false;
    const handler = ts.isTryStatement(parent) && parent.tryBlock === node && parent.catchClause;
    if (handler && (outcomeOf(errors, handler.block) !== "fails" || returnsFallback(handler))) return true;
  }
  return false;
}

/** `import()` rejects, and `require` throws. Any handler counts, since a module's error is told by its `code`. */
export function isLoadCaught(call: ts.Node): boolean {
  const scope = ts.findAncestor(call, (node) => {
    const { parent } = node;
    if (isAccess(node) && nameOf(node) === "catch") return true;
    const isTried = parent && ts.isTryStatement(parent) && parent.tryBlock === node && !!parent.catchClause;
    return ts.isFunctionLike(node) || isTried;
  });
  return !!scope && !ts.isFunctionLike(scope);
}

/** Whether a use of a member, or of a name that holds one, throws where it is missing and is caught. */
export const isTried = (use: ts.Node): boolean =>
  accessKind(use) === "read" && throwsIfUndefined(use) && isCaught(use);
