// Where a script declares a variable, so that a source map can give back the name that a minifier took.

import { createRequire } from "node:module";

interface SyntaxNode {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly loc: { readonly start: { readonly line: number; readonly column: number } };
  readonly [part: string]: unknown;
}

/** A larger script takes too long to parse for the sake of a name. */
const LONGEST_PARSED = 8 << 20;

/** For each kind of node, the parts through which it declares names in its own scope, or in the one around it. */
const DECLARING_PARTS: Readonly<Record<string, readonly string[]>> = {
  VariableDeclaration: ["declarations"],
  VariableDeclarator: ["id"],
  FunctionDeclaration: ["id"],
  ClassDeclaration: ["id"],
  ExportNamedDeclaration: ["declaration"],
  ObjectPattern: ["properties"],
  ObjectProperty: ["value"],
  ArrayPattern: ["elements"],
  AssignmentPattern: ["left"],
  RestElement: ["argument"],
};

const nodesAmong = (parts: readonly unknown[]): SyntaxNode[] =>
  parts.flat().filter((part): part is SyntaxNode => typeof (part as SyntaxNode | null)?.type === "string");

function declaredIn(scope: SyntaxNode, name: string): SyntaxNode | undefined {
  const statements = Array.isArray(scope.body) ? scope.body : [];
  const head = scope.type.startsWith("For")
    ? nodesAmong([scope.init, scope.left]).filter(({ type }) => type === "VariableDeclaration")
    : [];
  const pending = nodesAmong([scope.params, scope.param, statements, head]);
  for (const node of pending) {
    if (node.type === "Identifier" && node.name === name) return node;
    for (const part of nodesAmong((DECLARING_PARTS[node.type] ?? []).map((key) => node[key])))
      pending.push(part);
  }
  return undefined;
}

export class Declarations {
  readonly #program: SyntaxNode | undefined;

  constructor(text: string) {
    // Loaded only now, since most runs never need it.
    const { parse } = createRequire(import.meta.url)("@babel/parser") as typeof import("@babel/parser");
    try {
      const options = { sourceType: "unambiguous", errorRecovery: true, attachComment: false } as const;
      this.#program =
        text.length > LONGEST_PARSED ? undefined : (parse(text, options).program as unknown as SyntaxNode);
    } catch {
      // The names stay as the engine gave them.
    }
  }

  /** The one that a function which starts at `offset` sees around it. With -1, the one at the top level. Lines count from 1. */
  placeOf(name: string, offset: number): { line: number; column: number } | undefined {
    let found: SyntaxNode | undefined;
    for (let scope = this.#program; scope;) {
      const isTheFunction =
        "params" in scope &&
        offset < (scope.body as SyntaxNode).start &&
        !nodesAmong([scope.params]).some(({ start }) => start < offset);
      if (isTheFunction) break;
      found = declaredIn(scope, name) ?? found;
      scope = nodesAmong(Object.values(scope)).find(({ start, end }) => start <= offset && offset < end);
    }
    return found?.loc.start;
  }
}
