// The type arguments that were written for a call somewhere other than in it: in `const Users = Inbox<User>`, in
// `extends Inbox<User>` or where its receiver was made. The checker has their types, but not their tags or order.

import { fieldScope } from "../types/records/fields.js";
import { EMPTY_SCOPE, type WrittenTypes, type Scope } from "../types/syntax/written-types.js";
import { instantiatingNodeOf } from "../internals.js";
import { resolveAlias } from "../types/type-queries.js";
import { ts } from "../typescript.js";
import { declaredTypeOf } from "./declared-type.js";
import { symbolNamedBy } from "./inference.js";
import type { CallNode } from "./call.js";

function bindArguments(
  node: CallNode,
  parameters: readonly ts.TypeParameterDeclaration[] | undefined,
  checker: ts.TypeChecker,
  writtenTypes: WrittenTypes,
): Scope {
  const written =
    node.typeArguments ?? instantiatingNodeOf(checker.getTypeAtLocation(node.expression))?.typeArguments;
  return writtenTypes.bind(parameters, written && { arguments: written, scope: EMPTY_SCOPE });
}

/** What the parameters of an object's class or interface, and of its bases, stand for. */
function instanceScope(instance: ts.Expression, checker: ts.TypeChecker, writtenTypes: WrittenTypes): Scope {
  const isThis = instance.kind === ts.SyntaxKind.ThisKeyword || instance.kind === ts.SyntaxKind.SuperKeyword;
  const subject = (isThis && ts.findAncestor(instance, ts.isClassLike)) || instance;
  const symbol = checker.getTypeAtLocation(subject).getNonNullableType().getSymbol();
  const named = symbolNamedBy(instance, checker);
  const holder = named && resolveAlias(named, checker);
  const annotation = holder && declaredTypeOf(holder, checker, writtenTypes).writtenType;
  const made = (holder?.valueDeclaration as ts.VariableDeclaration | undefined)?.initializer ?? instance;
  const own =
    !annotation && ts.isNewExpression(made)
      ? bindArguments(made, symbol?.declarations?.find(ts.isClassLike)?.typeParameters, checker, writtenTypes)
      : EMPTY_SCOPE;
  return fieldScope(annotation, own, symbol, { checker, writtenTypes });
}

/** `parameters` are the callee's own. A binding may be of another instance, so check it against the checker's type. */
export function writtenScopeOf(
  node: CallNode,
  parameters: readonly ts.TypeParameterDeclaration[] | undefined,
  checker: ts.TypeChecker,
  writtenTypes: WrittenTypes,
): Scope {
  if (ts.isNewExpression(node)) return instanceScope(node, checker, writtenTypes);
  const callee = node.expression;
  if (callee.kind === ts.SyntaxKind.SuperKeyword) return instanceScope(callee, checker, writtenTypes);
  const ofReceiver = ts.isPropertyAccessExpression(callee)
    ? instanceScope(callee.expression, checker, writtenTypes)
    : EMPTY_SCOPE;
  return new Map([...ofReceiver, ...bindArguments(node, parameters, checker, writtenTypes)]);
}
