// What a file's syntax alone says about which of its calls could need a type. It may name too many, since the
// checker has the last word.

import { createRequire } from "node:module";
import type * as babel from "@babel/parser";
import type * as t from "@babel/types";

/** Types and values are tracked apart, so that `repository: Repository` does not look like a function. */
export const asType = (name: string): string => `type ${name}`;

export const CARRIER = asType("TypeArgument");

/** Offered by a file that hands on all of typeglass, so that anything imported from it may be one of its functions. */
export const WHOLE_API = "*";

export interface CallOutline {
  readonly end: number;
  /** The last and the first name of the callee: `get` and `client` in `client.users.get`. */
  readonly name: string | undefined;
  readonly root: string | undefined;
  readonly hasTypeArguments: boolean;
}

export interface Outline {
  readonly calls: CallOutline[];
  /** For each name, those declared in terms of it: if it takes a type, they may too. */
  readonly derived: Map<string, string[]>;
  /** Local names that are bound to typeglass's exports, or to the whole of it. */
  readonly apiNames: Set<string>;
  readonly importedNames: Set<string>;
  /** Names that it exports straight from typeglass. */
  readonly forwarded: string[];
}

let parser: typeof babel | undefined;

function parse(path: string, text: string): t.File | undefined {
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
      }) as t.File;
    } catch {
      // The two kinds of decorator cannot be parsed together, so the other is tried next.
    }
  }
  return undefined;
}

function nameOf(node: t.Node | null | undefined): string | undefined {
  switch (node?.type) {
    case "Identifier":
      return node.name;
    case "StringLiteral":
      return node.value;
    case "Super":
      return "super";
    case "PrivateName":
      return node.id.name;
    case "MemberExpression":
    case "OptionalMemberExpression":
      return nameOf(node.property);
    case "TSQualifiedName":
      return node.right.name;
    case "TSNonNullExpression":
      return nameOf(node.expression);
    case "AssignmentPattern":
      return nameOf(node.left);
    case "TSParameterProperty":
      return nameOf(node.parameter);
    default:
      return undefined;
  }
}

const rootOf = (node: t.Node): t.Node => ("object" in node ? rootOf(node.object) : node);

const isCarrier = (annotation: t.Node | null | undefined): boolean =>
  annotation?.type === "TSTypeAnnotation" &&
  annotation.typeAnnotation.type === "TSTypeReference" &&
  nameOf(annotation.typeAnnotation.typeName) === "TypeArgument";

const isNode = (value: unknown): value is t.Node => typeof (value as t.Node | null)?.type === "string";

/** Undefined if the file does not parse. */
export function outlineOf(path: string, text: string): Outline | undefined {
  const file = parse(path, text);
  if (!file) return undefined;
  const outline: Outline = {
    calls: [],
    derived: new Map(),
    apiNames: new Set(),
    importedNames: new Set(),
    forwarded: [],
  };
  const derive = (from: string | undefined, names: readonly (string | undefined)[]): void => {
    if (from === undefined || names.length === 0) return;
    const list = outline.derived.get(from) ?? [];
    outline.derived.set(from, list);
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
        if (isApi) outline.forwarded.push(from ? (nameOf(specifier.exported) as string) : WHOLE_API);
        rename(from, nameOf(specifier.exported));
        continue;
      }
      const { name } = specifier.local;
      (isApi ? outline.apiNames : outline.importedNames).add(name);
      const from = "imported" in specifier ? nameOf(specifier.imported) : "default";
      if (from !== name) rename(from, name);
    }
  };

  /** `owners` are the names being declared; `className` is what a constructor goes by. */
  const visit = (node: t.Node, owners: (string | undefined)[], className?: (string | undefined)[]): void => {
    let inner = owners;
    let skipped: unknown;
    switch (node.type) {
      case "ImportDeclaration":
        return visitModuleStatement(node);
      case "ExportNamedDeclaration":
        visitModuleStatement(node);
        return node.declaration ? visit(node.declaration, []) : undefined;
      case "ExportAllDeclaration":
        if (node.source.value === "typeglass") outline.forwarded.push(WHOLE_API);
        return;
      case "ExportDefaultDeclaration":
        inner = ["default"];
        break;
      case "CallExpression":
      case "OptionalCallExpression":
      case "NewExpression":
      case "TSInstantiationExpression": {
        const callee = "callee" in node ? node.callee : node.expression;
        const hasTypeArguments = Boolean(node.typeParameters);
        outline.calls.push({
          end: node.end as number,
          name: nameOf(callee),
          root: nameOf(rootOf(callee)),
          hasTypeArguments,
        });
        if (nameOf(callee) === undefined) visit(callee, [], className);
        // `load.bind(client)` is still `load`.
        else if ("object" in callee) visit(callee.object, nameOf(callee) === "bind" ? owners : [], className);
        for (const argument of "arguments" in node ? node.arguments : []) {
          visit(
            argument,
            /Function/.test(argument.type) || argument.type === "Identifier" ? owners : [],
            className,
          );
        }
        return;
      }
      case "TSTypeReference":
      case "TSExpressionWithTypeArguments":
      case "TSImportType":
        return derive(
          asType(
            nameOf(
              "typeName" in node ? node.typeName : "expression" in node ? node.expression : node.qualifier,
            ) ?? "",
          ),
          owners,
        );
      case "BlockStatement":
      case "TSModuleBlock":
        inner = [];
        break;
      case "ClassDeclaration":
      case "ClassExpression":
        className = [...owners, node.id?.name];
        derive(nameOf(node.superClass), [...className, "super"]);
        return node.body.body.forEach((member) => visit(member, [], className));
      case "TSTypeAliasDeclaration":
      case "TSInterfaceDeclaration":
        [inner, skipped] = [[asType(node.id.name)], node.id];
        break;
      case "AssignmentExpression":
        inner = [nameOf(node.left)];
        break;
      case "Identifier":
        derive(node.name, owners);
        // A parameter of a callable type is itself callable.
        if (node.typeAnnotation && !isCarrier(node.typeAnnotation)) inner = [...owners, node.name];
        break;
      default:
        if ("key" in node) {
          if ("typeAnnotation" in node && isCarrier(node.typeAnnotation)) return;
          const isConstructor = "kind" in node && node.kind === "constructor";
          [inner, skipped] = [
            isConstructor ? (className ?? []) : [nameOf(node.key)],
            "computed" in node && node.computed ? undefined : node.key,
          ];
          if (node.type === "ObjectProperty") derive(nameOf(node.key), [nameOf(node.value)]);
        } else if ("id" in node && node.id?.type === "Identifier") {
          inner = [...owners, node.id.name];
          skipped = node.id.typeAnnotation ? undefined : node.id;
        }
    }
    for (const value of Object.values(node)) {
      if (value === skipped) continue;
      if (isNode(value)) visit(value, inner, className);
      else if (Array.isArray(value))
        for (const item of value) if (isNode(item)) visit(item, inner, className);
    }
  };
  visit(file.program, []);
  return outline;
}
