// How a file uses each name that it spells. `value` as a variable of its own can be no platform API, and `a.value` can.

import type * as t from "@babel/types";
import { nameOf } from "./names.js";
import { forEachChild, isFunction, namesIn, type Syntax, walk } from "./syntax.js";

export interface Uses {
  /** Read from an object or a module, or spelled in a string. */
  readonly members: Set<string>;
  /** Set in an object literal, or as a component's attribute. */
  readonly keys: Set<string>;
  /** Values and types that the file refers to and does not declare. */
  readonly globals: Set<string>;
  readonly globalTypes: Set<string>;
  /** For each tag such as `<li>`, its attributes. */
  readonly tags: Map<string, Set<string>>;
  /** The tags whose element or event is handed to a function that is written there. */
  readonly tagsWithCallbacks: Set<string>;
}

interface Scope {
  readonly outer?: Scope;
  /** A type's name starts with a space. */
  readonly names: Set<string>;
}

const OPENS_SCOPE = new Set(
  "BlockStatement ForStatement ForInStatement ForOfStatement CatchClause SwitchStatement TSModuleBlock StaticBlock".split(
    " ",
  ),
);
const NAMES_A_TYPE = new Set(["TSTypeReference", "TSExpressionWithTypeArguments"]);

function holdsCallback(root: t.Node): boolean {
  let isFound = false;
  walk(root, (node) => {
    isFound ||= isFunction(node) && (node.params.length > 0 || node.type !== "ArrowFunctionExpression");
    return !isFound && !isFunction(node);
  });
  return isFound;
}

/** A `var` counts only for its block, which can only make more names look global. */
function declareIn(scope: Scope, node: t.Node): void {
  const add = (names: readonly string[], prefixes: readonly string[]): void => {
    for (const name of names) for (const prefix of prefixes) scope.names.add(prefix + name);
  };
  if ("declare" in node && node.declare) return;
  if (node.type === "VariableDeclaration")
    add(
      node.declarations.flatMap(({ id }) => namesIn(id)),
      [""],
    );
  else if (node.type === "FunctionDeclaration") add(namesIn(node.id), [""]);
  else if (node.type === "ClassDeclaration" || node.type === "TSEnumDeclaration")
    add(namesIn(node.id), ["", " "]);
  else if (node.type === "TSInterfaceDeclaration" || node.type === "TSTypeAliasDeclaration")
    add([node.id.name], [" "]);
  else if (node.type === "ImportDeclaration")
    add(
      node.specifiers.map(({ local }) => local.name),
      ["", " "],
    );
}

function noteElement({ name, attributes }: t.JSXOpeningElement, uses: Uses): void {
  const tag = name.type === "JSXIdentifier" && /^[a-z]/.test(name.name) ? name.name : undefined;
  const names = tag ? (uses.tags.get(tag) ?? new Set<string>()) : uses.keys;
  if (tag) uses.tags.set(tag, names);
  if (tag && attributes.some(holdsCallback)) uses.tagsWithCallbacks.add(tag);
  for (const each of attributes) {
    if (each.type !== "JSXAttribute") continue;
    names.add(each.name.type === "JSXIdentifier" ? each.name.name : each.name.name.name);
  }
}

export function usesIn({ program }: Syntax): Uses {
  const [members, keys, globals, globalTypes, tagsWithCallbacks] = Array.from(
    { length: 5 },
    () => new Set<string>(),
  );
  const uses: Uses = { members, keys, globals, globalTypes, tags: new Map(), tagsWithCallbacks };
  const references: [name: string, scope: Scope][] = [];
  const pending: [t.Node, Scope][] = [[program, { names: new Set() }]];

  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, outer] = next;
    const { type } = node;
    if (type.endsWith("Declaration")) declareIn(outer, node);
    const parameters = "params" in node ? node.params : "parameters" in node ? node.parameters : undefined;
    const bound = node.type === "CatchClause" ? [node.param] : (parameters ?? []);
    const scope =
      parameters || OPENS_SCOPE.has(type) ? { outer, names: new Set(bound.flatMap(namesIn)) } : outer;

    if (node.type === "StringLiteral" || node.type === "TemplateElement") {
      const text = typeof node.value === "string" ? node.value : node.value.raw;
      for (const part of text.split(".")) members.add(part);
    } else if (node.type === "JSXOpeningElement") noteElement(node, uses);
    else if (node.type === "ObjectExpression" || node.type === "ObjectPattern") {
      for (const each of node.properties)
        if ("key" in each) (node.type === "ObjectPattern" ? members : keys).add(nameOf(each.key) ?? "");
    }

    forEachChild(node, (child, role) => {
      // An attribute's text is the key of nothing.
      if (node.type === "JSXAttribute" && child.type === "StringLiteral") return;
      if (child.type !== "Identifier" && child.type !== "JSXIdentifier")
        return void pending.push([child, scope]);
      const isComputed = "computed" in node && node.computed;
      const isListed = node.type === "ExportSpecifier" || role === "imported" || role === "qualifier";
      if (
        isListed ||
        (role === "property" && !isComputed) ||
        (role === "right" && node.type === "TSQualifiedName")
      )
        members.add(child.name);
      const isLabel = role === "label" || role === "imported" || role === "exported" || role === "name";
      if (isLabel || ((role === "key" || role === "property") && !isComputed)) return;
      references.push([NAMES_A_TYPE.has(type) ? ` ${child.name}` : child.name, scope]);
      if (child.type === "Identifier" && (child.typeAnnotation || child.decorators))
        pending.push([child, scope]);
    });
  }

  for (const [name, innermost] of references) {
    let scope: Scope | undefined = innermost;
    while (scope && !scope.names.has(name)) scope = scope.outer;
    if (!scope) (name[0] === " " ? globalTypes : globals).add(name.trim());
  }
  return uses;
}
