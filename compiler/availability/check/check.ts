// One walk over a file. A name goes to the checker only if it is among the candidates.

import { ts } from "../../typescript.js";
import { walk } from "../../walk.js";
import type { Analysis } from "../analysis.js";
import { annotatedNodes } from "../attributes/doc-comments.js";
import { windowOnlyNames } from "../platform/feature.js";
import { isAccess, isReference, nameOf, unwrapped } from "../references/syntax.js";
import { checkAttributes, checkHeir } from "./declarations/declaration-rules.js";
import { checkKey, checkReference } from "./declarations/declaration-uses.js";
import { FileCheck, type FixableFinding } from "./file-check.js";
import { isNote, type PolyfillTest } from "./finding.js";
import { checkGuard } from "./guard-rules.js";
import {
  checkImplicitSuper,
  checkKeyPath,
  checkSuperCall,
  checkWitness,
} from "./declarations/implicit-uses.js";
import {
  checkAsyncLoop,
  checkModule,
  checkPattern,
  checkPlatformBase,
  checkPlatformCall,
  checkPlatformKey,
} from "./platform/arguments.js";
import { checkElement } from "./platform/markup.js";
import { checkPlatformName } from "./platform/names.js";
import { checkStrayAttributes, suppressedLines } from "./comments.js";

const isMemberUse = (node: ts.Node): boolean =>
  isAccess(node) ||
  ts.isQualifiedName(node) ||
  (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken) ||
  (ts.isExportSpecifier(node) && !!node.parent.parent.moduleSpecifier);

const isKey = (node: ts.Node): node is ts.ObjectLiteralElementLike | ts.JsxAttribute =>
  ts.isJsxAttribute(node) || (ts.isObjectLiteralElement(node) && ts.isObjectLiteralExpression(node.parent));

/** An import that brings in no name, or an export of all of them. */
const isWholeModule = (node: ts.Node): node is ts.ImportDeclaration | ts.ExportDeclaration =>
  (ts.isImportDeclaration(node) && !node.importClause) ||
  (ts.isExportDeclaration(node) && !node.exportClause && !node.isTypeOnly);

function checkNames(check: FileCheck, names: readonly ts.Node[]): void {
  const { annotated, lacking } = check.analysis.candidates;
  // Only code that says so, or a target that does, runs in a worker.
  const windowOnly = /available.*worker/i.test(check.file.text) ? windowOnlyNames() : undefined;
  const reported = new Set<ts.Node>();
  // Backwards, so that a receiver comes before its member.
  for (const node of names.toReversed()) {
    const name = nameOf(node) ?? "";
    const scope = ts.isIdentifier(node) ? "bare" : "all";
    if (lacking[scope].has(name) || windowOnly?.has(name)) checkPlatformName(check, node);
    if (!annotated[scope].has(name) || ts.isExportAssignment(node.parent)) continue;
    const receiver = isAccess(node)
      ? unwrapped(node.expression)
      : ts.isQualifiedName(node)
        ? node.left
        : node;
    const isReceiverReported = reported.has(ts.isNewExpression(receiver) ? receiver.expression : receiver);
    if (checkReference(check, node, isReceiverReported) || isReceiverReported) reported.add(node);
  }
}

function checkNode(check: FileCheck, node: ts.Node): void {
  const { annotated, lacking, lacks } = check.analysis.candidates;
  if (ts.isCallOrNewExpression(node)) {
    if (lacks.size > 0) checkPlatformCall(check, node);
    if (!ts.isCallExpression(node)) return;
    if (node.expression.kind === ts.SyntaxKind.SuperKeyword) checkSuperCall(check, node);
    checkGuard(check, node);
    checkWitness(check, node);
  } else if (isKey(node)) {
    const name = nameOf(node) ?? "";
    if (annotated.all.has(name)) checkKey(check, node);
    if (lacking.all.has(name) && !ts.isJsxAttribute(node)) checkPlatformKey(check, node);
  } else if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) {
    checkHeir(check, node);
    if (!ts.isClassLike(node)) return;
    checkImplicitSuper(check, node);
    checkPlatformBase(check, node);
  } else if (ts.isStringLiteralLike(node)) checkKeyPath(check, node);
  else if (lacks.size === 0) return;
  else if (ts.isJsxOpeningLikeElement(node)) checkElement(check, node);
  else if (ts.isRegularExpressionLiteral(node)) checkPattern(check, node);
  else if (ts.isForOfStatement(node) && node.awaitModifier) checkAsyncLoop(check, node);
  else if (isWholeModule(node)) checkModule(check, node.moduleSpecifier);
}

/** In source order, without those that a comment suppresses. */
export function checkFile(
  file: ts.SourceFile,
  analysis: Analysis,
  isSupplied?: PolyfillTest,
): FixableFinding[] {
  const check = new FileCheck(file, analysis, isSupplied);
  const names: ts.Node[] = [];
  const annotated = annotatedNodes(file);
  for (const node of annotated) checkAttributes(check, node);
  checkStrayAttributes(check, annotated);
  walk(file, (node) => {
    if (ts.isIdentifier(node) ? isReference(node) : isMemberUse(node)) names.push(node);
    else checkNode(check, node);
  });
  checkNames(check, names);

  const suppressed = suppressedLines(check);
  const byPlace = new Map<string, FixableFinding>();
  for (const finding of check.findings) {
    const { code, location } = finding.diagnostic;
    if (finding.subject && suppressed.has(location.line)) continue;
    byPlace.set(`${location.line}:${location.column} ${code}`, finding);
  }
  const sorted = [...byPlace.values()].sort(
    ({ diagnostic: { location: a } }, { diagnostic: { location: b } }) =>
      a.line - b.line || a.column - b.column,
  );
  // A note is given once in a file.
  const noted = new Set<string | undefined>();
  return sorted.filter(
    ({ diagnostic, subject }) => !isNote(diagnostic) || (!noted.has(subject) && noted.add(subject)),
  );
}
