// The checker reads a name that it cannot resolve as `any`, and `keyof Missing` or `extends Missing` then hide even
// that. So the syntax of every type that we read is searched for such names. It is searched for misread strings too,
// which `Omit` and `Exclude` would hide.

import { unresolvedType } from "../../diagnostics/catalogue/types.js";
import { type Problem, problemElsewhere } from "../../diagnostics/diagnostic.js";
import { locationOf } from "../../diagnostics/location.js";
import { encodingErrorOf } from "../../project/parsing/encoding.js";
import { ts } from "../../typescript.js";
import { isErrorType } from "../../internals.js";
import {
  aliasDeclarationOf,
  isReferenceNode,
  referencedName,
  referencedSymbol,
  writtenBasesOf,
} from "../type-queries.js";

function importedFrom(node: ts.Node, checker: ts.TypeChecker): string | undefined {
  if (ts.isImportTypeNode(node)) return node.argument.getText().slice(1, -1);
  const name = isReferenceNode(node) ? referencedName(node) : (node as ts.TypeQueryNode).exprName;
  const first = name && (name.getFirstToken() ?? name);
  const meaning = ts.SymbolFlags.Alias | ts.SymbolFlags.Type;
  const declaration = first && checker.resolveName(first.getText(), node, meaning, false)?.declarations?.[0];
  const specifier = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  return specifier && ts.isStringLiteral(specifier) ? specifier.text : undefined;
}

/** What an alias stands for, or what a class or an interface extends. */
function foundationsOf(symbol: ts.Symbol | undefined): readonly ts.Node[] {
  const alias = aliasDeclarationOf(symbol);
  return alias ? [alias.type] : writtenBasesOf(symbol);
}

export class UnresolvedNames {
  readonly #checker: ts.TypeChecker;
  readonly #known = new Map<ts.Node, ts.Node | undefined>();

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  /** Members and signatures are left for their own turn, so that a type that nobody reads fails nothing. */
  problemIn(root: ts.Node | undefined): Problem | undefined {
    const node = root && this.#search(root);
    if (!node) return undefined;
    const misread = encodingErrorOf(node);
    if (misread) return problemElsewhere(misread);
    const name = (isReferenceNode(node) ? (referencedName(node) ?? node) : node).getText();
    const note = { message: "it is used here", location: locationOf(node) };
    return unresolvedType({ name, module: importedFrom(node, this.#checker) }, [note]);
  }

  problemInDeclarationOf(symbol: ts.Symbol): Problem | undefined {
    return foundationsOf(symbol)
      .map((node) => this.problemIn(node))
      .find(Boolean);
  }

  #search(node: ts.Node): ts.Node | undefined {
    if (encodingErrorOf(node)) return node;
    if (node.kind <= ts.SyntaxKind.LastToken || ts.isTypeLiteralNode(node) || ts.isFunctionLike(node))
      return undefined;
    if (!this.#known.has(node)) {
      this.#known.set(node, undefined);
      this.#known.set(
        node,
        ts.forEachChild(node, (child) => this.#search(child)) ?? this.#searchTarget(node),
      );
    }
    return this.#known.get(node);
  }

  #searchTarget(node: ts.Node): ts.Node | undefined {
    if (!isReferenceNode(node) && !ts.isTypeQueryNode(node)) return undefined;
    const symbol = referencedSymbol(node, this.#checker);
    for (const target of foundationsOf(symbol)) {
      const found = this.#search(target);
      if (found) return found;
    }
    // What a class extends is a value, so it has no type to ask for.
    const isValue = ts.isHeritageClause(node.parent) && ts.isClassLike(node.parent.parent);
    const type = isValue
      ? this.#checker.getTypeAtLocation((node as ts.ExpressionWithTypeArguments).expression)
      : this.#checker.getTypeFromTypeNode(node);
    return isErrorType(type) ? node : undefined;
  }
}
