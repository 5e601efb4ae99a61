// Inside a generic function or class, a type parameter's type arrives in a parameter or a field: its carrier.

import { typeArgumentTooEarly } from "../diagnostics/catalogue/reflection.js";
import { hiddenTypeArgument, unboundTypeParameter } from "../diagnostics/catalogue/types.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import { declaredName } from "../types/declarations.js";
import { genericParentsOf, hasOwnThis } from "../types/type-queries.js";
import { ts } from "../typescript.js";
import { carriedType } from "./call.js";

export interface Carrier {
  readonly type: ts.Type;
  /** Throws `ProblemError` if it cannot be named at the call. */
  expression(): string;
}

const CARRIERS = ["TypeArgument", "Type"];

/** Whether the call is evaluated as part of this initialiser, and not later, in a function inside it. */
const runsWith = (call: ts.Node, declaration: ts.Node): boolean =>
  ts.findAncestor(call.parent, (node) => node === declaration || ts.isFunctionLike(node)) === declaration;

function parameterCarriers(
  owner: ts.SignatureDeclaration,
  call: ts.Node,
  checker: ts.TypeChecker,
): Carrier[] {
  return owner.parameters.flatMap((parameter) => {
    const type =
      parameter.type && carriedType(checker.getTypeFromTypeNode(parameter.type), checker, CARRIERS);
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

/** A field that holds some other `Type`, or that has an initialiser, is more likely to be the result of a call. */
function carriedByField(field: ts.Symbol, checker: ts.TypeChecker): ts.Type | undefined {
  const { valueDeclaration: declaration } = field;
  const held = checker.getTypeOfSymbol(field);
  if (declaration && ts.isParameter(declaration)) return carriedType(held, checker, CARRIERS);
  if (!declaration || !ts.isPropertyDeclaration(declaration) || declaration.initializer) return undefined;
  const type = carriedType(held, checker, CARRIERS);
  return type?.isTypeParameter() ? type : carriedType(held, checker);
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

function fieldCarriers(call: ts.Node, checker: ts.TypeChecker): Carrier[] {
  const member = ts.findAncestor(call.parent, hasOwnThis);
  if (!member || !ts.isClassLike(member.parent)) return [];
  if (ts.getCombinedModifierFlags(member as ts.Declaration) & ts.ModifierFlags.Static) return [];
  if (isBeforeSuper(call, member)) return [];
  const declared = checker.getTypeAtLocation(member.parent);
  const instance = declared.getConstructSignatures()[0]?.getReturnType() ?? declared;
  return instance.getProperties().flatMap((field) => {
    const { name, valueDeclaration: declaration } = field;
    const type = carriedByField(field, checker);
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
export function carriersAt(call: ts.Node, checker: ts.TypeChecker): Carrier[] {
  const carriers: Carrier[] = [];
  for (let node = call.parent; node; node = node.parent) {
    if (ts.isFunctionLike(node)) carriers.push(...parameterCarriers(node, call, checker));
  }
  return [...carriers, ...fieldCarriers(call, checker)];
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
