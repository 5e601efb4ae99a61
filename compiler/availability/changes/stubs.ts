// Code that can never be used in this build gives way to a stub that says why.

import type { Decisions } from "./decisions.js";
import { typeglassName } from "../references/symbols.js";
import { nameOf } from "../references/syntax.js";
import { attributesOn } from "../attributes/attributes.js";
import { ts } from "../../typescript.js";
import { walk } from "../../walk.js";
import type { DeadCode } from "./dead-code.js";

function titleOf(declaration: ts.Node): string {
  const names: string[] = [];
  for (let node = declaration; node; node = node.parent) {
    const { name } = node as ts.NamedDeclaration;
    if (name && !ts.isPropertyAccessExpression(node)) names.unshift(nameOf(name) ?? name.getText());
  }
  return names.slice(-2).join(".") || "This function";
}

/** Whether evaluating a node runs other code, which may be a stub by now. */
function makesCall(root: ts.Node): boolean {
  let isFound = false;
  walk(root, (node) => {
    isFound ||= ts.isCallOrNewExpression(node) || ts.isTaggedTemplateExpression(node);
    return !ts.isFunctionLike(node) && !ts.isClassLike(node);
  });
  return isFound;
}

/** What runs when its module loads, whether or not anything uses the declaration. */
function eagerPartOf(node: ts.Node, { analysis: { checker, settings } }: Decisions): ts.Node | undefined {
  if (ts.isClassStaticBlockDeclaration(node)) return node.body;
  if (ts.isVariableDeclaration(node)) return ts.isIdentifier(node.name) ? node.initializer : undefined;
  if (ts.isPropertyDeclaration(node) || ts.isPropertyAssignment(node)) return node.initializer;
  if (!ts.isExpressionStatement(node)) return undefined;
  const isAnnotated = ts.isModuleBlock(node.parent) || attributesOn(node, settings).records.length > 0;
  // A conformance is a record, and look-ups pass over it by its attributes.
  const { expression } = node;
  const isConformance =
    ts.isCallExpression(expression) && typeglassName(checker, expression.expression) === "conform";
  return isAnnotated && !isConformance ? expression : undefined;
}

export function stubIfUnavailable(node: ts.Node, decisions: Decisions, dead: DeadCode): void {
  const { body } = (ts.isFunctionLike(node) ? node : {}) as Partial<ts.FunctionLikeDeclaration>;
  const part = body ?? eagerPartOf(node, decisions);
  const reason = part && decisions.unavailability(node);
  if (!part || !reason) return;
  if (body) dead.replace(body, { stub: `${titleOf(node)} ${reason}` });
  else if (makesCall(part)) dead.replace(part, ts.isBlock(part) ? "{}" : "void 0");
}
