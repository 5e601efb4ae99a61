// Turns a guard into its answer where the build knows it, and otherwise into a test that needs no settings.

import { withFixedDomain } from "../attributes/attributes.js";
import type { Decisions } from "./decisions.js";
import { guardOf, hasSymbolArgument, recordsTestedBy } from "../guards/guard-calls.js";
import { isAccess, nameOf, unwrapped } from "../references/syntax.js";
import { spanOf } from "../../diagnostics/location.js";
import { ts } from "../../typescript.js";
import type { AvailabilityRecord } from "../../../runtime/format/availability.js";
import type { Guard } from "./changes.js";

/** `["a", "b"]` for `a.b`. Undefined for an expression that is more than names. */
function pathOf(expression: ts.Node): string[] | undefined {
  const node = unwrapped(expression);
  if (ts.isIdentifier(node)) return [node.text];
  if (node.kind === ts.SyntaxKind.ThisKeyword) return ["this"];
  const name = isAccess(node) ? nameOf(node) : undefined;
  const outer = name !== undefined && !name.startsWith("#") && isAccess(node) && pathOf(node.expression);
  return outer ? [...outer, name] : undefined;
}

function testFor(call: ts.Node, decisions: Decisions): Guard["test"] | undefined {
  const { analysis } = decisions;
  const fixed = (records: readonly AvailabilityRecord[]) =>
    records.map((record) => withFixedDomain(record, analysis.settings));
  const guard = guardOf(call, analysis);
  if (guard) return guard.mistake ? undefined : { records: fixed(guard.records) };
  const symbol = hasSymbolArgument(call, analysis);
  const path = symbol && pathOf(symbol);
  if (!path) return undefined;
  const records = recordsTestedBy(symbol, analysis);
  return { path, records: decisions.availability(records) ? undefined : fixed(records) };
}

export function guardAt(node: ts.Node, decisions: Decisions): Guard | undefined {
  const test = ts.isCallExpression(node) ? (decisions.guard(node) ?? testFor(node, decisions)) : undefined;
  return test === undefined ? undefined : { kind: "guard", ...spanOf(node), test };
}
