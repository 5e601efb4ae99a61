// The emitters write JavaScript. This makes it TypeScript that passes the strictest options,
// so that a generated module needs no `@ts-nocheck` and a stale one fails to compile.

import MagicString from "magic-string";
import type { CodeStyle } from "./facts.js";
import { ts } from "../typescript.js";
import { removeDeadCode } from "./dead-code.js";

function isRead(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isBinaryExpression(parent) && parent.left === node)
    return parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken;
  return (parent as { name?: ts.Node }).name !== node;
}

const namesIn = (name: ts.BindingName): ts.Identifier[] =>
  ts.isIdentifier(name)
    ? [name]
    : [...name.elements].flatMap((each) => (ts.isBindingElement(each) ? namesIn(each.name) : []));

function declares(scope: ts.Node, name: string): boolean {
  const lists = ts.isBlock(scope)
    ? scope.statements.filter(ts.isVariableStatement).map((each) => each.declarationList)
    : [(scope as Partial<ts.ForStatement>).initializer ?? []].flat().filter(ts.isVariableDeclarationList);
  const declarations = [
    ...lists.flatMap((list) => [...list.declarations]),
    ...(ts.isFunctionLike(scope) ? scope.parameters : []),
  ];
  return declarations.some((each) => namesIn(each.name).some(({ text }) => text === name));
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
  if (ts.isFunctionExpression(node)) edits.appendLeft(parameters.pos, "this: any, ");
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
  if (ts.isCatchClause(list)) return;
  const statement = list.parent;
  const isEach = ts.isForOfStatement(statement) || ts.isForInStatement(statement);
  if (!isEach && !(ts.isForStatement(statement) && initializer)) edits.appendLeft(name.end, ": any");
  if (ts.isSourceFile(statement.parent)) return;
  const scope = ts.isVariableStatement(statement) ? statement.parent : statement;
  for (const unread of namesIn(name).filter(({ text }) => !isReadIn(scope, text))) {
    if (isEach) edits.appendRight(unread.getStart(), "_");
    else if (ts.isVariableStatement(statement)) edits.appendLeft(statement.end, ` void ${unread.text};`);
  }
}

/** tsc would call the code after it unreachable. */
function isConstantCondition({ kind, parent }: ts.Node): boolean {
  if (kind !== ts.SyntaxKind.TrueKeyword && kind !== ts.SyntaxKind.FalseKeyword) return false;
  if (ts.isBinaryExpression(parent)) return /^(&&|\|\|)$/.test(parent.operatorToken.getText());
  return (
    ts.isParenthesizedExpression(parent) || ts.isPrefixUnaryExpression(parent) || ts.isIfStatement(parent)
  );
}

/** `instanceof`, like `Array.isArray`, would narrow an `any` to a type that lacks the fields which are read next. */
const classTestedBy = (node: ts.Node): ts.Node | undefined =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword
    ? node.right
    : undefined;

const parse = (code: string): ts.SourceFile =>
  ts.createSourceFile("definition.js", code, ts.ScriptTarget.ESNext, true);

function withoutDeadCode(code: string): ts.SourceFile {
  const [file, edits] = [parse(code), new MagicString(code)];
  removeDeadCode(file, edits);
  return edits.hasChanged() ? parse(edits.toString()) : file;
}

/** Adds the free names that the code may read to `names`. */
export function annotate(pieces: readonly string[], style: CodeStyle, names: Set<string>): string[] {
  const files = pieces.map(withoutDeadCode);
  const functions = files.flatMap(({ statements }) => statements.filter(ts.isFunctionDeclaration));
  const arities = new Map(functions.map(({ name, parameters }) => [name?.text, parameters.length]));
  // Emitted functions leave out arguments and pass spare ones, and the project's `lib` may be older than ours.
  const loosened = ({
    expression: callee,
    arguments: { length },
  }: ts.CallExpression): ts.Node | undefined => {
    if (ts.isIdentifier(callee)) return (arities.get(callee.text) ?? length) === length ? undefined : callee;
    return ts.isPropertyAccessExpression(callee) && /^(?:hasOwn|isArray)$/.test(callee.name.text)
      ? callee.expression
      : undefined;
  };
  return files.map((file) => {
    const edits = new MagicString(file.text);
    const visit = (node: ts.Node): void => {
      ts.forEachChild(node, visit);
      const loose = ts.isCallExpression(node) ? loosened(node) : classTestedBy(node);
      if (loose) edits.appendRight(loose.getStart(), "(").appendLeft(loose.end, " as any)");
      else if (ts.isIdentifier(node) && isRead(node)) names.add(node.text);
      else if (ts.isFunctionLike(node)) annotateFunction(node as ts.FunctionLikeDeclaration, edits);
      else if (ts.isVariableDeclaration(node)) annotateVariable(node, edits);
      else if (isConstantCondition(node))
        edits.update(node.getStart(), node.end, `(${node.getText()} as boolean)`);
      else if (ts.isBigIntLiteral(node) && !style.hasBigintLiterals) {
        names.add("BigInt");
        edits.update(node.getStart(), node.end, `BigInt("${node.text.slice(0, -1)}")`);
      }
    };
    visit(file);
    return edits.toString();
  });
}
