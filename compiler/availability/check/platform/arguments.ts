// Platform APIs that are asked for by a value and not by a name: events, tags, patterns and modules.

import { ts } from "../../../typescript.js";
import { BAD_PATTERN, isCaught, isLoadCaught } from "../../guards/try-blocks.js";
import { globalFeature, moduleFeature } from "../../platform/feature.js";
import { elementFeature } from "../../platform/markup.js";
import { builtinModuleOf } from "../../platform/modules.js";
import { patternFeatures, splitLiteral } from "../../platform/patterns.js";
import { constantText, contextualProperties, destructuredType } from "../../references/symbols.js";
import {
  accessKind,
  baseOf,
  isAccess,
  isAmbient,
  isCallTo,
  nameOf,
  unwrapped,
} from "../../references/syntax.js";
import type { FileCheck } from "../file-check.js";
import { judgeFeatures } from "./judge-feature.js";
import { checkOptions } from "./options.js";

type Call = ts.CallExpression | ts.NewExpression;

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
  if (features.isGlobal(callee)) judgeFeatures(check, argument, [globalFeature(`on${event}`)]);
}

export function checkPlatformCall(check: FileCheck, call: Call): void {
  const { checker, candidates, features } = check.analysis;
  const callee = unwrapped(call.expression);
  const name = nameOf(callee) ?? "";
  const [first, second] = call.arguments ?? [];
  if (ts.isNewExpression(call) && candidates.lacking.all.has(name) && !isCaught(call))
    judgeFeatures(check, callee, [features.constructorOf(callee)]);
  if (!first) return;
  if (callee.kind === ts.SyntaxKind.ImportKeyword || isCallTo(call, "require")) {
    if (!isLoadCaught(call)) checkModule(check, first);
  } else if (name === "RegExp" && features.isGlobal(callee)) {
    const [pattern = "", flags = ""] = [first, second].map((each) => constantText(checker, each));
    if (!isCaught(call, BAD_PATTERN)) judgeFeatures(check, first, patternFeatures(pattern, flags));
  } else if (name === "addEventListener") checkEvent(check, callee, first);
  else if (name === "createElement" && ts.isStringLiteralLike(first))
    judgeFeatures(check, first, [elementFeature(first.text)]);
  checkOptions(check, call);
}

/** Constructing a subclass constructs its base, which some built-ins allowed only long after they came. */
export function checkPlatformBase(check: FileCheck, node: ts.ClassLikeDeclaration): void {
  const { candidates, features } = check.analysis;
  const heritage = baseOf(node);
  const base = heritage && unwrapped(heritage.expression);
  if (base && candidates.lacking.all.has(nameOf(base) ?? "") && !isAmbient(node))
    judgeFeatures(check, base, [features.constructorOf(base)]);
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
  if (!candidates.lacks.has("asyncIterator") || isCaught(expression)) return;
  judgeFeatures(
    check,
    expression,
    features.memberOfType(checker.getTypeAtLocation(expression), "@@asyncIterator"),
  );
}
