import type { DeclaredRecord } from "../../runtime/conformance/declaring/declarations.js";
import { availabilityOf } from "../availability/attributes/attributes.js";
import { locationOf } from "../diagnostics/location.js";
import type { DeclaredConformance } from "../reading/facts.js";
import type { Settings } from "../settings/settings.js";
import { ts } from "../typescript.js";

/** Adds where the records were declared, and the attributes that decide whether they are available. */
function placed(records: readonly DeclaredRecord[], at: ts.Node, settings: Settings): DeclaredRecord[] {
  const line = at.getSourceFile().getLineAndCharacterOfPosition(at.getStart()).line + 1;
  const attributes = availabilityOf(ts.findAncestor(at, ts.isStatement) ?? at, settings);
  const isOnlyAdvice = attributes.every(
    (each) => each.deprecated && !each.introduced && !each.obsoleted && !each.unavailable,
  );
  return records.map((record) => ({ ...record, line, ...(!isOnlyAdvice && { availability: attributes }) }));
}

/** Two declarations clash at build time only if both are sure to run. The runtime reports the rest. */
function alwaysRuns(at: ts.Node): boolean {
  const isBranch = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) ||
    ts.isIfStatement(node) ||
    ts.isSwitchStatement(node) ||
    ts.isCatchClause(node) ||
    ts.isConditionalExpression(node) ||
    ts.isBinaryExpression(node);
  return !ts.findAncestor(at.parent, isBranch);
}

/** `at` is the class or the call. */
export const conformanceAt = (
  at: ts.Node,
  records: readonly DeclaredRecord[],
  settings: Settings,
): DeclaredConformance => ({
  records: placed(records, at, settings),
  claimedAt: alwaysRuns(at) ? locationOf(ts.isClassLike(at) ? (at.name ?? at) : at) : undefined,
});
