// A call needs the build if the signature that it resolves to ends in `TypeArgument` parameters that it leaves out.
// typeglass's own functions are found the same way as users'.

import { typeArgumentNotLast } from "../diagnostics/catalogue/reflection.js";
import { missingTypeArgument, spreadArguments } from "../diagnostics/catalogue/types.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import { isOwnRuntime } from "../project/own-runtime.js";
import {
  EMPTY_SCOPE,
  type WrittenType,
  type WrittenTypes,
  type Scope,
} from "../types/syntax/written-types.js";
import { instantiate, instantiatingNodeOf } from "../internals.js";
import type { Trace } from "../types/tracing/trace.js";
import type { Tracer } from "../types/tracing/tracer.js";
import { bindingsOfCall } from "../types/tracing/values.js";
import { isOwnSymbol, referencedSymbol, typeArgumentsOf } from "../types/type-queries.js";
import { ts } from "../typescript.js";
import { walk } from "../walk.js";
import { type CallNode, heldType, type TypeCall } from "./call.js";
import { inferredWrittenType, isUninferred } from "./inference.js";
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
function heldSyntax(parameter: ts.Symbol, checker: ts.TypeChecker): ts.TypeNode | undefined {
  const annotation = (parameter.valueDeclaration as ts.ParameterDeclaration).type;
  const reference = annotation && ts.isUnionTypeNode(annotation) ? annotation.types[0] : annotation;
  const isDirect = reference && isOwnSymbol(referencedSymbol(reference, checker), "TypeArgument");
  return isDirect ? (reference as ts.TypeReferenceNode).typeArguments?.[0] : undefined;
}

/** The syntax that a wanted type came from. Throws `ProblemError` if nothing in the call bears on that type. */
function writtenTypeFor(
  { node, signature, given }: { node: CallNode; signature: ts.Signature; given: number },
  held: ts.TypeNode,
  type: ts.Type,
  checker: ts.TypeChecker,
  writtenTypes: WrittenTypes,
): WrittenType | undefined {
  const typeParameters = ownTypeParameters(signature);
  const isInferred =
    !node.typeArguments &&
    !ts.isExpressionWithTypeArguments(node) &&
    node.expression.kind !== ts.SyntaxKind.SuperKeyword &&
    !isInstantiatedAlready(node, checker);
  if (isInferred) {
    const call = { node, signature, typeParameters, given };
    if (isUninferred(call, held, type, checker, writtenTypes))
      throw new ProblemError(missingTypeArgument({ callee: calleeName(node) }));
    const inferred = inferredWrittenType(call, held, type, checker, writtenTypes);
    if (inferred) return inferred;
  }
  const writtenUnder = (scope: Scope): WrittenType | undefined => {
    const writtenType = writtenTypes.of(held, scope);
    return writtenType && (writtenTypes.bindingOf(writtenType)?.writtenType ?? writtenType);
  };
  const own = writtenTypes.bind(
    typeParameters,
    node.typeArguments && { arguments: node.typeArguments, scope: EMPTY_SCOPE },
  );
  if (writtenTypes.parametersIn(held).every((parameter) => own.has(parameter))) return writtenUnder(own);
  const writtenType = writtenUnder(writtenScopeOf(node, typeParameters, checker, writtenTypes));
  return writtenType && writtenTypes.typeOf(writtenType) === type ? writtenType : writtenUnder(own);
}

/** In `make<Email>().takes(x)`, the type is written in the expression that the method is called on. */
function receiverTrace(
  node: CallNode,
  signature: ts.Signature,
  held: ts.TypeNode,
  tracer: Tracer,
): Trace | undefined {
  const own = ownTypeParameters(signature);
  const isOwn = (name: ts.Symbol): boolean => own.some((each) => name.declarations?.includes(each));
  if (!tracer.isNeeded || ts.isNewExpression(node) || tracer.writtenTypes.parametersIn(held).every(isOwn))
    return undefined;
  const trace = tracer.of(held, bindingsOfCall(node, signature, tracer));
  return trace.isBare ? undefined : trace;
}

export function analyseCall(node: CallNode, tracer: Tracer): TypeCall | undefined {
  const { checker, writtenTypes } = tracer;
  const generic = genericSignatureOf(node, checker);
  const signature = generic?.signature ?? signatureOf(node, checker);
  if (!signature) return undefined;
  const { parameters, declaration } = signature;
  const held = parameters.map((parameter) => {
    const { valueDeclaration } = parameter;
    const isOptional =
      valueDeclaration && ts.isParameter(valueDeclaration) && checker.isOptionalParameter(valueDeclaration);
    const declared = isOptional ? checker.getTypeOfSymbol(parameter) : undefined;
    return declared && heldType(generic ? generic.instantiate(declared) : declared, checker);
  });
  const given = argumentCount(node, checker);
  const position = Math.max(held.lastIndexOf(undefined) + 1, given ?? 0);
  // The build adds types only at the end, so one that is left out before another parameter would stay undefined.
  const stranded = parameters.find((_, i) => held[i] && i >= (given ?? Infinity) && i < position);
  if ((position >= parameters.length && !stranded) || callsRewrittenFunction(node, checker)) return undefined;
  const written = node as Partial<ts.CallExpression>;
  const last = written.arguments?.at(-1);
  // `(...parameters) => load(...parameters)` hands on whatever its own caller was given.
  if (given === undefined && last && ts.isSpreadElement(last)) {
    const items = typeArgumentsOf(checker.getTypeAtLocation(last.expression), checker);
    if (items.some((item) => heldType(item, checker))) return undefined;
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
        const type = held[position + i] as ts.Type;
        const syntax = heldSyntax(parameter, checker);
        const trace = syntax && receiverTrace(node, signature, syntax, tracer);
        return {
          type,
          writtenType:
            syntax && writtenTypeFor({ node, signature, given }, syntax, type, checker, writtenTypes),
          trace: trace?.type === type ? trace : undefined,
        };
      });
    },
  };
}

/** The calls that end at these offsets, outer ones first. */
export function callsEndingAt(file: ts.SourceFile, ends: ReadonlySet<number> | "all"): CallNode[] {
  const found: CallNode[] = [];
  if (ends !== "all" && ends.size === 0) return found;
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
