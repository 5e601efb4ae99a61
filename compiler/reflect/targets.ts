// Finds what each `@reflect` tag applies to. It goes by the comments themselves, because the compiler attaches
// none to an expression such as a callback.

import { misplacedReflect } from "../diagnostics/catalogue/reflection.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import { ts } from "../typescript.js";
import { walk } from "../walk.js";

export type Closure = ts.ArrowFunction | ts.FunctionExpression | ts.FunctionDeclaration;
export type NamedType = ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.EnumDeclaration;
export type ReflectTarget = ts.ClassLikeDeclaration | Closure | NamedType;

/** At the start of a line of the comment, or after other tags: prose that mentions the tag is not one. */
const TAG = /^(?:[\s/*]*|[\s/*]*@.*\s)@reflect(?![\w/-])/m;

function hasTagAt(text: string, place: number): boolean {
  return [
    ...(ts.getTrailingCommentRanges(text, place) ?? []),
    ...(ts.getLeadingCommentRanges(text, place) ?? []),
  ]
    .map(({ pos, end }) => text.slice(pos, end))
    .some((comment) => comment.startsWith("/**") && TAG.test(comment));
}

/** The outermost node after each comment that has the tag. */
export function taggedNodesIn(file: ts.SourceFile): ts.Node[] {
  const { text } = file;
  const found = new Map<number, ts.Node>();
  walk(file, (node) => {
    if (node === file) return true;
    if (ts.isJsxText(node) || !text.slice(node.pos, node.end).includes("@reflect")) return false;
    const modifiers = (ts.canHaveModifiers(node) && node.modifiers) || [];
    for (const place of [node.pos, ...modifiers.map(({ end }) => end)]) {
      if (!found.has(place) && hasTagAt(text, place)) found.set(place, node);
    }
    return true;
  });
  return [...found.values()];
}

/** The part of a node that a tag above it is meant for. */
function subjectOf(node: ts.Node): ts.Node | undefined {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations[0];
  if (ts.hasOnlyExpressionInitializer(node)) return node.initializer;
  if (ts.isBinaryExpression(node))
    return node.operatorToken.kind === ts.SyntaxKind.EqualsToken ? node.right : undefined;
  if (ts.isCallExpression(node)) {
    // `const total = memoize(() => …)` is about the callback.
    const closures = node.arguments.filter(
      (each) => ts.isArrowFunction(each) || ts.isFunctionExpression(each),
    );
    return closures.length === 1 ? closures[0] : undefined;
  }
  const isWrapper =
    ts.isReturnStatement(node) ||
    ts.isExportAssignment(node) ||
    ts.isExpressionStatement(node) ||
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node);
  return isWrapper ? node.expression : undefined;
}

const misplaced = (subject: string, fix: string): ProblemError =>
  new ProblemError(misplacedReflect({ subject, fix }));

function implementationOf(overload: ts.FunctionDeclaration, checker: ts.TypeChecker): ts.FunctionDeclaration {
  if (!overload.name) throw misplaced("a function declaration with no name", "Give the function a name.");
  const declarations = checker.getSymbolAtLocation(overload.name)?.declarations ?? [];
  return declarations.filter(ts.isFunctionDeclaration).find(({ body }) => body) ?? overload;
}

/** Throws `ProblemError` if the tag fits nothing. */
export function targetOf(tagged: ts.Node, checker: ts.TypeChecker): ReflectTarget {
  for (let node: ts.Node | undefined = tagged; node; node = subjectOf(node)) {
    if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isEnumDeclaration(node))
      return node;
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return node;
    if (ts.isMethodDeclaration(node))
      throw misplaced("a method", "Tag the class, or write the method as a property that holds a function.");
    if (!ts.isClassLike(node) && !ts.isFunctionDeclaration(node)) continue;
    const isDeclared = (each: ts.Node): boolean =>
      Boolean(ts.getCombinedModifierFlags(each as ts.Declaration) & ts.ModifierFlags.Ambient);
    if (ts.findAncestor(node, isDeclared))
      throw misplaced("something that is only declared", "Move the tag to where it is defined.");
    return ts.isFunctionDeclaration(node) ? implementationOf(node, checker) : node;
  }
  throw misplaced(
    "this",
    "Put it directly before a class, a function, an interface, a type alias or an enum.",
  );
}
