// What a file's syntax alone says about which of its calls could need a type. It may name too many, since the
// checker has the last word.

import type * as t from "@babel/types";
import { asType, isTypeArgument, nameOf, namesBoundBy, rootOf } from "./names.js";
import { isNode, type Syntax } from "./syntax.js";

export const TYPE_ARGUMENT = asType("TypeArgument");

/** Offered by a file that hands on all of typeglass, so that anything imported from it may be one of its functions. */
export const WHOLE_API = "*";

export interface ScannedCall {
  readonly end: number;
  /** The last and the first name of the callee: `get` and `client` in `client.users.get`. */
  readonly name: string | undefined;
  readonly root: string | undefined;
  readonly hasTypeArguments: boolean;
}

export interface CallSummary {
  readonly calls: ScannedCall[];
  /** For each name, those declared in terms of it: if it takes a type, they may too. */
  readonly derived: Map<string, string[]>;
  /** Local names that are bound to typeglass's exports, or to the whole of it. */
  readonly apiNames: Set<string>;
  /** The other imported names, each with its specifier. */
  readonly importedNames: Map<string, string>;
  /** Names that it exports straight from typeglass. */
  readonly forwarded: string[];
}

type Names = readonly (string | undefined)[];
type Call = t.CallExpression | t.OptionalCallExpression | t.NewExpression | t.TSInstantiationExpression;

interface Surroundings {
  /** What a constructor goes by. */
  readonly className?: Names;
  /** What the function's result goes by. */
  readonly results?: Names;
  /** For each parameter of a callback, the function that the callback was given to. */
  readonly givers?: ReadonlyMap<string | undefined, string | undefined>;
}

/** In a loop, because generated code can chain thousands of operators. */
function operandsOf(chain: t.Node): t.Node[] {
  const operands: t.Node[] = [];
  let node = chain;
  for (; node.type === "BinaryExpression" || node.type === "LogicalExpression"; node = node.left)
    operands.push(node.right);
  return [node, ...operands.reverse()];
}

export function callSummaryOf(file: Syntax): CallSummary {
  const callSummary: CallSummary = {
    calls: [],
    derived: new Map(),
    apiNames: new Set(),
    importedNames: new Map(),
    forwarded: [],
  };
  const derive = (from: string | undefined, names: Names): void => {
    if (from === undefined || names.length === 0) return;
    const list = callSummary.derived.get(from) ?? [];
    callSummary.derived.set(from, list);
    for (const name of names) if (name !== undefined) list.push(name);
  };
  const rename = (from: string | undefined, to: string | undefined): void => {
    derive(from, [to]);
    if (from !== to) derive(asType(from ?? ""), [asType(to ?? "")]);
  };

  const visitModuleStatement = (node: t.ImportDeclaration | t.ExportNamedDeclaration): void => {
    const isApi = node.source?.value === "typeglass";
    for (const specifier of node.specifiers) {
      if ("exported" in specifier) {
        const from = "local" in specifier ? specifier.local.name : undefined;
        if (isApi) callSummary.forwarded.push(from ? (nameOf(specifier.exported) as string) : WHOLE_API);
        rename(from, nameOf(specifier.exported));
        continue;
      }
      const { name } = specifier.local;
      if (isApi) callSummary.apiNames.add(name);
      else callSummary.importedNames.set(name, node.source?.value as string);
      const from = "imported" in specifier ? nameOf(specifier.imported) : "default";
      if (from !== name) rename(from, name);
    }
  };

  const resultsOf = (names: Names): Names => names.map((name) => name && asType(name));

  const visitCall = (node: Call, owners: Names, around: Surroundings): void => {
    const callee = "callee" in node ? node.callee : node.expression;
    const name = nameOf(callee);
    const call = {
      end: node.end as number,
      root: nameOf(rootOf(callee)),
      hasTypeArguments: Boolean(node.typeParameters),
    };
    const giver = callee.type === "Identifier" ? around.givers?.get(callee.name) : undefined;
    for (const each of giver ? [name, giver] : [name]) callSummary.calls.push({ ...call, name: each });
    derive(name && asType(name), owners);
    // A class that is given its type arguments, as in `Inbox<User>`, still takes a type at each `new`.
    if (node.type === "TSInstantiationExpression") derive(name, owners);
    // `load.bind(client)` is still `load`.
    if (name !== undefined && "object" in callee) visit(callee.object, name === "bind" ? owners : [], around);
    if (name === undefined || !("object" in callee)) visit(callee, [], around);
    else if ("computed" in callee && callee.computed) visit(callee.property, [], around);
    for (const argument of "arguments" in node ? node.arguments : []) {
      const isFunction = "params" in argument;
      // What a function hands to its callback may take a type. Such names are short, so they stay in this file.
      const given = isFunction ? argument.params.map((each) => [nameOf(each), name] as const) : [];
      const inner =
        given.length > 0 ? { ...around, givers: new Map([...(around.givers ?? []), ...given]) } : around;
      visit(argument, isFunction || argument.type === "Identifier" ? owners : [], inner);
    }
  };

  /** `owners` are the names being declared. */
  const visit = (node: t.Node, owners: Names, around: Surroundings = {}): void => {
    let inner = owners;
    let skipped: unknown;
    switch (node.type) {
      case "ImportDeclaration":
        return visitModuleStatement(node);
      case "ExportNamedDeclaration":
        visitModuleStatement(node);
        return node.declaration ? visit(node.declaration, []) : undefined;
      case "ExportAllDeclaration":
        if (node.source.value === "typeglass") callSummary.forwarded.push(WHOLE_API);
        return;
      case "ExportDefaultDeclaration":
        inner = ["default"];
        break;
      case "CallExpression":
      case "OptionalCallExpression":
      case "NewExpression":
      case "TSInstantiationExpression":
        return visitCall(node, owners, around);
      case "TSTypeReference":
      case "TSExpressionWithTypeArguments":
      case "TSImportType": {
        const name = nameOf(
          "typeName" in node ? node.typeName : "expression" in node ? node.expression : node.qualifier,
        );
        derive(asType(name ?? ""), name === "TypeArgument" ? owners : [...owners, ...resultsOf(owners)]);
        return node.typeParameters ? visit(node.typeParameters, owners, around) : undefined;
      }
      case "BinaryExpression":
      case "LogicalExpression":
        return operandsOf(node).forEach((each) => visit(each, owners, around));
      case "BlockStatement":
      case "TSModuleBlock":
        inner = [];
        break;
      case "ReturnStatement":
        inner = around.results ?? [];
        break;
      case "ForOfStatement":
        if (node.left.type === "VariableDeclaration")
          visit(node.right, namesBoundBy(node.left.declarations[0].id), around);
        skipped = node.left.type === "VariableDeclaration" ? node.right : undefined;
        break;
      case "ClassDeclaration":
      case "ClassExpression": {
        const className = [...owners, node.id?.name];
        derive(nameOf(node.superClass), [...className, "super"]);
        for (const part of [node.superClass, ...(node.decorators ?? [])]) if (part) visit(part, [], around);
        return node.body.body.forEach((member) => visit(member, [], { ...around, className }));
      }
      case "TSTypeAliasDeclaration":
      case "TSInterfaceDeclaration":
        [inner, skipped] = [[asType(node.id.name)], node.id];
        break;
      case "AssignmentExpression":
        inner = [nameOf(node.left)];
        break;
      case "Identifier":
        derive(node.name, owners);
        derive(asType(node.name), resultsOf(owners));
        // A parameter of a callable type is itself callable.
        if (node.typeAnnotation && !isTypeArgument(node.typeAnnotation)) inner = [...owners, node.name];
        break;
      default:
        if ("key" in node) {
          if (
            "typeAnnotation" in node &&
            isTypeArgument(node.typeAnnotation) &&
            !("value" in node && node.value)
          )
            return;
          const isConstructor = "kind" in node && node.kind === "constructor";
          [inner, skipped] = [
            isConstructor ? (around.className ?? []) : [nameOf(node.key)],
            "computed" in node && node.computed ? undefined : node.key,
          ];
          if (node.type === "ObjectProperty") rename(nameOf(node.key), nameOf(node.value));
        } else if ("id" in node && node.id && node.id.type !== "StringLiteral") {
          inner = [...owners, ...namesBoundBy(node.id)];
          skipped = node.id.type === "Identifier" && !node.id.typeAnnotation ? node.id : undefined;
        }
    }
    const isFunction =
      "params" in node
        ? !node.type.startsWith("TSTypeParameter")
        : "parameters" in node && node.type !== "TSIndexSignature";
    const isGetter = "kind" in node && node.kind === "get";
    if (isFunction) around = { ...around, results: isGetter ? inner : resultsOf(inner) };
    for (const [role, value] of Object.entries(node)) {
      if (value === skipped) continue;
      const isResult = isFunction && (role === "body" || role === "returnType" || role === "typeAnnotation");
      const names = isResult ? (around.results as Names) : inner;
      if (isNode(value)) visit(value, names, around);
      else if (Array.isArray(value)) for (const item of value) if (isNode(item)) visit(item, names, around);
    }
  };
  visit(file.program, []);
  return callSummary;
}
