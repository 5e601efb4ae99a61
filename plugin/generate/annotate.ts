// The emitters write JavaScript. This makes one of their declarations TypeScript that passes the strictest options,
// so that a generated module needs no `@ts-nocheck` and a stale one fails to compile.

import MagicString from "magic-string";
import type { CodeStyle } from "../../compiler/generate/code-style.js";
import { ts } from "../../compiler/typescript.js";

function isRead(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isBinaryExpression(parent) && parent.left === node)
    return parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken;
  return (parent as { name?: ts.Node }).name !== node;
}

function declares(scope: ts.Node, name: string): boolean {
  const variables = ts.isBlock(scope)
    ? scope.statements
        .filter(ts.isVariableStatement)
        .flatMap((each) => [...each.declarationList.declarations])
    : [];
  return [...variables, ...(ts.isFunctionLike(scope) ? scope.parameters : [])].some(
    (each) => ts.isIdentifier(each.name) && each.name.text === name,
  );
}

function isReadIn(scope: ts.Node, name: string): boolean {
  const reads = (node: ts.Node): boolean | undefined =>
    ts.isIdentifier(node)
      ? node.text === name && isRead(node)
      : !declares(node, name) && ts.forEachChild(node, reads);
  return ts.forEachChild(scope, reads) === true;
}

function annotateFunction(node: ts.FunctionLikeDeclaration, edits: MagicString): void {
  const { parameters } = node;
  const isBare = edits.original[parameters.pos - 1] !== "(" || parameters.pos === node.pos;
  if (isBare) edits.appendRight(parameters[0].getStart(), "(");
  for (const { name } of parameters) {
    if (ts.isIdentifier(name) && !isReadIn(node, name.text)) edits.appendRight(name.getStart(), "_");
    edits.appendLeft(name.end, ": any");
  }
  if (isBare) edits.appendLeft(parameters.end, ")");
  else edits.appendLeft(edits.original.indexOf(")", parameters.end) + 1, ": any");
}

function annotateVariable(
  { name, initializer, parent: list }: ts.VariableDeclaration,
  edits: MagicString,
): void {
  const statement = list.parent;
  if (ts.isCatchClause(list) || ts.isForOfStatement(statement) || ts.isForInStatement(statement)) return;
  if (!ts.isForStatement(statement) || !initializer) edits.appendLeft(name.end, ": any");
  if (!ts.isVariableStatement(statement) || !ts.isIdentifier(name)) return;
  if (!ts.isSourceFile(statement.parent) && !isReadIn(statement.parent, name.text))
    edits.appendLeft(statement.end, ` void ${name.text};`);
}

/** Adds the free names that the code may read to `names`. */
export function annotate(code: string, style: CodeStyle, names: Set<string>): string {
  const edits = new MagicString(code);
  const visit = (node: ts.Node): void => {
    ts.forEachChild(node, visit);
    if (ts.isIdentifier(node) && isRead(node)) names.add(node.text);
    else if (ts.isFunctionLike(node)) annotateFunction(node as ts.FunctionLikeDeclaration, edits);
    else if (ts.isVariableDeclaration(node)) annotateVariable(node, edits);
    else if (ts.isBigIntLiteral(node) && !style.hasBigintLiterals) {
      names.add("BigInt");
      edits.update(node.getStart(), node.end, `BigInt("${node.text.slice(0, -1)}")`);
    }
  };
  visit(ts.createSourceFile("definition.js", code, ts.ScriptTarget.ESNext, true));
  return edits.toString();
}
