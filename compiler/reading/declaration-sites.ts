// Classes, and whatever is tagged `@reflect`.

import { posix } from "node:path";
import { recordsOfClass } from "../conformances/classes.js";
import { conformanceAt } from "../conformances/declared.js";
import { type Diagnostic, ProblemError } from "../diagnostics/diagnostic.js";
import { locationOf, spanOf } from "../diagnostics/location.js";
import { packageOf } from "../project/packages.js";
import { capturesIn } from "../reflect/captures.js";
import { type Closure, type ReflectTarget, taggedNodesIn, targetOf } from "../reflect/targets.js";
import { declaredName } from "../types/declarations.js";
import { symbolOfDeclaration } from "../internals.js";
import { ts } from "../typescript.js";
import type { ClassSite, ClosureSite, FileFacts, TypeSite } from "./facts.js";
import { firstAfterDirectives, isLocalClass } from "./positions.js";
import { type FileContext, scopeAt } from "./scope.js";

const declaredType =
  (declaration: ts.Declaration, { checker, reader }: FileContext) =>
  () =>
    reader.read(checker.getDeclaredTypeOfSymbol(symbolOfDeclaration(declaration)));

const locate = (target: ReflectTarget) => () => locationOf(target.name ?? target);

export const classSiteOf = (declaration: ts.ClassLikeDeclaration, file: FileContext): ClassSite => ({
  kind: "class",
  bodyStart: declaration.members.pos,
  isLocal: isLocalClass(declaration),
  scope: scopeAt(declaration, file),
  location: locate(declaration),
  type: declaredType(declaration, file),
  conformance() {
    const records = recordsOfClass(declaration, file.checker, file.reader);
    return records.length > 0 ? conformanceAt(declaration, records, file.settings) : undefined;
  },
});

function impliedName(closure: Closure): string | undefined {
  if (closure.name) return undefined;
  const isTransparent = (node: ts.Node): boolean =>
    ts.isParenthesizedExpression(node) || ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node);
  const holder = ts.findAncestor(closure.parent, (node) => !isTransparent(node)) as ts.Node;
  if (ts.isExportAssignment(holder)) return "default";
  if (ts.isBinaryExpression(holder)) {
    const isAssignment = holder.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    return isAssignment && ts.isIdentifier(holder.left) ? holder.left.text : undefined;
  }
  return ts.hasOnlyExpressionInitializer(holder) && "text" in holder.name ? holder.name.text : undefined;
}

function hoistingOf(declaration: ts.FunctionDeclaration): ClosureSite["hoisted"] {
  const { parent, name } = declaration;
  const first = firstAfterDirectives((parent as Partial<ts.Block>).statements ?? []) ?? declaration;
  return { name: name?.text as string, blockStart: ts.isSourceFile(parent) ? undefined : first.getStart() };
}

function closureSiteOf(closure: Closure, file: FileContext): ClosureSite {
  const { sourceFile, snapshot, checker, reader } = file;
  const { fileName } = sourceFile;
  return {
    kind: "closure",
    ...spanOf(closure),
    hoisted: ts.isFunctionDeclaration(closure) ? hoistingOf(closure) : undefined,
    impliedName: impliedName(closure),
    scope: scopeAt(closure, file),
    location: locate(closure),
    captures: () =>
      capturesIn(closure, checker, reader.writtenTypes).map(({ name, type, writtenType, at }) => ({
        location: () => locationOf(at),
        read: () => ({ name, type: reader.read(type, writtenType) }),
      })),
    record: (captures) => ({
      name: declaredName(closure) ?? "",
      file: posix.relative(packageOf(fileName, snapshot.inputs)?.folder ?? snapshot.root, fileName),
      line: sourceFile.getLineAndCharacterOfPosition(closure.getStart()).line + 1,
      type: reader.read(checker.getTypeAtLocation(closure)),
      captures,
    }),
  };
}

function siteOf(target: ReflectTarget, file: FileContext): ClassSite | ClosureSite | TypeSite {
  if (ts.isClassLike(target)) return classSiteOf(target, file);
  if (ts.isFunctionLike(target)) return closureSiteOf(target, file);
  return {
    kind: "type",
    scope: scopeAt(file.sourceFile, file),
    location: locate(target),
    type: declaredType(target, file),
  };
}

export function reflectedIn(file: FileContext): ReturnType<FileFacts["reflected"]> {
  const targets = new Set<ReflectTarget>();
  const mistakes: Diagnostic[] = [];
  for (const tagged of taggedNodesIn(file.sourceFile)) {
    try {
      targets.add(targetOf(tagged, file.checker));
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      mistakes.push(...error.problems.map((problem) => ({ ...problem, location: locationOf(tagged) })));
    }
  }
  // Two closures may end at the same place.
  const sorted = [...targets].sort((a, b) => a.end - b.end || b.pos - a.pos);
  return { sites: sorted.map((target) => siteOf(target, file)), mistakes };
}
