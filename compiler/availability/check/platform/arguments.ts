// Platform APIs that are asked for by a value and not by a name: events, options, patterns and modules.

import { ts } from "../../../typescript.js";
import { type Feature, globalFeature, moduleFeature, optionFeature } from "../../platform/feature.js";
import { builtinModuleOf } from "../../platform/modules.js";
import { patternFeatures, splitLiteral } from "../../platform/patterns.js";
import {
  constantOf,
  constantText,
  contextualProperties,
  destructuredType,
} from "../../references/symbols.js";
import { accessKind, isAccess, isCallTo, nameOf, unwrapped } from "../../references/syntax.js";
import type { FileCheck } from "../file-check.js";
import { judgeFeatures } from "./judge-feature.js";

type Call = ts.CallExpression | ts.NewExpression;

/** Trying is the only feature test that a module or a pattern has. */
function isCaught(call: Call): boolean {
  const scope = ts.findAncestor(call, (node) => {
    const { parent } = node;
    if (isAccess(node) && nameOf(node) === "catch") return true;
    return (
      ts.isFunctionLike(node) ||
      (parent && ts.isTryStatement(parent) && parent.tryBlock === node && !!parent.catchClause)
    );
  });
  return !!scope && !ts.isFunctionLike(scope);
}

export function checkModule(check: FileCheck, specifier: ts.Node | undefined): void {
  const module = specifier && ts.isStringLiteralLike(specifier) && builtinModuleOf(specifier.text);
  if (module && check.analysis.candidates.lacks.has(module))
    judgeFeatures(check, specifier, [moduleFeature(module)]);
}

export function checkPattern(check: FileCheck, literal: ts.RegularExpressionLiteral): void {
  judgeFeatures(check, literal, patternFeatures(...splitLiteral(literal.text)), true);
}

function checkEvent(check: FileCheck, callee: ts.Node, argument: ts.Node): void {
  const { checker, candidates, features } = check.analysis;
  const event = constantText(checker, argument);
  if (!event || !candidates.lacks.get(event)?.some(({ kind }) => kind === "event")) return;
  if (isAccess(callee))
    return judgeFeatures(check, argument, features.member(callee.expression, `on${event}`));
  if (features.isGlobal(callee)) judgeFeatures(check, argument, [globalFeature(`on${event}`) ?? []].flat());
}

function checkOptions(check: FileCheck, call: Call, isKnownCallee: boolean): void {
  const { checker, candidates, features } = check.analysis;
  const callee = unwrapped(call.expression);
  const calleeFeatures = (): Feature[] => {
    const isConstruction = ts.isNewExpression(call) || callee.kind === ts.SyntaxKind.SuperKeyword;
    const constructor =
      isConstruction || nameOf(callee)?.endsWith("Error") ? features.constructorOf(callee) : undefined;
    return constructor ? [constructor] : features.throughConstants(callee);
  };
  for (const argument of (call.arguments ?? []).map(unwrapped)) {
    const held =
      isKnownCallee && ts.isIdentifier(argument) ? constantOf(checker, argument)?.initializer : undefined;
    const options = unwrapped(held ?? argument);
    for (const property of ts.isObjectLiteralExpression(options) ? options.properties : []) {
      const name = nameOf(property) ?? "";
      if (!candidates.lacks.get(name)?.some((lack) => lack.callee)) continue;
      judgeFeatures(
        check,
        held ? argument : property,
        calleeFeatures().flatMap((each) => optionFeature(each, name) ?? []),
      );
    }
  }
}

export function checkPlatformCall(check: FileCheck, call: Call): void {
  const { checker, candidates, features } = check.analysis;
  const callee = unwrapped(call.expression);
  const name = nameOf(callee) ?? "";
  const [first, second] = call.arguments ?? [];
  if (ts.isNewExpression(call) && candidates.lacking.all.has(name))
    judgeFeatures(check, callee, [features.constructorOf(callee) ?? []].flat());
  if (!first) return;
  if (callee.kind === ts.SyntaxKind.ImportKeyword || isCallTo(call, "require")) {
    if (!isCaught(call)) checkModule(check, first);
  } else if (name === "RegExp" && features.isGlobal(callee)) {
    const [pattern = "", flags = ""] = [first, second].map((each) => constantText(checker, each));
    if (!isCaught(call)) judgeFeatures(check, first, patternFeatures(pattern, flags));
  } else if (name === "addEventListener") checkEvent(check, callee, first);
  checkOptions(check, call, candidates.callees.has(name) || name.endsWith("Error"));
}

/** An option of one of Node's functions, or a property that an assignment takes apart. */
export function checkPlatformKey(check: FileCheck, node: ts.ObjectLiteralElementLike): void {
  const { checker, candidates, features } = check.analysis;
  const name = nameOf(node) as string;
  if (accessKind(node.parent) === "write")
    return judgeFeatures(check, node, features.memberOfType(destructuredType(checker, node.parent), name));
  const isNodeOption = candidates.lacks.get(name)?.some(({ owner }) => /^node:.*\./.test(owner));
  if (isNodeOption && ts.isCallOrNewExpression(node.parent.parent))
    judgeFeatures(
      check,
      node,
      contextualProperties(checker, node).flatMap((each) => features.declared(each) ?? []),
    );
}

export function checkAsyncLoop(check: FileCheck, { expression }: ts.ForOfStatement): void {
  const { checker, candidates, features } = check.analysis;
  if (!candidates.lacks.has("asyncIterator")) return;
  judgeFeatures(
    check,
    expression,
    features.memberOfType(checker.getTypeAtLocation(expression), "@@asyncIterator"),
  );
}
