// Names that stand for platform APIs, and the ways of writing one that are safe where it is missing.

import { ts } from "../../../typescript.js";
import { isInHasSymbol } from "../../guards/guard-calls.js";
import { isCaught, isTried } from "../../guards/try-blocks.js";
import type { Feature } from "../../platform/feature.js";
import { guardedArgument } from "../../guards/presence-tests.js";
import { symbolOf } from "../../references/symbols.js";
import {
  accessKind,
  callOf,
  identifiersIn,
  isAccess,
  isAssignment,
  isConstant,
  isErased,
  isOnlyTested,
  isReference,
  nameOf,
  unwrapped,
  wrapped,
} from "../../references/syntax.js";
import type { FileCheck } from "../file-check.js";
import { judgeFeatures } from "./judge-feature.js";

/** Assigning to a global, a static, a prototype or a method supplies it. Assigning to an instance's field uses it. */
function isPolyfill(check: FileCheck, node: ts.Node, [{ id }]: readonly Feature[]): boolean {
  if (accessKind(node) !== "write" || id.startsWith("event:")) return false;
  if (!id.includes("#") || !isAccess(node) || nameOf(unwrapped(node.expression)) === "prototype") return true;
  // An error's `cause` is a plain property.
  if (id === "Error#cause") return true;
  const { parent } = wrapped(node);
  return (
    isAssignment(parent) &&
    check.analysis.checker.getTypeAtLocation(parent.right).getCallSignatures().length > 0
  );
}

const isTest = (check: FileCheck, node: ts.Node): boolean =>
  isOnlyTested(node) ||
  isInHasSymbol(node, check.analysis) ||
  guardedArgument(check.analysis.checker, wrapped(node).parent) === wrapped(node);

/** `error.cause` is undefined where it is missing, and its type says as much. */
function isOptionalValue({ analysis: { checker } }: FileCheck, node: ts.Node): boolean {
  const { parent } = wrapped(node);
  if (wrapped(node) !== node || accessKind(node) !== "read" || isAccess(parent) || callOf(node)) return false;
  return !!((symbolOf(checker, node)?.flags ?? 0) & ts.SymbolFlags.Optional);
}

/** Where a symbol is missing, a member that is defined under it gets the key "undefined", and nothing looks for it. */
function isDefinedKey(node: ts.Node, [{ id }]: readonly Feature[]): boolean {
  const { parent } = wrapped(node);
  const isAssigned = ts.isElementAccessExpression(parent) && accessKind(parent) === "write";
  return /^Symbol\.(?:async)?dispose$/i.test(id) && (ts.isComputedPropertyName(parent) || isAssigned);
}

/**
 * The uses of a variable that holds this value, if one of them tests it. A constant's are then judged in its place. No
 * guard is followed through a `let`, so its test is taken to cover them all.
 */
function usesOfTestedVariable(check: FileCheck, node: ts.Node): ts.Node[] | undefined {
  const { checker } = check.analysis;
  const holder = ts.isBindingElement(node) ? node : wrapped(node).parent;
  const isVariable = ts.isVariableDeclaration(holder) || ts.isBindingElement(holder);
  if (!isVariable || !ts.isIdentifier(holder.name)) return undefined;
  const { text } = holder.name;
  const uses = identifiersIn(check.file, (name) => name === text).filter(
    (each) => isReference(each) && !isErased(each) && symbolOf(checker, each)?.valueDeclaration === holder,
  );
  if (!uses.some((each) => isTest(check, each))) return undefined;
  return isConstant(holder) ? uses.filter((each) => !isTest(check, each)) : [];
}

/** For a name, a property access, a destructured property or a re-export. */
export function checkPlatformName(check: FileCheck, node: ts.Node): void {
  const { features: resolver } = check.analysis;
  const features = isErased(node) ? [] : resolver.of(node);
  if (features.length === 0 || isInHasSymbol(node, check.analysis)) return;
  // Any reading of a missing global throws, except by `typeof`.
  if (resolver.isGlobal(node)) {
    if (!ts.isTypeOfExpression(wrapped(node).parent) && !isPolyfill(check, node, features) && !isCaught(node))
      judgeFeatures(check, node, features);
    return;
  }
  if (isDefinedKey(node, features)) return;
  const hasDefault = ts.isBindingElement(node) && node.initializer;
  if (hasDefault || isTest(check, node) || isOptionalValue(check, node) || isPolyfill(check, node, features))
    return;
  for (const use of usesOfTestedVariable(check, node) ?? [node])
    if (!isTried(use)) judgeFeatures(check, use, features);
}
