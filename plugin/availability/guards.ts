// Turns a guard into its answer where the build knows it, and otherwise into a test that needs no settings.

import { withFixedDomain } from "../../compiler/availability/attributes.js";
import type { Decisions } from "../../compiler/availability/decisions.js";
import { guardOf, hasSymbolArgument, recordsTestedBy } from "../../compiler/availability/guard-calls.js";
import { isAccess, nameOf, unwrapped } from "../../compiler/availability/syntax.js";
import { ts } from "../../compiler/typescript.js";
import { emitAvailabilityTest, emitSymbolTest } from "../../emitters/availability.js";
import type { AvailabilityRecord } from "../../runtime/format/availability.js";
import type { FileRewrite } from "../rewrite/file-rewrite.js";
import { replaceKeepingLines } from "./lines.js";

/** `["a", "b"]` for `a.b`. Undefined for an expression that is more than names. */
function pathOf(expression: ts.Node): string[] | undefined {
  const node = unwrapped(expression);
  if (ts.isIdentifier(node)) return [node.text];
  if (node.kind === ts.SyntaxKind.ThisKeyword) return ["this"];
  const name = isAccess(node) ? nameOf(node) : undefined;
  const outer = name !== undefined && !name.startsWith("#") && isAccess(node) && pathOf(node.expression);
  return outer ? [...outer, name] : undefined;
}

function testFor(call: ts.Node, file: FileRewrite, decisions: Decisions): string | undefined {
  const { analysis } = decisions;
  const recordsTest = (records: readonly AvailabilityRecord[]): string =>
    emitAvailabilityTest(
      records.map((record) => withFixedDomain(record, file.settings)),
      file.use,
    );
  const guard = guardOf(call, analysis);
  if (guard) return guard.mistake ? undefined : recordsTest(guard.records);
  const symbol = hasSymbolArgument(call, analysis);
  const path = symbol && pathOf(symbol);
  if (!path) return undefined;
  const records = recordsTestedBy(symbol, analysis);
  return emitSymbolTest(path, decisions.availability(records) ? undefined : recordsTest(records), file.use);
}

/** Returns whether the node was a guard, and has been replaced. */
export function rewriteGuard(node: ts.Node, file: FileRewrite, decisions: Decisions): boolean {
  if (!ts.isCallExpression(node)) return false;
  const text = decisions.guard(node)?.toString() ?? testFor(node, file, decisions);
  if (text !== undefined) replaceKeepingLines(file, node.getStart(), node.end, text);
  return text !== undefined;
}
