// What a function uses of its own file's variables, parameters, functions and classes. Imports and globals are the
// same for every closure, so they are not captures.

import type { WantedType } from "../calls/call.js";
import { declaredTypeOf } from "../calls/declared-type.js";
import type { WrittenTypes } from "../types/syntax/written-types.js";
import { hasOwnThis } from "../types/type-queries.js";
import { ts } from "../typescript.js";
import { walk } from "../walk.js";
import type { Closure } from "./targets.js";

export interface Captured extends WantedType {
  readonly name: string;
  /** Its first use. */
  readonly at: ts.Node;
}

const CAPTURABLE = ts.SymbolFlags.Variable | ts.SymbolFlags.Function | ts.SymbolFlags.Class;

const isErased = (node: ts.Node): boolean =>
  ts.isInterfaceDeclaration(node) ||
  ts.isTypeAliasDeclaration(node) ||
  (ts.isHeritageClause(node) && node.token === ts.SyntaxKind.ImplementsKeyword) ||
  (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node));

export function capturesIn(
  closure: Closure,
  checker: ts.TypeChecker,
  writtenTypes: WrittenTypes,
): Captured[] {
  const found = new Map<string, Captured>();
  const isInside = (node: ts.Node | undefined): boolean =>
    ts.findAncestor(node, (each) => each === closure) !== undefined;

  const visitName = (node: ts.Identifier): void => {
    const { parent, text: name } = node;
    const isShorthand = ts.isShorthandPropertyAssignment(parent) && parent.name === node;
    const isLabel =
      (parent as ts.NamedDeclaration).name === node || (parent as ts.BindingElement).propertyName === node;
    if (found.has(name) || (isLabel && !isShorthand)) return;
    const symbol = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(parent)
      : checker.getSymbolAtLocation(node);
    const target = symbol && checker.getExportSymbolOfSymbol(symbol);
    const declaration = target?.valueDeclaration;
    if (!declaration || !(target.flags & CAPTURABLE) || target.declarations?.some(isInside)) return;
    const isAmbient = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient;
    if (isAmbient || declaration.getSourceFile() !== closure.getSourceFile()) return;
    found.set(name, { name, at: node, ...declaredTypeOf(target, checker, writtenTypes) });
  };

  walk(closure, (node) => {
    if (node.kind === ts.SyntaxKind.ThisKeyword) {
      const owner = ts.findAncestor(node, hasOwnThis);
      if (owner && !isInside(owner) && !found.has("this"))
        found.set("this", {
          name: "this",
          at: node,
          type: checker.getTypeAtLocation(node),
          writtenType: undefined,
        });
    } else if (ts.isIdentifier(node)) {
      visitName(node);
    }
    return node === closure || !isErased(node);
  });
  return [...found.values()];
}
