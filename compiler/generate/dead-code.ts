// Emitters may leave a statement that cannot run, or a label that nothing jumps to. Engines do not mind; tsc can.

import type MagicString from "magic-string";
import { ts } from "../typescript.js";

/** Whether a `break` that can run leaves `target`. */
function isLeft(target: ts.LabeledStatement | ts.SwitchStatement): boolean {
  const label = ts.isLabeledStatement(target) ? target.label.text : undefined;
  const leaves = (node: ts.Node): boolean | undefined => {
    if (ts.isBreakStatement(node)) return node.label?.text === label;
    if (!label && (ts.isSwitchStatement(node) || ts.isIterationStatement(node, false))) return false;
    return ts.isBlock(node) ? reachable(node.statements).some(leaves) : ts.forEachChild(node, leaves);
  };
  return ts.forEachChild(target, leaves) === true;
}

function canEnd(statement: ts.Statement): boolean {
  if (ts.isBlock(statement)) return statement.statements.every(canEnd);
  if (ts.isLabeledStatement(statement)) return canEnd(statement.statement) || isLeft(statement);
  if (ts.isIfStatement(statement))
    return !statement.elseStatement || canEnd(statement.thenStatement) || canEnd(statement.elseStatement);
  if (ts.isSwitchStatement(statement)) {
    const { clauses } = statement.caseBlock;
    return (
      !clauses.some(ts.isDefaultClause) ||
      clauses[clauses.length - 1].statements.every(canEnd) ||
      isLeft(statement)
    );
  }
  return (
    !ts.isReturnStatement(statement) &&
    !ts.isThrowStatement(statement) &&
    !ts.isBreakOrContinueStatement(statement)
  );
}

function reachable(statements: readonly ts.Statement[]): readonly ts.Statement[] {
  const last = statements.findIndex((statement) => !canEnd(statement));
  return last < 0 ? statements : statements.slice(0, last + 1);
}

export function removeDeadCode(node: ts.Node, edits: MagicString): void {
  const live = ts.isBlock(node) ? reachable(node.statements) : undefined;
  if (live) {
    for (const dead of (node as ts.Block).statements.slice(live.length)) edits.remove(dead.pos, dead.end);
    for (const statement of live) removeDeadCode(statement, edits);
  } else {
    if (ts.isLabeledStatement(node) && !isLeft(node))
      edits.remove(node.getStart(), node.statement.getStart());
    ts.forEachChild(node, (child) => removeDeadCode(child, edits));
  }
}
