// Finds what a folded guard rules out. Bundlers do that only when they minify, and then still resolve its imports.

import { type Decisions, skipsRight } from "./decisions.js";
import { bindingsOf } from "../references/symbols.js";
import { identifiersIn, isErased, isLogical, isReference } from "../references/syntax.js";
import { type Span, spanOf } from "../../diagnostics/location.js";
import { ts } from "../../typescript.js";
import { walk } from "../../walk.js";
import type { Removal } from "./changes.js";

/** Whether code outside a node may depend on a `var` inside it. */
function hoistsVariable(root: ts.Node): boolean {
  let isFound = false;
  walk(root, (node) => {
    isFound ||= ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped);
    return !ts.isFunctionLike(node);
  });
  return isFound;
}

function alwaysExits(statement: ts.Statement | undefined): boolean {
  if (!statement) return false;
  if (ts.isBlock(statement)) return statement.statements.some(alwaysExits);
  return (
    ts.isReturnStatement(statement) ||
    ts.isThrowStatement(statement) ||
    ts.isBreakOrContinueStatement(statement)
  );
}

export class DeadCode {
  readonly #file: ts.SourceFile;
  readonly #decisions: Decisions;
  readonly #isEdited: (span: Span) => boolean;
  readonly #onRemoval: (removal: Removal) => void;
  readonly #removed = new Set<ts.Node>();

  constructor(
    file: ts.SourceFile,
    decisions: Decisions,
    isEdited: (span: Span) => boolean,
    onRemoval: (removal: Removal) => void,
  ) {
    this.#isEdited = isEdited;
    this.#onRemoval = onRemoval;
    this.#file = file;
    this.#decisions = decisions;
  }

  has(node: ts.Node): boolean {
    return this.#removed.has(node);
  }

  /** For a statement, a block or an expression. */
  replace(node: ts.Node, replacement: Removal["replacement"]): void {
    const span = spanOf(node);
    const ownsItsEnd = /[;}]/.test(this.#file.text[span.end - 1]) && !ts.isExpression(node);
    // What another pass added after a call's argument belongs to the call, and so must stay.
    const outer = ts.findAncestor(node, (each) => each.end > span.end);
    if (!ownsItsEnd && outer && ts.isCallOrNewExpression(outer) && this.#isEdited(span)) return;
    this.#onRemoval({ kind: "removal", ...span, ownsItsEnd, replacement });
    this.#removed.add(node);
  }

  #remove(node: ts.Node | undefined): void {
    if (node && !this.has(node) && !hoistsVariable(node))
      this.replace(node, ts.isExpression(node) ? "void 0" : "{}");
  }

  /** Declarations stay, since code before the exit may name them, but a variable needs no value. */
  #removeAfter(statement: ts.Statement): void {
    const { statements } = statement.parent as Partial<ts.Block>;
    for (const each of statements?.slice(statements.indexOf(statement) + 1) ?? []) {
      if (ts.isSourceFile(each.parent) || ts.isDeclarationStatement(each)) continue;
      if (!ts.isVariableStatement(each)) this.#remove(each);
      else for (const { initializer } of each.declarationList.declarations) this.#remove(initializer);
    }
  }

  removeBranchesOf(node: ts.Node): void {
    const valueOf = (condition: ts.Node) => this.#decisions.condition(condition);
    if (ts.isIfStatement(node)) {
      const value = valueOf(node.expression);
      if (value === undefined) return;
      this.#remove(value ? node.elseStatement : node.thenStatement);
      if (alwaysExits(value ? node.thenStatement : node.elseStatement)) this.#removeAfter(node);
    } else if (ts.isConditionalExpression(node)) {
      const value = valueOf(node.condition);
      if (value !== undefined) this.#remove(value ? node.whenFalse : node.whenTrue);
    } else if (ts.isWhileStatement(node)) {
      if (valueOf(node.expression) === false) this.#remove(node.statement);
    } else if (isLogical(node) && !isLogical(node.left)) {
      // A chain is judged once, from its innermost link outwards.
      for (let link: ts.Node = node; isLogical(link); link = link.parent) {
        const value = valueOf(link.left);
        if (value === undefined) return;
        if (skipsRight(link, value)) this.#remove(link.right);
        if ((link.parent as ts.BinaryExpression).left !== link) return;
      }
    }
  }

  /** The imports that the removed code uses. */
  importsNamed(): string[] {
    const imported = new Set(
      this.#file.statements
        .filter(ts.isImportDeclaration)
        .flatMap(bindingsOf)
        .map(({ name }) => name.text),
    );
    const names = [...this.#removed]
      .flatMap((node) => identifiersIn(node, (name) => imported.has(name)))
      .filter((each) => isReference(each) && !isErased(each))
      .map(({ text }) => text);
    return [...new Set(names)];
  }
}
