// Where added code may stand, and how often it runs there.

import { ts } from "../typescript.js";

const isDirective = (statement: ts.Statement): boolean =>
  ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);

/** Directives such as "use strict" must stay first. */
export const firstAfterDirectives = (statements: readonly ts.Statement[]): ts.Statement | undefined =>
  statements.find((each) => !isDirective(each));

const mayRunAgain = (node: ts.Node): boolean =>
  ts.isFunctionLike(node) ||
  (ts.isPropertyDeclaration(node) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static));

export const isLocalClass = (declaration: ts.ClassLikeDeclaration): boolean =>
  ts.findAncestor(declaration, mayRunAgain) !== undefined;
