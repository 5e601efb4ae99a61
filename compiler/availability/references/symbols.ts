// Follows names through imports, exports and constants.

import { isStandardLibrary } from "../../project/program/host.js";
import { ts } from "../../typescript.js";
import { isAccess, isConstant, nameNodeOf, nameOf, unwrapped } from "./syntax.js";

const PLATFORM_TYPES =
  /\/node_modules\/(?:@types\/(?:node|web|bun|deno)|bun-types|undici-types|@typescript\/lib-\w+)\//;

export function isPlatformDeclaration(node: ts.Node): boolean {
  const file = node.getSourceFile();
  return isStandardLibrary(file) || PLATFORM_TYPES.test(file.fileName);
}

/** The type of the object that a binding or an assignment pattern takes apart. */
export function destructuredType(checker: ts.TypeChecker, pattern: ts.Node): ts.Type {
  return checker.getNonNullableType(
    ts.isObjectLiteralExpression(pattern)
      ? checker.getTypeOfAssignmentPattern(pattern)
      : checker.getTypeAtLocation(pattern),
  );
}

/** The contextual type would be the same, but costs a check of the element and of all its children. */
function attributesOfTag(checker: ts.TypeChecker, key: ts.Node): ts.Type | undefined {
  const tag = ts.isJsxAttribute(key) ? key.parent.parent.tagName : undefined;
  const symbol =
    tag && ts.isIdentifier(tag) && /^[a-z]/.test(tag.text) ? checker.getSymbolAtLocation(tag) : undefined;
  return symbol && symbol.flags & ts.SymbolFlags.Property ? checker.getTypeOfSymbol(symbol) : undefined;
}

/** The properties that a key of an object literal or a JSX attribute may set: one for each member of a union. */
export function contextualProperties(checker: ts.TypeChecker, key: ts.Node, name = nameOf(key)): ts.Symbol[] {
  const type = attributesOfTag(checker, key) ?? checker.getContextualType(key.parent as ts.Expression);
  if (!type || name === undefined) return [];
  return (type.isUnion() ? type.types : [type]).flatMap((each) =>
    each.flags & (ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike) ? [] : (each.getProperty(name) ?? []),
  );
}

/** What a reference names, before any import is followed. */
export function symbolOf(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  if (ts.isBindingElement(node))
    return destructuredType(checker, node.parent).getProperty(nameOf(node) ?? "");
  if (ts.isExportSpecifier(node)) return checker.getSymbolAtLocation(node.name);
  if (ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node)
    return checker.getShorthandAssignmentValueSymbol(node.parent);
  return checker.getSymbolAtLocation(nameNodeOf(node));
}

/** The symbol, each import or export that it passes through, and last what they stand for. */
export function aliasChain(checker: ts.TypeChecker, symbol: ts.Symbol | undefined): ts.Symbol[] {
  const chain: ts.Symbol[] = [];
  while (symbol && !chain.includes(symbol)) {
    chain.push(symbol);
    if (!(symbol.flags & ts.SymbolFlags.Alias)) break;
    // The `default` that the checker makes up for a JSON or CommonJS module has no declaration to follow.
    symbol = symbol.declarations?.length
      ? checker.getImmediateAliasedSymbol(symbol)
      : checker.getAliasedSymbol(symbol);
  }
  return chain;
}

export const targetOf = (checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined =>
  aliasChain(checker, symbolOf(checker, node)).at(-1);

export interface Imported {
  readonly specifier: string;
  /** Undefined for a default or namespace import. */
  readonly name: string | undefined;
}

/** What an import or a re-export asks for. It is read from the syntax, so the module's types need not be installed. */
export function importedBy(declaration: ts.Node): Imported | undefined {
  const statement = ts.findAncestor(declaration, ts.isStatement);
  if (!statement) return undefined;
  const hasSpecifier = ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);
  const reference = ts.isImportEqualsDeclaration(statement) ? statement.moduleReference : undefined;
  const specifier = hasSpecifier
    ? statement.moduleSpecifier
    : reference && ts.isExternalModuleReference(reference) && reference.expression;
  if (!specifier || !ts.isStringLiteral(specifier)) return undefined;
  const name = ts.isImportOrExportSpecifier(declaration)
    ? (declaration.propertyName ?? declaration.name).text
    : "default";
  return { specifier: specifier.text, name: name === "default" ? undefined : name };
}

export type Binding = (
  ts.ImportClause | ts.NamespaceImport | ts.NamespaceExport | ts.ImportOrExportSpecifier
) & {
  readonly name: ts.ModuleExportName;
};

/** Each name that an import or an export list introduces. */
export function bindingsOf(statement: ts.Statement): Binding[] {
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  const list = ts.isExportDeclaration(statement) ? statement.exportClause : clause?.namedBindings;
  const listed = list && "elements" in list ? [...list.elements] : [list];
  return [clause, ...listed].filter((each): each is Binding => !!each?.name);
}

export const importsOf = (checker: ts.TypeChecker, node: ts.Node): Imported[] =>
  aliasChain(checker, symbolOf(checker, node)).flatMap(({ flags, declarations }) =>
    flags & ts.SymbolFlags.Alias && declarations ? (importedBy(declarations[0]) ?? []) : [],
  );

/** The name under which typeglass exports what an expression names, if it does. */
export function typeglassName(checker: ts.TypeChecker, expression: ts.Node): string | undefined {
  const node = unwrapped(expression);
  const imported = (each: ts.Node): Imported | undefined =>
    importsOf(checker, each).find(({ specifier }) => specifier === "typeglass");
  if (isAccess(node) && ts.isIdentifier(node.expression) && imported(node.expression)) return nameOf(node);
  if (!ts.isIdentifier(node) && !isAccess(node)) return undefined;
  // `export * from "typeglass"` leaves no import to read.
  const target = targetOf(checker, node);
  const file = target?.valueDeclaration?.getSourceFile().fileName ?? "";
  return (
    imported(node)?.name ??
    (/\/runtime\/availability\/guards(?:\.d)?\.ts$/.test(file) ? target?.name : undefined)
  );
}

/** The `const` that an expression names, in this file or another. */
export function constantOf(
  checker: ts.TypeChecker,
  node: ts.Node,
): ts.VariableDeclaration | ts.BindingElement | undefined {
  const isName =
    ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isNamespace(checker, node.expression));
  const declaration = isName ? targetOf(checker, node)?.valueDeclaration : undefined;
  return declaration && isConstant(declaration) ? declaration : undefined;
}

const isNamespace = (checker: ts.TypeChecker, node: ts.Node): boolean =>
  ts.isIdentifier(node) && !!((targetOf(checker, node)?.flags ?? 0) & ts.SymbolFlags.Module);

/** The text of a string literal, or of a constant that holds one. */
export function constantText(checker: ts.TypeChecker, node: ts.Node | undefined): string | undefined {
  if (!node) return undefined;
  const inner = unwrapped(node);
  if (ts.isStringLiteralLike(inner)) return inner.text;
  const type = checker.getTypeAtLocation(inner);
  return type.isStringLiteral() ? type.value : undefined;
}

/** As `constantText`, for each side of a `?:`. A parameter whose type allows a string is no use of that string. */
export function constantTexts(checker: ts.TypeChecker, node: ts.Node | undefined): string[] {
  if (!node) return [];
  const inner = unwrapped(node);
  if (ts.isStringLiteralLike(inner)) return [inner.text];
  if (ts.isConditionalExpression(inner))
    return [inner.whenTrue, inner.whenFalse].flatMap((each) => constantTexts(checker, each));
  const constant = constantOf(checker, inner);
  const type = constant && checker.getTypeAtLocation(inner);
  return type?.isStringLiteral() ? [type.value] : [];
}
