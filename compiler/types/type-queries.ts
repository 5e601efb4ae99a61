// Small questions about the checker's types, symbols and declarations.

import { reachableFrom } from "../../runtime/format/graph.js";
import { isOwnRuntime } from "../project/own-runtime.js";
import { ts } from "../typescript.js";
import { instantiate } from "../internals.js";

export const objectFlagsOf = (type: ts.Type): ts.ObjectFlags =>
  type.flags & ts.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;

export const constituentsOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

export const intersectedTypesOf = (type: ts.Type): readonly ts.Type[] =>
  type.isIntersection() ? type.types : [type];

/** The class or interface that a type is, or is an instance of. */
export function interfaceOf(type: ts.Type): ts.InterfaceType | undefined {
  const target = objectFlagsOf(type) & ts.ObjectFlags.Reference ? (type as ts.TypeReference).target : type;
  return objectFlagsOf(target) & ts.ObjectFlags.ClassOrInterface ? (target as ts.InterfaceType) : undefined;
}

/** Those of generic parents first, and without `this`. */
export function typeArgumentsOf(type: ts.Type, checker: ts.TypeChecker): readonly ts.Type[] {
  if (!(objectFlagsOf(type) & ts.ObjectFlags.Reference)) return [];
  const reference = type as ts.TypeReference;
  return checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0);
}

/** A type from a class's or an interface's declaration, as it is in this instance. */
export function asInInstance(type: ts.Type, instance: ts.Type, checker: ts.TypeChecker): ts.Type {
  return instantiate(
    type,
    interfaceOf(instance)?.typeParameters ?? [],
    typeArgumentsOf(instance, checker),
    checker,
  );
}

export function basesOf(type: ts.Type, checker: ts.TypeChecker): ts.Type[] {
  const target = interfaceOf(type);
  return target ? checker.getBaseTypes(target).map((base) => asInInstance(base, type, checker)) : [];
}

export const writtenBasesOf = (symbol: ts.Symbol | undefined): ts.ExpressionWithTypeArguments[] =>
  (symbol?.declarations ?? []).flatMap((declaration) => {
    const { heritageClauses } = declaration as ts.InterfaceDeclaration;
    return heritageClauses?.find((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
  });

export function resolveAlias(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export type ReferenceNode = ts.TypeReferenceNode | ts.ImportTypeNode | ts.ExpressionWithTypeArguments;

export const isReferenceNode = (node: ts.Node): node is ReferenceNode =>
  ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node) || ts.isImportTypeNode(node);

export function referencedName(node: ReferenceNode): ts.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  return ts.isImportTypeNode(node) ? node.qualifier : node.expression;
}

export function referencedSymbol(node: ts.Node, checker: ts.TypeChecker): ts.Symbol | undefined {
  const name = isReferenceNode(node) ? referencedName(node) : undefined;
  const symbol = name && checker.getSymbolAtLocation(name);
  return symbol && resolveAlias(symbol, checker);
}

export const aliasDeclarationOf = (symbol: ts.Symbol | undefined): ts.TypeAliasDeclaration | undefined =>
  symbol?.declarations?.find(ts.isTypeAliasDeclaration);

/** The checker fills in the defaults of an alias that is used in its own file, but not those of an imported one. */
export function withAliasDefaults(type: ts.Type, checker: ts.TypeChecker): ts.Type {
  const declarations = aliasDeclarationOf(type.aliasSymbol)?.typeParameters ?? [];
  const types = [...(type.aliasTypeArguments ?? [])];
  if (types.length >= declarations.length) return type;
  const parameters = declarations.map((each) => checker.getTypeAtLocation(each));
  for (const parameter of parameters.slice(types.length)) {
    const fallback = parameter.getDefault() ?? checker.getUnknownType();
    types.push(instantiate(fallback, parameters.slice(0, types.length), [...types], checker));
  }
  return instantiate(
    checker.getDeclaredTypeOfSymbol(type.aliasSymbol as ts.Symbol),
    parameters,
    types,
    checker,
  );
}

/** Whether this is typeglass's own declaration of that name, and not a user's namesake. */
export function isOwnSymbol(symbol: ts.Symbol | undefined, name?: string): boolean {
  const declaration = symbol?.declarations?.[0];
  if (!declaration || (name !== undefined && symbol.name !== name)) return false;
  return isOwnRuntime(declaration.getSourceFile());
}

/** The enum that a type is the whole of. */
export function wholeEnumOf(type: ts.Type, checker: ts.TypeChecker): ts.Symbol | undefined {
  if (!(type.flags & ts.TypeFlags.EnumLike)) return undefined;
  const declaration = type.symbol.declarations?.[0];
  if (!declaration) return undefined;
  if (!ts.isEnumMember(declaration)) return type.symbol;
  // The checker gives an enum with one member that member's type.
  return declaration.parent.members.length === 1
    ? checker.getSymbolAtLocation(declaration.parent.name)
    : undefined;
}

export function visibilityOf(modifiers: ts.ModifierFlags): { visibility?: "private" | "protected" } {
  if (modifiers & ts.ModifierFlags.Private) return { visibility: "private" };
  return modifiers & ts.ModifierFlags.Protected ? { visibility: "protected" } : {};
}

export const hasOwnThis = (node: ts.Node): boolean =>
  ts.isClassElement(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node));

/** The declarations around a node that have type parameters, innermost first. */
export function genericParentsOf(node: ts.Node): ts.Node[] {
  const parents: ts.Node[] = [];
  for (let parent = node.parent; parent; parent = parent.parent) {
    if ((parent as ts.SignatureDeclaration).typeParameters?.length) parents.push(parent);
  }
  return parents;
}

/** The annotation of a field. A method has none. */
export function typeAnnotationOf(declaration: ts.Declaration | undefined): ts.TypeNode | undefined {
  if (!declaration || ts.isMethodSignature(declaration) || ts.isMethodDeclaration(declaration))
    return undefined;
  return ts.isSetAccessor(declaration)
    ? declaration.parameters[0]?.type
    : (declaration as ts.PropertySignature).type;
}

/** Those of every type that an interface or a class extends, the furthest first. */
export function inheritedDeclarationsOf(type: ts.Type, checker: ts.TypeChecker): ts.Declaration[] {
  const bases = reachableFrom([type], (each) => (interfaceOf(each) ? basesOf(each, checker) : []));
  return [...bases]
    .slice(1)
    .reverse()
    .flatMap((base) => (base.aliasSymbol ?? (base.symbol as ts.Symbol | undefined))?.declarations ?? []);
}
