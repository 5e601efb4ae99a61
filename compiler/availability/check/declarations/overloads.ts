// Which overload a call picks. Asking the checker means inferring the types of the receiver and of every argument, so
// the overloads with attributes are first ruled out by cheaper signs.

import { ts } from "../../../typescript.js";
import { callOf, isAccess, nameOf, unwrapped } from "../../references/syntax.js";
import { type FileCheck, hasAttributes } from "../file-check.js";

type Declaration = ts.SignatureDeclaration | ts.JSDocSignature | undefined;

const isNullish = (type: ts.TypeNode): boolean =>
  type.kind === ts.SyntaxKind.UndefinedKeyword ||
  (ts.isLiteralTypeNode(type) && type.literal.kind === ts.SyntaxKind.NullKeyword);

function takesOnlyFunctions(type: ts.TypeNode | undefined): boolean {
  if (!type) return false;
  if (ts.isParenthesizedTypeNode(type)) return takesOnlyFunctions(type.type);
  if (ts.isUnionTypeNode(type))
    return type.types.every((each) => isNullish(each) || takesOnlyFunctions(each));
  return ts.isFunctionTypeNode(type);
}

const isInstance = (type: ts.Type): boolean =>
  !!(type.flags & ts.TypeFlags.Object && (type.symbol?.flags ?? 0) & ts.SymbolFlags.Class) &&
  type.getCallSignatures().length === 0;

/** An object literal, or an instance of a class that a name holds or a named function is declared to give. */
function isNoFunction(checker: ts.TypeChecker, argument: ts.Expression): boolean {
  if (ts.isIdentifier(argument)) return isInstance(checker.getTypeAtLocation(argument));
  if (ts.isObjectLiteralExpression(argument)) return !argument.properties.some(ts.isSpreadAssignment);
  if (!ts.isCallOrNewExpression(argument) || !ts.isIdentifier(argument.expression)) return false;
  const callee = checker.getTypeAtLocation(argument.expression);
  const signatures = ts.isNewExpression(argument)
    ? callee.getConstructSignatures()
    : callee.getCallSignatures();
  return signatures.length > 0 && signatures.every((each) => isInstance(each.getReturnType()));
}

function mayAccept(checker: ts.TypeChecker, declaration: Declaration, call: ts.CallLikeExpression): boolean {
  const given = ts.isCallOrNewExpression(call)
    ? (call.arguments ?? ([] as readonly ts.Expression[]))
    : undefined;
  if (!given || !declaration || ts.isJSDocSignature(declaration) || given.some(ts.isSpreadElement))
    return true;
  const parameters = declaration.parameters.filter(({ name }) => nameOf(name) !== "this");
  const isRequired = (each: ts.ParameterDeclaration): boolean =>
    !each.questionToken && !each.initializer && !each.dotDotDotToken;
  if (parameters.slice(given.length).some(isRequired)) return false;
  if (given.length > parameters.length && !ts.hasRestParameter(declaration)) return false;
  return !given.some((each, i) => takesOnlyFunctions(parameters[i]?.type) && isNoFunction(checker, each));
}

/** Whether a method call can pick no deprecated overload of that name, whatever its receiver is. */
export function picksNoDeprecatedOverload(check: FileCheck, callee: ts.Node): boolean {
  const { checker, candidates } = check.analysis;
  const [name, call] = [nameOf(callee) ?? "", callOf(callee)];
  const overloads = candidates.annotated.bare.has(name)
    ? undefined
    : candidates.deprecatedOverloads.get(name);
  if (!overloads || !call || !isAccess(unwrapped(callee))) return false;
  return overloads.every(
    (overload) =>
      !mayAccept(checker, overload, call) &&
      siblingsOf(overload).some((each) => !hasAttributes(check, each) && mayAccept(checker, each, call)),
  );
}

const siblingsOf = (method: ts.SignatureDeclaration): ts.SignatureDeclaration[] =>
  [...((method.parent as ts.ClassLikeDeclaration | ts.InterfaceDeclaration).members ?? [])]
    .filter((each) => ts.isMethodDeclaration(each) || ts.isMethodSignature(each))
    .filter(
      (each) => nameOf(each.name) === nameOf(method.name as ts.Node) && !(each as ts.MethodDeclaration).body,
    );

/** The signature that a call picks, or one with the same attributes. */
export function signatureUsed(
  check: FileCheck,
  callee: ts.Node,
  call: ts.CallLikeExpression,
): ts.Node | undefined {
  const { checker } = check.analysis;
  const type = checker.getNonNullableType(checker.getTypeAtLocation(callee));
  const all = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  const fitting =
    all.length > 1 ? all.filter(({ declaration }) => mayAccept(checker, declaration, call)) : all;
  // None fits where a parameter of type void is left out.
  const signatures = fitting.length > 0 ? fitting : all;
  const declarations = signatures.flatMap(({ declaration }) => declaration ?? []);
  if (signatures.length === 1 || !declarations.some((each) => hasAttributes(check, each)))
    return declarations[0];
  return checker.getResolvedSignature(call)?.declaration;
}
