// Inside a generic function or class, a type parameter's type arrives in a parameter or a field: its carrier.

import { typeArgumentTooEarly } from "../diagnostics/catalogue/reflection.js";
import { hiddenTypeArgument, unboundTypeParameter } from "../diagnostics/catalogue/types.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import { declaredName } from "../types/declarations.js";
import { genericParentsOf } from "../types/type-queries.js";
import { ts } from "../typescript.js";
import { carriedType } from "./type-calls.js";

export interface Carrier {
  readonly type: ts.Type;
  /** Throws `ProblemError` if it cannot be named at the call. */
  expression(): string;
}

const CARRIERS = ["TypeArgument", "Type"];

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
      if (checker.resolveName(name, call, ts.SymbolFlags.Value, false)?.valueDeclaration === parameter)
        return name;
      throw new ProblemError(hiddenTypeArgument({ name }));
    };
    return [{ type, expression }];
  });
}

function fieldCarriers(call: ts.Node, checker: ts.TypeChecker): Carrier[] {
  const member = ts.findAncestor(
    call.parent,
    (node) => ts.isClassElement(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node)),
  );
  if (!member || !ts.isClassLike(member.parent)) return [];
  if (ts.getCombinedModifierFlags(member as ts.Declaration) & ts.ModifierFlags.Static) return [];
  const declared = checker.getTypeAtLocation(member.parent);
  const instance = declared.getConstructSignatures()[0]?.getReturnType() ?? declared;
  const isInitialiser =
    ts.findAncestor(call.parent, (node) => node === member || ts.isArrowFunction(node)) === member &&
    ts.isPropertyDeclaration(member);
  return instance.getProperties().flatMap((field) => {
    const type = carriedType(checker.getTypeOfSymbol(field), checker, CARRIERS);
    const isNameable =
      /^#?[a-z_$][\w$]*$/i.test(field.name) &&
      (field.name[0] !== "#" || field.valueDeclaration?.parent === member.parent);
    const expression = (): string => {
      const { name, valueDeclaration: declaration } = field;
      const isOwnParameter =
        declaration && ts.isParameter(declaration) && declaration.parent.parent === member.parent;
      if (isInitialiser && isOwnParameter) throw new ProblemError(typeArgumentTooEarly({ name }));
      return `this.${name}`;
    };
    return type && isNameable ? [{ type, expression }] : [];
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
