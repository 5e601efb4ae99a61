// A call needs the build if the signature that it resolves to ends in `TypeArgument` parameters that it leaves out.
// typeglass's own functions are found the same way as users'.

import { typeArgumentNotLast } from "../diagnostics/catalogue/reflection.js";
import { missingTypeArgument, spreadArguments } from "../diagnostics/catalogue/types.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import { isOwnRuntime } from "../project/own-runtime.js";
import { EMPTY_SCOPE, type Hint, type Hints, type Scope } from "../types/hints.js";
import { instantiate, instantiatingNodeOf } from "../types/internals.js";
import type { Trace } from "../types/tags/trace.js";
import type { Tracer } from "../types/tags/tracer.js";
import { bindingsOfCall } from "../types/tags/values.js";
import { isOwnSymbol, referencedSymbol, typeArgumentsOf } from "../types/type-queries.js";
import { ts } from "../typescript.js";
import { walk } from "../walk.js";
import { type CallNode, carriedType, type TypeCall } from "./call.js";
import { inferredHint, isUninferred } from "./inference.js";
import { writtenScopeOf } from "./written-arguments.js";

function signatureOf(node: CallNode, checker: ts.TypeChecker): ts.Signature | undefined {
  if (!ts.isExpressionWithTypeArguments(node)) return checker.getResolvedSignature(node);
  const signatures = checker.getTypeAtLocation(node).getCallSignatures();
  return signatures.length === 1 ? signatures[0] : undefined;
}

/**
 * In `cast<User>(await response.json())` the arguments can change nothing, and resolving the call would work out their
 * types, and load the DOM for it.
 */
function genericSignatureOf(node: CallNode, checker: ts.TypeChecker) {
  if (!ts.isCallExpression(node) || !node.typeArguments || !ts.isIdentifier(node.expression))
    return undefined;
  const [signature, overload] = checker.getTypeAtLocation(node.expression).getCallSignatures();
  const { typeParameters = [], declaration } = signature ?? {};
  if (
    overload ||
    !declaration ||
    !ts.isFunctionDeclaration(declaration) ||
    !ts.isSourceFile(declaration.parent)
  )
    return undefined;
  if (typeParameters.length !== node.typeArguments.length) return undefined;
  const written = node.typeArguments.map((each) => checker.getTypeFromTypeNode(each));
  return { signature, instantiate: (type: ts.Type) => instantiate(type, typeParameters, written, checker) };
}

/** The number of arguments, or undefined after a spread whose length is not known. */
function argumentCount(node: CallNode, checker: ts.TypeChecker): number | undefined {
  let count = 0;
  for (const argument of ts.isExpressionWithTypeArguments(node) ? [] : (node.arguments ?? [])) {
    const spread = ts.isSpreadElement(argument) ? checker.getTypeAtLocation(argument.expression) : undefined;
    const tuple =
      spread && checker.isTupleType(spread) ? (spread as ts.TupleTypeReference).target : undefined;
    if (spread && tuple?.minLength !== (tuple?.elementFlags.length ?? -1)) return undefined;
    count += tuple?.minLength ?? 1;
  }
  return count;
}

/** After `const loadUser = load<User>`, a call of `loadUser` has nothing left to infer. */
function isInstantiatedAlready(node: CallNode, checker: ts.TypeChecker): boolean {
  const callee = checker.getTypeAtLocation(node.expression).getNonNullableType();
  const signatures = ts.isNewExpression(node) ? callee.getConstructSignatures() : callee.getCallSignatures();
  return signatures.length > 0 && signatures.every((each) => !each.typeParameters);
}

/** `load<User>` is itself rewritten, into a function that passes the type. A class has to stay the class that it is. */
function callsRewrittenFunction(node: CallNode, checker: ts.TypeChecker): boolean {
  if (!ts.isCallExpression(node) || node.typeArguments) return false;
  const callee = checker.getTypeAtLocation(node.expression);
  const origin = instantiatingNodeOf(callee);
  return !!origin && ts.isExpressionWithTypeArguments(origin) && callee.getCallSignatures().length === 1;
}

const calleeName = ({ expression }: CallNode): string =>
  ts.isPropertyAccessExpression(expression) ? expression.name.text : expression.getText().slice(0, 40);

/** The type parameters that the call's own type arguments are for. */
function ownTypeParameters(signature: ts.Signature): readonly ts.TypeParameterDeclaration[] {
  const { declaration } = signature;
  if (!declaration || ts.isJSDocSignature(declaration)) return [];
  if (!ts.isConstructorDeclaration(declaration)) return declaration.typeParameters ?? [];
  // `new Batches<User>()` may resolve to the constructor of a base, whose parameters those arguments are not for.
  const isOwn = signature.getReturnType().symbol?.declarations?.includes(declaration.parent);
  return (isOwn && declaration.parent.typeParameters) || [];
}

/** The X of a parameter that is written as `TypeArgument<X>`. */
function carriedSyntax(parameter: ts.Symbol, checker: ts.TypeChecker): ts.TypeNode | undefined {
  const annotation = (parameter.valueDeclaration as ts.ParameterDeclaration).type;
  const reference = annotation && ts.isUnionTypeNode(annotation) ? annotation.types[0] : annotation;
  const isDirect = reference && isOwnSymbol(referencedSymbol(reference, checker), "TypeArgument");
  return isDirect ? (reference as ts.TypeReferenceNode).typeArguments?.[0] : undefined;
}

/** The syntax that a wanted type came from. Throws `ProblemError` if nothing in the call bears on that type. */
function hintFor(
  { node, signature, given }: { node: CallNode; signature: ts.Signature; given: number },
  carried: ts.TypeNode,
  type: ts.Type,
  checker: ts.TypeChecker,
  hints: Hints,
): Hint | undefined {
  const typeParameters = ownTypeParameters(signature);
  const isInferred =
    !node.typeArguments &&
    !ts.isExpressionWithTypeArguments(node) &&
    node.expression.kind !== ts.SyntaxKind.SuperKeyword &&
    !isInstantiatedAlready(node, checker);
  if (isInferred) {
    const call = { node, signature, typeParameters, given };
    if (isUninferred(call, carried, type, checker, hints))
      throw new ProblemError(missingTypeArgument({ callee: calleeName(node) }));
    const inferred = inferredHint(call, carried, type, checker, hints);
    if (inferred) return inferred;
  }
  const hintUnder = (scope: Scope): Hint | undefined => {
    const hint = hints.of(carried, scope);
    return hint && (hints.bindingOf(hint)?.hint ?? hint);
  };
  const own = hints.bind(
    typeParameters,
    node.typeArguments && { arguments: node.typeArguments, scope: EMPTY_SCOPE },
  );
  if (hints.parametersIn(carried).every((parameter) => own.has(parameter))) return hintUnder(own);
  const hint = hintUnder(writtenScopeOf(node, typeParameters, checker, hints));
  return hint && hints.typeOf(hint) === type ? hint : hintUnder(own);
}

/** In `make<Email>().takes(x)`, the type is written in the expression that the method is called on. */
function receiverTrace(
  node: CallNode,
  signature: ts.Signature,
  carried: ts.TypeNode,
  tracer: Tracer,
): Trace | undefined {
  const own = ownTypeParameters(signature);
  const isOwn = (name: ts.Symbol): boolean => own.some((each) => name.declarations?.includes(each));
  if (!tracer.isNeeded || ts.isNewExpression(node) || tracer.hints.parametersIn(carried).every(isOwn))
    return undefined;
  const trace = tracer.of(carried, bindingsOfCall(node, signature, tracer));
  return trace.isBare ? undefined : trace;
}

export function analyseCall(node: CallNode, tracer: Tracer): TypeCall | undefined {
  const { checker, hints } = tracer;
  const generic = genericSignatureOf(node, checker);
  const signature = generic?.signature ?? signatureOf(node, checker);
  if (!signature) return undefined;
  const { parameters, declaration } = signature;
  const carried = parameters.map((parameter) => {
    const { valueDeclaration } = parameter;
    const isOptional =
      valueDeclaration && ts.isParameter(valueDeclaration) && checker.isOptionalParameter(valueDeclaration);
    const declared = isOptional ? checker.getTypeOfSymbol(parameter) : undefined;
    return declared && carriedType(generic ? generic.instantiate(declared) : declared, checker);
  });
  const given = argumentCount(node, checker);
  const position = Math.max(carried.lastIndexOf(undefined) + 1, given ?? 0);
  // The build adds types only at the end, so one that is left out before another parameter would stay undefined.
  const stranded = parameters.find((_, i) => carried[i] && i >= (given ?? Infinity) && i < position);
  if ((position >= parameters.length && !stranded) || callsRewrittenFunction(node, checker)) return undefined;
  const written = node as Partial<ts.CallExpression>;
  const last = written.arguments?.at(-1);
  // `(...parameters) => load(...parameters)` hands on whatever its own caller was given.
  if (given === undefined && last && ts.isSpreadElement(last)) {
    const items = typeArgumentsOf(checker.getTypeAtLocation(last.expression), checker);
    if (items.some((item) => carriedType(item, checker))) return undefined;
  }

  const isOwn =
    declaration && ts.isFunctionDeclaration(declaration) && isOwnRuntime(declaration.getSourceFile());
  return {
    node,
    api: isOwn ? declaration.name?.text : undefined,
    position,
    given: given ?? 0,
    wanted() {
      if (stranded)
        throw new ProblemError(typeArgumentNotLast({ name: stranded.name, callee: calleeName(node) }));
      if (given === undefined) throw new ProblemError(spreadArguments({ callee: calleeName(node) }));
      return parameters.slice(position).map((parameter, i) => {
        const type = carried[position + i] as ts.Type;
        const syntax = carriedSyntax(parameter, checker);
        const trace = syntax && receiverTrace(node, signature, syntax, tracer);
        return {
          type,
          hint: syntax && hintFor({ node, signature, given }, syntax, type, checker, hints),
          trace: trace?.type === type ? trace : undefined,
        };
      });
    },
  };
}

/** The calls that end at these offsets, outer ones first. */
export function callsEndingAt(file: ts.SourceFile, ends: ReadonlySet<number> | "all"): CallNode[] {
  const found: CallNode[] = [];
  walk(file, (node) => {
    const isInstantiation = ts.isExpressionWithTypeArguments(node) && !ts.isHeritageClause(node.parent);
    if (
      (ts.isCallExpression(node) || ts.isNewExpression(node) || isInstantiation) &&
      (ends === "all" || ends.has(node.end))
    )
      found.push(node);
  });
  return found;
}
