// Babel's view of a file. It loads and parses several times faster than the compiler.

import { createRequire } from "node:module";
import type * as babel from "@babel/parser";
import type * as t from "@babel/types";
import { timed } from "../../compiler/profile.js";

export type Syntax = ReturnType<typeof babel.parse>;

let parser: typeof babel | undefined;

/** Undefined if the file does not parse. Lesser slips are in `errors`. */
export function parse(path: string, text: string): Syntax | undefined {
  return timed("parsing with Babel", () => {
    parser ??= createRequire(import.meta.url)("@babel/parser") as typeof babel;
    const shared: babel.ParserPlugin[] = [
      ["typescript", { dts: /\.d\.[cm]?ts$/.test(path) }],
      "decoratorAutoAccessors",
      "deprecatedImportAssert",
      "deferredImportEvaluation",
      "sourcePhaseImports",
      ...(path.endsWith("x") ? (["jsx"] as const) : []),
    ];
    for (const decorators of ["decorators", "decorators-legacy"] as const) {
      try {
        const plugins = [...shared, decorators];
        return parser.parse(text, {
          sourceType: "module",
          errorRecovery: true,
          attachComment: false,
          plugins,
        });
      } catch {
        // The two kinds of decorator cannot be parsed together, so the other is tried next.
      }
    }
    return undefined;
  });
}

export const isNode = (value: unknown): value is t.Node => typeof (value as t.Node | null)?.type === "string";

export const isFunction = (node: t.Node): node is t.Function => "params" in node && "body" in node;

/** Calls `visit` with each child and the field that holds it. */
export function forEachChild(node: t.Node, visit: (child: t.Node, role: string) => void): void {
  for (const role of Object.keys(node)) {
    const value = node[role as keyof t.Node] as unknown;
    if (typeof value !== "object" || role === "loc") continue;
    if (isNode(value)) visit(value, role);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) visit(item, role);
  }
}

/** In no particular order, and without recursion. Returning false skips what is below a node. */
export function walk(root: t.Node, visit: (node: t.Node) => boolean | void): void {
  const stack = [root];
  const push = (child: t.Node): void => void stack.push(child);
  for (let node = stack.pop(); node; node = stack.pop()) if (visit(node) !== false) forEachChild(node, push);
}

/** The names that a parameter or the left side of a declaration binds. */
export function namesIn(pattern: t.Node | null | undefined): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "ObjectPattern":
      return pattern.properties.flatMap((each) => namesIn("value" in each ? each.value : each));
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    case "TSParameterProperty":
      return namesIn(pattern.parameter);
    default:
      return [];
  }
}

/** Wide enough for names in any script, and quicker than the exact rule. */
const WORD = /[\w$\u00aa-\u1fff\u2100-\u2fff\u3005-\ufdff\uff10-\uffdc]+/g;

export const wordsIn = (text: string): Set<string> => new Set(text.match(WORD));
