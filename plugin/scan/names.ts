// The names by which a call summary knows things. They ignore scopes, so one name may stand for several things.

import type * as t from "@babel/types";

/**
 * A type, or the result of a function. They are tracked apart from values, so that neither `repository: Repository`
 * nor a factory looks like a function that takes a type.
 */
export const asType = (name: string): string => (name.startsWith("type ") ? name : `type ${name}`);

export function nameOf(node: t.Node | null | undefined): string | undefined {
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
      // `loaders[i]` is tracked as `loaders`.
      return nameOf(node.computed && node.property.type !== "StringLiteral" ? node.object : node.property);
    case "CallExpression":
    case "OptionalCallExpression": {
      const callee = nameOf(node.callee);
      return callee && asType(callee);
    }
    case "TSQualifiedName":
      return node.right.name;
    case "TSNonNullExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSInstantiationExpression":
      return nameOf(node.expression);
    case "AwaitExpression":
      return nameOf(node.argument);
    case "ConditionalExpression":
      return nameOf(node.consequent);
    case "LogicalExpression":
      return nameOf(node.right);
    case "AssignmentPattern":
      return nameOf(node.left);
    case "TSParameterProperty":
      return nameOf(node.parameter);
    default:
      return undefined;
  }
}

/** An object pattern binds none here: each of its names is derived from its key. */
export const namesBoundBy = (pattern: t.Node | null): (string | undefined)[] =>
  pattern?.type === "ArrayPattern" ? pattern.elements.flatMap(namesBoundBy) : [nameOf(pattern)];

export const rootOf = (node: t.Node): t.Node => ("object" in node ? rootOf(node.object) : node);

export const isTypeArgument = (annotation: t.Node | null | undefined): boolean =>
  annotation?.type === "TSTypeAnnotation" &&
  annotation.typeAnnotation.type === "TSTypeReference" &&
  nameOf(annotation.typeAnnotation.typeName) === "TypeArgument";
