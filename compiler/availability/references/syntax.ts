// How an expression is used by the code around it. Nothing here asks the checker.

import { ts } from "../../typescript.js";
import { walk } from "../../walk.js";

const { SyntaxKind } = ts;

const isWrapper = (node: ts.Node): node is ts.Node & { expression: ts.Expression } =>
  ts.isParenthesizedExpression(node) ||
  ts.isAssertionExpression(node) ||
  ts.isNonNullExpression(node) ||
  ts.isSatisfiesExpression(node);

/** Without parentheses and type assertions, which do nothing at run time. */
export const unwrapped = (node: ts.Node): ts.Node => (isWrapper(node) ? unwrapped(node.expression) : node);

/** With them. */
export const wrapped = (node: ts.Node): ts.Node => (isWrapper(node.parent) ? wrapped(node.parent) : node);

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export const isAccess = (node: ts.Node): node is Access =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

/** The node that spells the name in `a`, `x.a`, `x["a"]`, `X.A` or `{ a: b } = x`. */
export function nameNodeOf(node: ts.Node): ts.Node {
  if (ts.isPropertyAccessExpression(node)) return node.name;
  if (ts.isElementAccessExpression(node)) return node.argumentExpression;
  if (ts.isQualifiedName(node)) return node.right;
  if (ts.isBindingElement(node) || ts.isExportSpecifier(node)) return node.propertyName ?? node.name;
  return ts.isObjectLiteralElement(node) || ts.isJsxAttribute(node) ? (node.name ?? node) : node;
}

/** That name, if it is written out. */
export function nameOf(node: ts.Node): string | undefined {
  const name = nameNodeOf(node);
  if (ts.isElementAccessExpression(node) && !ts.isStringLiteralLike(name)) return undefined;
  return ts.isMemberName(name) || ts.isStringLiteralLike(name) ? name.text : undefined;
}

type Binary<Kind extends ts.SyntaxKind> = ts.BinaryExpression & { readonly operatorToken: ts.Token<Kind> };

export const isAssignment = (node: ts.Node): node is Binary<ts.AssignmentOperator> =>
  ts.isBinaryExpression(node) &&
  node.operatorToken.kind >= SyntaxKind.FirstAssignment &&
  node.operatorToken.kind <= SyntaxKind.LastAssignment;

/** `=`, `??=` and `||=`: afterwards the target is there. */
export const isDefining = (node: ts.Node): node is Binary<ts.AssignmentOperator> =>
  ts.isBinaryExpression(node) &&
  [SyntaxKind.EqualsToken, SyntaxKind.QuestionQuestionEqualsToken, SyntaxKind.BarBarEqualsToken].includes(
    node.operatorToken.kind,
  );

export function accessKind(expression: ts.Node): "read" | "write" | "both" {
  const node = wrapped(expression);
  const { parent } = node;
  if (isAssignment(parent) && parent.left === node)
    return parent.operatorToken.kind === SyntaxKind.EqualsToken ? "write" : "both";
  const isStep =
    (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) &&
    (parent.operator === SyntaxKind.PlusPlusToken || parent.operator === SyntaxKind.MinusMinusToken);
  if (isStep) return "both";
  const isElement = ts.isArrayLiteralExpression(parent) && accessKind(parent) === "write";
  const isValue = ts.isPropertyAssignment(parent) && accessKind(parent.parent) === "write";
  return isElement || isValue ? "write" : "read";
}

/** The call, `new` or tagged template that calls an expression. */
export function callOf(expression: ts.Node): ts.CallLikeExpression | undefined {
  const node = wrapped(expression);
  const { parent } = node;
  if (ts.isTaggedTemplateExpression(parent)) return parent.tag === node ? parent : undefined;
  return ts.isCallOrNewExpression(parent) && parent.expression === node ? parent : undefined;
}

export const isUndefined = (node: ts.Node): boolean =>
  ts.isVoidExpression(node) || (ts.isIdentifier(node) && node.text === "undefined");

export interface Comparison {
  readonly isEqual: boolean;
  readonly isStrict: boolean;
}

export function comparisonOf({ operatorToken: { kind } }: ts.BinaryExpression): Comparison | undefined {
  if (kind === SyntaxKind.EqualsEqualsEqualsToken) return { isEqual: true, isStrict: true };
  if (kind === SyntaxKind.EqualsEqualsToken) return { isEqual: true, isStrict: false };
  if (kind === SyntaxKind.ExclamationEqualsEqualsToken) return { isEqual: false, isStrict: true };
  return kind === SyntaxKind.ExclamationEqualsToken ? { isEqual: false, isStrict: false } : undefined;
}

export const isLogical = (
  node: ts.Node,
): node is Binary<ts.LogicalOperator | ts.SyntaxKind.QuestionQuestionToken> =>
  ts.isBinaryExpression(node) &&
  [SyntaxKind.AmpersandAmpersandToken, SyntaxKind.BarBarToken, SyntaxKind.QuestionQuestionToken].includes(
    node.operatorToken.kind,
  );

export const isNegation = (node: ts.Node): node is ts.PrefixUnaryExpression =>
  ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken;

export const isCallTo = (node: ts.Node, name: string): node is ts.CallExpression =>
  ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === name;

/** Whether the code only asks if a value is there, and so works when it is undefined. */
export function isOnlyTested(expression: ts.Node): boolean {
  const node = wrapped(expression);
  const { parent } = node;
  if (ts.isTypeOfExpression(parent) || ts.isDeleteExpression(parent) || isNegation(parent)) return true;
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent)) return true;
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent)) return parent.condition === node;
  if (isAccess(parent) || ts.isCallExpression(parent))
    return parent.expression === node ? !!parent.questionDotToken : isCallTo(parent, "Boolean");
  if (!ts.isBinaryExpression(parent)) return false;
  if (comparisonOf(parent)) return true;
  if (parent.operatorToken.kind === SyntaxKind.InstanceOfKeyword) return parent.left === node;
  if (isDefining(parent)) return parent.left === node && parent.operatorToken.kind !== SyntaxKind.EqualsToken;
  // `a && a.b` is used for its value only as far as `a` is: it is undefined whenever either is missing.
  const isSecondTest = parent.operatorToken.kind === SyntaxKind.AmpersandAmpersandToken && !callOf(parent);
  return isLogical(parent) && (parent.left === node || isSecondTest || isOnlyTested(parent));
}

/** Whether an identifier refers to something by itself, rather than declaring it or naming a member. */
export function isReference(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isQualifiedName(parent)) return parent.left === node;
  if (ts.isJsxOpeningLikeElement(parent)) return !/^[a-z]/.test(node.text);
  const { name, propertyName, label } = parent as { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node };
  return node !== name && node !== propertyName && node !== label && !ts.isJsxClosingElement(parent);
}

/** Whether a node is gone once types are stripped. */
export const isErased = (node: ts.Node): boolean =>
  isAmbient(node) ||
  !!ts.findAncestor(node, (each) => {
    if (ts.isExportSpecifier(each)) return each.isTypeOnly || each.parent.parent.isTypeOnly;
    if (ts.isHeritageClause(each)) return each.token === SyntaxKind.ImplementsKeyword;
    return (
      ts.isInterfaceDeclaration(each) || (ts.isTypeNode(each) && !ts.isExpressionWithTypeArguments(each))
    );
  });

/** Whether a declaration only describes something that exists elsewhere. */
export const isAmbient = (declaration: ts.Node): boolean =>
  declaration.getSourceFile().isDeclarationFile ||
  !!ts.findAncestor(
    declaration,
    (node) =>
      ts.canHaveModifiers(node) && !!node.modifiers?.some(({ kind }) => kind === SyntaxKind.DeclareKeyword),
  );

export const isConstant = (node: ts.Node): node is ts.VariableDeclaration | ts.BindingElement =>
  (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) &&
  (ts.getCombinedNodeFlags(node) & ts.NodeFlags.BlockScoped) === ts.NodeFlags.Const;

export const baseOf = (node: ts.ClassLikeDeclaration): ts.ExpressionWithTypeArguments | undefined =>
  node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];

export function identifiersIn(root: ts.Node, isWanted: (name: string) => boolean): ts.Identifier[] {
  const found: ts.Identifier[] = [];
  walk(root, (node) => void (ts.isIdentifier(node) && isWanted(node.text) && found.push(node)));
  return found;
}
