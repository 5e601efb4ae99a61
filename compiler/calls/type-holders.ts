// Inside a generic function or class, a type parameter's type arrives in a parameter or a field: its holder.

import { typeArgumentTooEarly } from "../diagnostics/catalogue/reflection.js";
import { hiddenTypeArgument, unboundTypeParameter } from "../diagnostics/catalogue/types.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import { declaredName } from "../types/declarations.js";
import { genericParentsOf, hasOwnThis } from "../types/type-queries.js";
import { ts } from "../typescript.js";
import { heldType } from "./call.js";

export interface TypeHolder {
  readonly type: ts.Type;
  /** Throws `ProblemError` if it cannot be named at the call. */
  expression(): string;
}

const HOLDER_TYPES = ["TypeArgument", "Type"];

/** Whether the call is evaluated as part of this initialiser, and not later, in a function inside it. */
const runsWith = (call: ts.Node, declaration: ts.Node): boolean =>
  ts.findAncestor(call.parent, (node) => node === declaration || ts.isFunctionLike(node)) === declaration;

function holdingParameters(
  owner: ts.SignatureDeclaration,
  call: ts.Node,
  checker: ts.TypeChecker,
): TypeHolder[] {
  return owner.parameters.flatMap((parameter) => {
    const type =
      parameter.type && heldType(checker.getTypeFromTypeNode(parameter.type), checker, HOLDER_TYPES);
    if (!type || !ts.isIdentifier(parameter.name)) return [];
    const name = parameter.name.text;
    const expression = (): string => {
      if (owner.parameters.some((each) => each.pos <= parameter.pos && runsWith(call, each)))
        throw new ProblemError(typeArgumentTooEarly({ name, isField: false }));
      if (checker.resolveName(name, call, ts.SymbolFlags.Value, false)?.valueDeclaration === parameter)
        return name;
      throw new ProblemError(hiddenTypeArgument({ name }));
    };
    return [{ type, expression }];
  });
}

/** A field with an initialiser, or a `Type<User>`, does not count: the call that makes its value still needs the build. */
function heldByField(field: ts.Symbol, checker: ts.TypeChecker): ts.Type | undefined {
  const { valueDeclaration: declaration } = field;
  const held = checker.getTypeOfSymbol(field);
  if (declaration && ts.isParameter(declaration)) return heldType(held, checker, HOLDER_TYPES);
  if (!declaration || !ts.isPropertyDeclaration(declaration) || declaration.initializer) return undefined;
  const type = heldType(held, checker, HOLDER_TYPES);
  return type?.isTypeParameter() ? type : heldType(held, checker);
}

/** There is no `this` until `super()` has returned. */
function isBeforeSuper(call: ts.Node, member: ts.Node): boolean {
  const isSuperCall = (statement: ts.Statement): boolean =>
    ts.isExpressionStatement(statement) &&
    ts.isCallExpression(statement.expression) &&
    statement.expression.expression.kind === ts.SyntaxKind.SuperKeyword;
  return (
    ts.isConstructorDeclaration(member) && call.pos < (member.body?.statements.find(isSuperCall)?.end ?? 0)
  );
}

function holdingFields(call: ts.Node, checker: ts.TypeChecker): TypeHolder[] {
  const member = ts.findAncestor(call.parent, hasOwnThis);
  if (!member || !ts.isClassLike(member.parent)) return [];
  if (ts.getCombinedModifierFlags(member as ts.Declaration) & ts.ModifierFlags.Static) return [];
  if (isBeforeSuper(call, member)) return [];
  const declared = checker.getTypeAtLocation(member.parent);
  const instance = declared.getConstructSignatures()[0]?.getReturnType() ?? declared;
  return instance.getProperties().flatMap((field) => {
    const { name, valueDeclaration: declaration } = field;
    const type = heldByField(field, checker);
    const isOwn = ts.findAncestor(declaration, ts.isClassLike) === member.parent;
    const isNameable = /^#?[a-z_$][\w$]*$/i.test(name) && (name[0] !== "#" || isOwn);
    // Its own constructor is where a field gets its value.
    if (!type || !isNameable || (isOwn && ts.isConstructorDeclaration(member))) return [];
    const expression = (): string => {
      if (isOwn && ts.isPropertyDeclaration(member) && runsWith(call, member))
        throw new ProblemError(typeArgumentTooEarly({ name: `this.${name}`, isField: true }));
      return `this.${name}`;
    };
    return [{ type, expression }];
  });
}

/** Innermost first. */
export function typeHoldersAt(call: ts.Node, checker: ts.TypeChecker): TypeHolder[] {
  const holders: TypeHolder[] = [];
  for (let node = call.parent; node; node = node.parent) {
    if (ts.isFunctionLike(node)) holders.push(...holdingParameters(node, call, checker));
  }
  return [...holders, ...holdingFields(call, checker)];
}

export function unboundAt(call: ts.Node, name: string): ProblemError {
  const declares = (node: ts.Node) =>
    (node as ts.SignatureDeclaration).typeParameters?.some((each) => each.name.text === name);
  const parent = genericParentsOf(call).find(declares);
  const isClass = parent !== undefined && ts.isClassLike(parent);
  const owner = parent && declaredName(parent);
  return new ProblemError(
    unboundTypeParameter({ name, owner: owner ? owner + (isClass ? "" : "()") : "the function", isClass }),
  );
}
