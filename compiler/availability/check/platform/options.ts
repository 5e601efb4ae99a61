// The parts of a call that the data lists as features: a parameter, an option, and an option's value or field.

import { ts } from "../../../typescript.js";
import { type Feature, instanceFeature, optionFeature, parameterFeature } from "../../platform/feature.js";
import { constantOf, constantTexts } from "../../references/symbols.js";
import { isAccess, isLogical, isUndefined, nameOf, unwrapped } from "../../references/syntax.js";
import type { FileCheck } from "../file-check.js";
import { judgeFeatures } from "./judge-feature.js";

type Call = ts.CallExpression | ts.NewExpression;

/** The properties that an object may have: through constants, spreads and both sides of a choice. */
function propertiesOf(
  checker: ts.TypeChecker | undefined,
  expression: ts.Node | undefined,
  seen = new Set<ts.Node>(),
): ts.ObjectLiteralElementLike[] {
  const node = expression && unwrapped(expression);
  if (!node || seen.has(node)) return [];
  const below = (each: ts.Node | undefined) => propertiesOf(checker, each, seen.add(node));
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(below);
  if (isLogical(node)) return [node.left, node.right].flatMap(below);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.flatMap((each) => (ts.isSpreadAssignment(each) ? below(each.expression) : each));
  const constant = checker && constantOf(checker, node);
  return constant && ts.isVariableDeclaration(constant) ? below(constant.initializer) : [];
}

function calleeFeatures({ analysis: { features } }: FileCheck, call: Call): Feature[] {
  const callee = unwrapped(call.expression);
  // `Error(…)` and `Intl.NumberFormat(…)` construct without `new`.
  const isConstruction =
    ts.isNewExpression(call) ||
    callee.kind === ts.SyntaxKind.SuperKeyword ||
    /^[A-Z]/.test(nameOf(callee) ?? "");
  const constructor = isConstruction ? features.constructorOf(callee) : undefined;
  const own = constructor ? [constructor] : features.throughConstants(callee);
  // The global object has these from EventTarget, so the data does not list them as globals.
  const name = nameOf(callee) ?? "";
  const isInherited =
    own.length === 0 &&
    /^(?:add|remove)EventListener$/.test(name) &&
    (isAccess(callee) ? features.isGlobalObject(callee.expression) : features.isGlobal(callee));
  return isInherited ? [instanceFeature(["EventTarget"], name) as Feature] : own;
}

/** What a property may ask for besides its own name: the strings that it may hold, and the keys of its object. */
function detailsOf(checker: ts.TypeChecker, property: ts.ObjectLiteralElementLike): string[] {
  const value = ts.isPropertyAssignment(property) ? property.initializer : property.name;
  return [
    ...constantTexts(checker, value),
    ...propertiesOf(checker, value).flatMap((key) => nameOf(key) ?? []),
  ];
}

function checkProperties(
  check: FileCheck,
  call: Call,
  argument: ts.Expression,
  isKnownCallee: boolean,
): void {
  const { checker, candidates } = check.analysis;
  for (const property of propertiesOf(isKnownCallee ? checker : undefined, argument)) {
    const name = nameOf(property) ?? "";
    if (!candidates.lacks.get(name)?.some((lack) => lack.callee)) continue;
    // A getter is the feature test for an option: it runs only where the option is read.
    if (
      ts.isGetAccessor(property) ||
      (ts.isPropertyAssignment(property) && isUndefined(property.initializer))
    )
      continue;
    const features = calleeFeatures(check, call).flatMap((callee) => [
      optionFeature(callee, name),
      ...detailsOf(checker, property).map((detail) => optionFeature(callee, name, detail)),
    ]);
    const isInCall = !!ts.findAncestor(property, (each) => each === argument);
    judgeFeatures(check, isInCall ? property : argument, features);
  }
}

/** The data names a parameter as the standard does, and so does the library, but for some that it calls `arg`. */
function checkParameters(check: FileCheck, call: Call, given: readonly ts.Expression[]): void {
  const { checker } = check.analysis;
  const callees = calleeFeatures(check, call);
  const parameters = callees.length > 0 ? checker.getResolvedSignature(call)?.parameters : undefined;
  given.forEach((argument, index) => {
    if (isUndefined(argument) || ts.isSpreadElement(argument)) return;
    const declared = parameters?.[index]?.name ?? "";
    const name = declared === "arg" ? "options" : declared;
    const features = callees.flatMap((callee) => parameterFeature(callee, name) ?? []);
    // A flag in the place of an object of options is the older form.
    if (features.length > 0 && name === "options") {
      const { flags } = checker.getNonNullableType(checker.getTypeAtLocation(argument));
      if (flags & (ts.TypeFlags.BooleanLike | ts.TypeFlags.Any)) return;
    }
    judgeFeatures(check, argument, features);
  });
}

export function checkOptions(check: FileCheck, call: Call): void {
  const { callees, lacks } = check.analysis.candidates;
  const name = nameOf(unwrapped(call.expression)) ?? "";
  const given = call.arguments ?? ([] as readonly ts.Expression[]);
  const isKnownCallee =
    callees.has(name) || name.endsWith("Error") || call.expression.kind === ts.SyntaxKind.SuperKeyword;
  for (const argument of given) checkProperties(check, call, argument, isKnownCallee);
  if (callees.has(name) && lacks.get(name)?.some((lack) => given.length > (lack.position ?? Infinity)))
    checkParameters(check, call, given);
}
