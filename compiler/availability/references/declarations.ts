// Picks, out of a symbol's declarations, those that one use depends on.

import { ts } from "../../typescript.js";
import { accessKind, isAmbient, nameOf } from "./syntax.js";

const hasBody = (node: ts.Node): boolean => !!(node as ts.FunctionLikeDeclaration).body;

const canBeOverloaded = (node: ts.Node): boolean =>
  ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isConstructorDeclaration(node);

/** The signatures and the body of one function, in order. */
function familyOf(node: ts.Node): ts.Node[] {
  const { statements, members } = node.parent as Partial<ts.Block & ts.ClassDeclaration>;
  const siblings: readonly ts.Node[] = statements ?? members ?? [node];
  const key = (each: ts.Node): string | undefined => nameOf((each as ts.NamedDeclaration).name ?? each);
  const isSame = (each: ts.Node | undefined): boolean => each?.kind === node.kind && key(each) === key(node);
  let [first, last] = [siblings.indexOf(node), siblings.indexOf(node)];
  while (isSame(siblings[first - 1]) && !hasBody(siblings[first - 1])) first--;
  while (!hasBody(siblings[last]) && isSame(siblings[last + 1])) last++;
  return siblings.slice(first, last + 1);
}

/** The signatures that a function's body stands behind. Empty for any other node. */
export const overloadsOf = (node: ts.Node): ts.Node[] =>
  canBeOverloaded(node) && hasBody(node) ? familyOf(node).slice(0, -1) : [];

/** The body behind an overload. */
export const implementationOf = (node: ts.Node): ts.Node | undefined =>
  canBeOverloaded(node) && !hasBody(node) && !node.getSourceFile().isDeclarationFile
    ? familyOf(node).find(hasBody)
    : undefined;

/** Whether a test for the declaration means anything: one with a body here is always there, usable or not. */
export const mayBeAbsent = (declaration: ts.Node): boolean =>
  isAmbient(declaration) ||
  (ts.isTypeElement(declaration) &&
    !ts.isClassLike(declaration.parent) &&
    !ts.isObjectLiteralExpression(declaration.parent)) ||
  !!(declaration as ts.PropertyDeclaration).questionToken;

/** Declarations of which a use needs only one to be available, such as the overloads of a function that is not called. */
export type Alternatives = readonly ts.Node[];

const isTypeOnly = (node: ts.Node): boolean =>
  ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);

/** The first of these choices that leaves something. */
const preferring = (all: readonly ts.Node[], isPreferred: (node: ts.Node) => boolean): readonly ts.Node[] =>
  all.some(isPreferred) ? all.filter(isPreferred) : all;

/** A use needs each of the results. */
export function declarationsUsed(symbol: ts.Symbol, use: ts.Node, isType: boolean): Alternatives[] {
  const access = accessKind(use);
  let all: readonly ts.Node[] = (symbol.declarations ?? []).filter((each) => !ts.isSourceFile(each));
  all = preferring(all, (each) => !ts.isModuleDeclaration(each));
  all = preferring(all, (each) => ts.isClassLike(each) || isTypeOnly(each) === isType);
  all = preferring(all, (each) => !ts.isInterfaceDeclaration(each));
  all = all.filter((each) => overloadsOf(each).length === 0);
  if (all.some(ts.isAccessor)) {
    const isSkipped = access === "read" ? ts.isSetAccessor : ts.isGetAccessor;
    return all.filter((each) => access === "both" || !isSkipped(each)).map((each) => [each]);
  }
  // A property of a union has a declaration in each member, and any of them may be the one at run time.
  const isOfUnion =
    symbol.flags & ts.SymbolFlags.Transient && !all.some(ts.isFunctionLike) && !all.some(isTypeOnly);
  return isOfUnion && !all.some(ts.isModuleDeclaration) ? all.map((each) => [each]) : [all];
}
