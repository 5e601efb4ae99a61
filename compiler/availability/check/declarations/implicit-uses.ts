// Uses that spell no name of what they use: calls of a base's constructor, key paths and conformances.

import { typeArgumentsOfCall } from "../../../internals.js";
import { ts } from "../../../typescript.js";
import { typeglassName } from "../../references/symbols.js";
import { baseOf, nameOf, unwrapped, wrapped } from "../../references/syntax.js";
import { type FileCheck, hasAttributes } from "../file-check.js";
import { displayName, judgeUse } from "./judge-use.js";
import { signatureUsed } from "./overloads.js";

/** The base's name, if one of its constructors could have attributes. */
function candidateBase(
  { analysis }: FileCheck,
  node: ts.ClassLikeDeclaration | undefined,
): string | undefined {
  const base = node && baseOf(node);
  const name = base && nameOf(unwrapped(base.expression));
  return name && analysis.candidates.annotated.all.has(name) ? name : undefined;
}

export function checkSuperCall(check: FileCheck, call: ts.CallExpression): void {
  const base = candidateBase(check, ts.findAncestor(call, ts.isClassLike));
  const signature = base && signatureUsed(check, call.expression, call);
  if (!signature) return;
  judgeUse(check, {
    node: call.expression,
    name: `the constructor of ${base}`,
    needs: [[signature]],
    ownOnly: true,
  });
}

/** A class with no constructor calls its base's. */
export function checkImplicitSuper(check: FileCheck, node: ts.ClassLikeDeclaration): void {
  const base = candidateBase(check, node);
  if (!base || node.members.some(ts.isConstructorDeclaration)) return;
  const heritage = baseOf(node) as ts.ExpressionWithTypeArguments;
  const signatures = check.analysis.checker.getTypeAtLocation(heritage.expression).getConstructSignatures();
  const needs = [signatures.flatMap(({ declaration }) => declaration ?? [])];
  judgeUse(check, {
    node: heritage,
    name: `the implicit call of ${base}'s constructor`,
    needs,
    ownOnly: true,
  });
}

/** The types whose keys a string may name: in `T["a"]`, in `Pick<T, "a">`, or as an argument typed by keys. */
function rootsOf(checker: ts.TypeChecker, literal: ts.StringLiteralLike): readonly ts.Type[] {
  if (ts.isLiteralTypeNode(literal.parent)) {
    const key = ts.isUnionTypeNode(literal.parent.parent) ? literal.parent.parent : literal.parent;
    const { parent } = key;
    if (ts.isIndexedAccessTypeNode(parent)) return [checker.getTypeAtLocation(parent.objectType)];
    const isPick = ts.isTypeReferenceNode(parent) && nameOf(parent.typeName) === "Pick";
    return isPick && parent.typeArguments ? [checker.getTypeAtLocation(parent.typeArguments[0])] : [];
  }
  const argument = ts.isArrayLiteralExpression(literal.parent) ? literal.parent : literal;
  const call = argument.parent;
  if (!ts.isCallExpression(call)) return [];
  const isGeneric = (each: ts.Signature): boolean =>
    !!each.declaration && !!ts.findAncestor(each.declaration, hasTypeParameters);
  const callee = checker.getTypeAtLocation(call.expression);
  const signature = callee.getCallSignatures().some(isGeneric)
    ? checker.getResolvedSignature(call)
    : undefined;
  const wanted = signature && checker.getContextualType(literal);
  if (!wanted || !(wanted.isUnion() ? wanted.types : [wanted]).some((each) => each.isStringLiteral()))
    return [];
  const receiver = ts.isPropertyAccessExpression(call.expression)
    ? checker.getTypeAtLocation(call.expression.expression)
    : callee;
  return [
    ...typeArgumentsOfCall(signature, checker),
    ...(receiver.aliasTypeArguments ?? (receiver as ts.TypeReference).typeArguments ?? []),
  ].filter(
    (type) => !(type.flags & ts.TypeFlags.StringLike) && !(type.isUnion() && type.types[0].isStringLiteral()),
  );
}

const hasTypeParameters = (node: ts.Node): boolean => !!(node as ts.SignatureDeclaration).typeParameters;

function propertiesAlong(checker: ts.TypeChecker, root: ts.Type, keys: readonly string[]): ts.Symbol[] {
  const properties: ts.Symbol[] = [];
  let type = root;
  for (const key of keys) {
    const property = checker.getNonNullableType(type).getProperty(key);
    if (!property) return [];
    properties.push(property);
    type = checker.getTypeOfSymbol(property);
  }
  return properties;
}

/** A key path such as `"address.zip"` uses each property along it. */
export function checkKeyPath(check: FileCheck, literal: ts.StringLiteralLike): void {
  const { checker, candidates } = check.analysis;
  const keys = literal.text.split(".");
  if (!keys.some((key) => candidates.annotated.all.has(key))) return;
  const paths = rootsOf(checker, literal).map((root) => propertiesAlong(checker, root, keys));
  for (const { name, declarations = [] } of paths.find((path) => path.length > 0) ?? []) {
    if (!declarations.some((each) => hasAttributes(check, each))) continue;
    const needs = [declarations.filter((each) => !ts.isSetAccessor(each))];
    judgeUse(check, { node: literal, name: displayName(name, declarations[0]), needs });
  }
}

/**
 * `witness<P>()` is undefined where the conformance is unavailable, and code that allows for that is right. With a
 * `!` or a cast after it, the code relies on the conformance.
 */
export function checkWitness(check: FileCheck, call: ts.CallExpression): void {
  const { checker, candidates } = check.analysis;
  const [wanted] = call.typeArguments ?? [];
  if (!wanted || candidates.annotatedStatements.length === 0) return;
  const outer = ts.isAwaitExpression(call.parent) ? call.parent : call;
  const isAsserted = ts.findAncestor(outer, (node) => {
    return (
      ts.isNonNullExpression(node) || ts.isAssertionExpression(node) || (node === wrapped(outer) && "quit")
    );
  });
  if (!isAsserted || !/^(?:witness|loadWitness)$/.test(typeglassName(checker, call.expression) ?? "")) return;
  const protocol = checker.getTypeAtLocation(wanted);
  const declared = candidates.annotatedStatements.filter(({ expression }) => {
    if (!ts.isCallExpression(expression) || typeglassName(checker, expression.expression) !== "conform")
      return false;
    const [own] = expression.typeArguments ?? expression.arguments;
    return own && checker.getTypeAtLocation(own) === protocol;
  });
  judgeUse(check, {
    node: call.expression,
    name: `the conformance ${checker.typeToString(protocol)}`,
    needs: [declared],
  });
}
