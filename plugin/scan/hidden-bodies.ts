// Function bodies that nothing outside can observe. An edit inside one changes no type, so it affects no other file.

import type * as t from "@babel/types";
import { walk } from "./syntax.js";

/** What stands in a hidden body's place when the function returns JSX. */
export const JSX_WORD = "$jsx";

const isJsx = (node: t.Node | null | undefined): boolean =>
  node?.type === "JSXElement" || node?.type === "JSXFragment";

/** The kinds of value that an expression gives, if they have the same type whatever else is in the function. */
function plainKindsOf(node: t.Node | null | undefined): string[] | undefined {
  if (!node) return ["nothing"];
  if (isJsx(node)) return [JSX_WORD];
  if (node.type === "NullLiteral") return ["null"];
  if (node.type !== "ConditionalExpression") return undefined;
  const [first, second] = [node.consequent, node.alternate].map(plainKindsOf);
  return first && second && [...first, ...second];
}

function returnsIn(body: t.BlockStatement): t.ReturnStatement[] {
  const found: t.ReturnStatement[] = [];
  walk(body, (node) => {
    if (node.type === "ReturnStatement") found.push(node);
    const mayHoldStatements = /Statement$|^SwitchCase$|^CatchClause$/.test(node.type);
    return mayHoldStatements && node.type !== "ReturnStatement" && node.type !== "ExpressionStatement";
  });
  return found;
}

/** The availability check reads the expression that such a function returns, in case it is a feature test. */
function mayBeFeatureTest({ params, body, async }: t.Function): boolean {
  if (params.length > 0 || async) return false;
  if (body.type !== "BlockStatement") return !isJsx(body);
  const [first] = body.body;
  return first?.type === "ReturnStatement" && !isJsx(first.argument);
}

/** All that a function's type owes to its body, as a short text. Undefined if that may be anything in the body. */
export function summaryOfBody(node: t.Function): string | undefined {
  const { body } = node;
  if (mayBeFeatureTest(node)) return undefined;
  if (node.returnType || ("kind" in node && (node.kind === "set" || node.kind === "constructor"))) return "";
  if (node.generator) return undefined;
  const isBlock = body.type === "BlockStatement";
  const results = isBlock
    ? returnsIn(body).map(({ argument }) => plainKindsOf(argument))
    : [plainKindsOf(body)];
  if (results.includes(undefined)) return undefined;
  const kinds = [...new Set(results.flat())].sort().join(" ");
  if (!isBlock || body.body.at(-1)?.type === "ReturnStatement") return kinds;
  // Whether the end can be reached adds `undefined` to a result, and makes a function expression's `never` or `void`.
  const isAlwaysVoid = node.type === "FunctionDeclaration" || node.type.startsWith("Class");
  return isAlwaysVoid && (kinds === "" || kinds === "nothing") ? "nothing" : undefined;
}

/** The members whose bodies bear on their class's record, whatever their own types are. */
export function membersThatShow({ body: members }: t.ClassBody): readonly t.Node[] {
  // The record says which `#private` fields survive being read back, which depends on who assigns them.
  if (members.some(({ type }) => type === "ClassPrivateProperty")) return members;
  // A field with neither a type nor a value gets its type from what the constructor assigns.
  const isUntyped = (member: t.Node): boolean =>
    member.type.endsWith("Property") &&
    !(member as t.ClassProperty).typeAnnotation &&
    !(member as t.ClassProperty).value;
  return members.some(isUntyped)
    ? members.filter((each) => "kind" in each && each.kind === "constructor")
    : [];
}
