// The traces of values, for `typeof` and for the object that a method is called on.
//
// Only a type that someone wrote carries tags. `let to = email` may be given any string later, so where the checker
// infers a variable, a field or a result, the tags are reported instead.

import { ts } from "../../typescript.js";
import { interfaceOf, resolveAlias, typeArgumentsOf } from "../type-queries.js";
import {
  argumentsOf,
  bindingsOfSignature,
  declaredUnder,
  indexedBy,
  propertyNamed,
  resultOf,
} from "./contents.js";
import { type Alternative, type Bindings, tagsWithin, type Trace } from "./trace.js";
import type { Tracer } from "./tracer.js";

type Call = ts.CallExpression | ts.NewExpression | ts.ExpressionWithTypeArguments;

/** Whether its type is spelled out in it, as in `new Box<Email>()` or `[] as Email[]`. */
function saysItsType(node: ts.Expression): boolean {
  if (ts.isAwaitExpression(node) || ts.isParenthesizedExpression(node)) return saysItsType(node.expression);
  return ts.isAssertionExpression(node) || (node as Partial<Call>).typeArguments !== undefined;
}

const reported = (type: ts.Type, sources: readonly Trace[], tracer: Tracer): readonly Alternative[] =>
  tracer.lost(type, tagsWithin(sources.flatMap((each) => each.alternatives)), "inferred").alternatives;

/** Of a variable or a field that has no annotation. */
export function inferredFrom(declaration: ts.Declaration, type: ts.Type, tracer: Tracer): Trace {
  const { checker } = tracer;
  return tracer.ofValue(declaration, "value", type, () => {
    if (ts.isGetAccessor(declaration)) return returnedBy(declaration, type, tracer).alternatives;
    if (ts.isShorthandPropertyAssignment(declaration)) {
      const variable = checker.getShorthandAssignmentValueSymbol(declaration);
      return reported(type, variable ? [traceOfVariable(variable, tracer)] : [], tracer);
    }
    const { initializer } = declaration as ts.VariableDeclaration;
    if (!initializer) return [];
    const trace = traceOfExpression(initializer, tracer);
    const isConstant =
      ts.isVariableDeclaration(declaration) && ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
    return isConstant || saysItsType(initializer) ? trace.alternatives : reported(type, [trace], tracer);
  });
}

/** Of a function that has no return type. */
export function returnedBy(declaration: ts.SignatureDeclaration, type: ts.Type, tracer: Tracer): Trace {
  return tracer.ofValue(declaration, "result", type, () => {
    const { body } = declaration as ts.ArrowFunction;
    const results: ts.Expression[] = [];
    const visit = (node: ts.Node): void => {
      if (ts.isReturnStatement(node) && node.expression) results.push(node.expression);
      else if (!ts.isFunctionLike(node) && !ts.isExpression(node)) ts.forEachChild(node, visit);
    };
    if (body && ts.isBlock(body)) visit(body);
    else if (body) results.push(body);
    return reported(
      type,
      results.map((each) => traceOfExpression(each, tracer)),
      tracer,
    );
  });
}

function traceOfVariable(written: ts.Symbol, tracer: Tracer): Trace {
  const symbol = resolveAlias(written, tracer.checker);
  const type = tracer.checker.getTypeOfSymbol(symbol);
  const { valueDeclaration: declaration } = symbol;
  if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isParameter(declaration)))
    return tracer.table.bare(type);
  return declaration.type
    ? tracer.as(type, tracer.of(declaration.type))
    : inferredFrom(declaration, type, tracer);
}

function ofName(
  node: ts.Identifier | ts.QualifiedName | ts.PropertyAccessExpression,
  tracer: Tracer,
): readonly Alternative[] {
  const symbol = tracer.checker.getSymbolAtLocation(node);
  if (!symbol) return [];
  if (ts.isIdentifier(node) || !(symbol.flags & ts.SymbolFlags.ClassMember))
    return traceOfVariable(symbol, tracer).alternatives;
  const owners = ts.isQualifiedName(node)
    ? ofName(node.left, tracer)
    : traceOfExpression(node.expression, tracer).alternatives;
  return tracer
    .flat({ alternatives: owners })
    .flatMap((each) => propertyNamed(each, symbol.escapedName, tracer)?.alternatives ?? []);
}

/** `load<Email>`, with no call. */
function instantiated(
  type: ts.Type,
  written: readonly ts.TypeNode[],
  outer: Bindings | undefined,
  tracer: Tracer,
): Alternative {
  const declaration = type.getCallSignatures().at(-1)?.declaration as ts.SignatureDeclaration | undefined;
  return declaredUnder(type, tracer.bindWritten(declaration?.typeParameters, written, outer), tracer);
}

/** `typeof name` */
export function queriedAlternatives(
  node: ts.TypeQueryNode,
  type: ts.Type,
  bindings: Bindings,
  tracer: Tracer,
): readonly Alternative[] {
  return node.typeArguments
    ? [instantiated(type, node.typeArguments, bindings, tracer)]
    : ofName(node.exprName, tracer);
}

/** What the type parameters of a call's signature stand for, and those of the object that it is a method of. */
export function bindingsOfCall(call: Call, signature: ts.Signature, tracer: Tracer): Bindings {
  const callees = tracer
    .flat(traceOfExpression(call.expression, tracer))
    .filter(({ type }) => type.flags & ts.TypeFlags.StructuredType);
  const outer = callees.length === 1 ? bindingsOfSignature(callees[0], signature, tracer) : [];
  const declaration = signature.declaration as ts.SignatureDeclaration | undefined;
  const own = call.typeArguments ? tracer.bindWritten(declaration?.typeParameters, call.typeArguments) : [];
  return new Map([...outer, ...own]);
}

function ofNew(node: ts.NewExpression, type: ts.Type, tracer: Tracer): readonly Alternative[] {
  const types = typeArgumentsOf(type, tracer.checker);
  const written = node.typeArguments?.map((each) => tracer.of(each)) ?? [];
  const isOwn = interfaceOf(type) && written.every((each, i) => each.type === types[i]);
  if (!isOwn)
    return tracer.lost(type, tagsWithin(written.flatMap((each) => each.alternatives)), "computed")
      .alternatives;
  return [
    tracer.table.holding(type, {
      kind: "arguments",
      traces: types.map((each, i) => written[i] ?? tracer.table.bare(each)),
    }),
  ];
}

function expressionAlternatives(node: ts.Expression, type: ts.Type, tracer: Tracer): readonly Alternative[] {
  const { checker } = tracer;
  const of = (child: ts.Expression): Trace => traceOfExpression(child, tracer);
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return ofName(node, tracer);
  if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type))
    return tracer.of(node.type).alternatives;
  if (
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isAssertionExpression(node)
  )
    return of(node.expression).alternatives;
  if (ts.isAwaitExpression(node)) {
    const isPromise = (each: Alternative): boolean =>
      /^Promise(Like)?$/.test(each.type.getSymbol()?.name ?? "");
    return tracer
      .flat(of(node.expression))
      .flatMap((each) => (isPromise(each) ? (argumentsOf(each, tracer)[0]?.alternatives ?? []) : each));
  }
  if (ts.isElementAccessExpression(node))
    return indexedBy(of(node.expression), checker.getTypeAtLocation(node.argumentExpression), tracer);
  if (ts.isConditionalExpression(node))
    return [...of(node.whenTrue).alternatives, ...of(node.whenFalse).alternatives];
  if (ts.isArrayLiteralExpression(node))
    return reported(
      type,
      node.elements.map((each) => of(ts.isSpreadElement(each) ? each.expression : each)),
      tracer,
    );
  if (ts.isExpressionWithTypeArguments(node))
    return [instantiated(type, node.typeArguments ?? [], undefined, tracer)];
  if (ts.isNewExpression(node)) return ofNew(node, type, tracer);
  const signature = ts.isCallExpression(node) ? checker.getResolvedSignature(node) : undefined;
  return signature
    ? resultOf(signature, bindingsOfCall(node as ts.CallExpression, signature, tracer), tracer).alternatives
    : [];
}

export function traceOfExpression(node: ts.Expression, tracer: Tracer): Trace {
  const type = tracer.checker.getTypeAtLocation(node);
  return tracer.ofValue(node, "value", type, () => expressionAlternatives(node, type, tracer));
}
