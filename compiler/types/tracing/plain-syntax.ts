// Types whose syntax shows at a glance that they carry no tag. Any doubt gives false, and the tracer then decides.

import { ts } from "../../typescript.js";
import { aliasDeclarationOf, referencedSymbol } from "../type-queries.js";
import type { Tracer } from "./tracer.js";

const MOST_ALIASES = 4;

/** The tags on an object's fields are found when that object is read, so it is plain unless it is generic. */
export function isPlainSyntax(node: ts.TypeNode, tracer: Tracer, aliasCount = 0): boolean {
  const isPlain = (child: ts.TypeNode): boolean => isPlainSyntax(child, tracer, aliasCount);
  if (ts.isLiteralTypeNode(node) || (ts.isToken(node) && node.kind !== ts.SyntaxKind.IntrinsicKeyword))
    return true;
  if (ts.isUnionTypeNode(node)) return node.types.every(isPlain);
  if (ts.isArrayTypeNode(node)) return isPlain(node.elementType);
  if (ts.isParenthesizedTypeNode(node)) return isPlain(node.type);
  if (ts.isTypeLiteralNode(node)) return tracer.writtenTypes.parametersIn(node).length === 0;
  if (!ts.isTypeReferenceNode(node) || node.typeArguments) return false;
  const symbol = referencedSymbol(node, tracer.checker);
  const alias = aliasDeclarationOf(symbol);
  if (!alias) return symbol?.declarations?.every(isPlainDeclaration) === true;
  return (
    aliasCount < MOST_ALIASES &&
    !alias.typeParameters &&
    tracer.tags.on(alias).length === 0 &&
    isPlainSyntax(alias.type, tracer, aliasCount + 1)
  );
}

/** A generic one may have a tag in the default of a parameter. */
const isPlainDeclaration = (declaration: ts.Declaration): boolean =>
  !ts.isTypeParameterDeclaration(declaration) && !(declaration as ts.InterfaceDeclaration).typeParameters;
