// The platform APIs that a file defines itself: `Array.prototype.at ??= …`, `Object.defineProperty(window, "…", …)`.
// It is read with Babel, so that a build whose results are cached need not load the compiler.

import type * as t from "@babel/types";
import { supportOf } from "../../../compiler/availability/platform/table.js";
import {
  globalFeature,
  instanceFeature,
  staticFeature,
} from "../../../compiler/availability/platform/feature.js";
import { isFunction, namesIn, type Syntax, walk } from "../../scan/syntax.js";

export interface Definition {
  readonly name: string;
  readonly offset: number;
}

export const GLOBAL_OBJECTS = ["globalThis", "window", "self", "global"];

/** Globals that hold the one instance of an interface. */
export const INSTANCES: Readonly<Record<string, string>> = {
  crypto: "Crypto",
  document: "Document",
  navigator: "Navigator",
  performance: "Performance",
  screen: "Screen",
};

/** Setting one of these is a use of it. */
const SETTABLE_GLOBAL = /^(?:on[a-z]+|location|name|status|opener|event)$/;

/** A prototype's members are found on its subclasses too, and the table may file them under a base. */
const ELEMENT_BASES = ["HTMLElement", "Element", "Node"];

function unwrapped(node: t.Node): t.Node {
  const isWrapper = /^TS(?:As|NonNull|Satisfies)Expression$|^TSTypeAssertion$/.test(node.type);
  return isWrapper ? unwrapped((node as t.TSAsExpression).expression) : node;
}

function keyOf(key: t.Node, isComputed: boolean): string | undefined {
  if (key.type === "StringLiteral") return key.value;
  if (!isComputed) return key.type === "Identifier" ? key.name : undefined;
  const isSymbol = key.type === "MemberExpression" && (key.object as t.Identifier).name === "Symbol";
  return isSymbol ? `@@${keyOf(key.property, key.computed)}` : undefined;
}

/** The value of each name that a file binds, where it has exactly one. */
function bindingsIn(program: t.Program): Map<string, t.Node | undefined> {
  const bindings = new Map<string, t.Node | undefined>();
  const bind = (pattern: t.Node | null | undefined, value?: t.Node | null): void => {
    const isPlain = pattern?.type === "Identifier";
    for (const name of namesIn(pattern))
      bindings.set(name, isPlain && !bindings.has(name) ? (value ?? undefined) : undefined);
  };
  walk(program, (node) => {
    if (("declare" in node && node.declare) || node.type === "TSInterfaceDeclaration") return false;
    if (node.type === "VariableDeclarator") bind(node.id, node.init);
    else if (node.type === "ImportDeclaration") for (const { local } of node.specifiers) bind(local);
    else if (node.type === "ClassDeclaration" || node.type === "FunctionDeclaration") bind(node.id);
    if (isFunction(node)) for (const parameter of node.params) bind(parameter);
    return true;
  });
  return bindings;
}

/** The keys that lead from the global object to an expression's value, if it is found that way. */
function globalPathOf(
  expression: t.Node,
  bindings: ReadonlyMap<string, t.Node | undefined>,
  seen = new Set<t.Node>(),
): string[] | undefined {
  const node = unwrapped(expression);
  if (seen.has(node)) return undefined;
  const pathOf = (each: t.Node | undefined) => each && globalPathOf(each, bindings, seen.add(node));
  // `typeof window === "undefined" ? global : window`
  if (node.type === "ConditionalExpression") return pathOf(node.consequent) ?? pathOf(node.alternate);
  if (node.type === "LogicalExpression") return pathOf(node.right) ?? pathOf(node.left);
  if (node.type === "Identifier" && bindings.has(node.name)) return pathOf(bindings.get(node.name));
  if (node.type === "Identifier") return GLOBAL_OBJECTS.includes(node.name) ? [] : [node.name];
  if (node.type !== "MemberExpression") return undefined;
  const [owner, key] = [pathOf(node.object), keyOf(node.property, node.computed)];
  return owner && key !== undefined ? [...owner, key] : undefined;
}

/** Undefined for what the data does not know. `isDefinition` is false where the code may only be setting a value. */
function apiAt(path: readonly string[], isDefinition: boolean): string | undefined {
  const [owner, member = ""] = [path.slice(0, -1).join("."), path.at(-1)];
  if (!owner) return !SETTABLE_GLOBAL.test(member) && globalFeature(member) ? member : undefined;
  const isInstance = Object.hasOwn(INSTANCES, owner);
  if (!isInstance && !owner.endsWith(".prototype")) return staticFeature(owner, member)?.name;
  const type = isInstance ? INSTANCES[owner] : owner.slice(0, -".prototype".length);
  const chain = [
    type,
    ...(type.endsWith("Element") ? ELEMENT_BASES : /\d\w*Array$/.test(type) ? ["TypedArray"] : []),
  ];
  const isKnown = supportOf(type, "") && instanceFeature(chain, member);
  return isKnown && (isDefinition || !isInstance) ? `${type}.prototype.${member}` : undefined;
}

function isNothing(value: t.Node): boolean {
  const node = unwrapped(value);
  return node.type === "NullLiteral" || (node.type === "Identifier" && node.name === "undefined");
}

/** The keys that `Object.defineProperty`, `Object.assign` or one of their kind gives to its first argument. */
function keysDefinedBy(method: string, sources: readonly t.Node[]): string[] {
  if (/^(?:Object\.defineProperty|Reflect\.(?:defineProperty|set))$/.test(method))
    return sources.slice(0, 1).flatMap((key) => keyOf(unwrapped(key), true) ?? []);
  if (!/^Object\.(?:defineProperties|assign)$/.test(method)) return [];
  return sources
    .map(unwrapped)
    .flatMap((source) => (source.type === "ObjectExpression" ? source.properties : []))
    .flatMap((property) => ("key" in property ? (keyOf(property.key, property.computed) ?? []) : []));
}

export function definitionsIn({ program }: Syntax): Definition[] {
  const bindings = bindingsIn(program);
  const found: Definition[] = [];
  const add = (node: t.Node, path: readonly string[] | undefined, isDefinition: boolean): void => {
    const name = path && apiAt(path, isDefinition);
    if (name) found.push({ name, offset: node.start as number });
  };
  walk(program, (node) => {
    if (
      node.type === "AssignmentExpression" &&
      /^(?:\?\?|\|\|)?=$/.test(node.operator) &&
      !isNothing(node.right)
    ) {
      const [target, value] = [unwrapped(node.left), unwrapped(node.right)];
      const isDefinition = node.operator !== "=" || isFunction(value) || value.type === "LogicalExpression";
      if (target.type === "MemberExpression") add(node, globalPathOf(target, bindings), isDefinition);
    } else if (node.type === "CallExpression" && node.arguments.length > 1) {
      const [target, ...sources] = node.arguments;
      const keys = keysDefinedBy(globalPathOf(node.callee, bindings)?.join(".") ?? "", sources);
      const owner = keys.length > 0 ? globalPathOf(target, bindings) : undefined;
      for (const key of keys) add(node, owner && [...owner, key], true);
    }
  });
  return found.sort((a, b) => a.offset - b.offset);
}
