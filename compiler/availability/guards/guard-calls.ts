// Recognises calls of `available` and `hasSymbol`, under any name.

import type { AvailabilityRecord } from "../../../runtime/format/availability.js";
import { badGuard } from "../../diagnostics/catalogue/availability.js";
import { ts } from "../../typescript.js";
import type { Analysis } from "../analysis.js";
import { type ParsedList, parseList } from "../attributes/attribute-parser.js";
import { recordsOf } from "../attributes/attributes.js";
import { mayBeAbsent } from "../references/declarations.js";
import { constantOf, constantText, targetOf, typeglassName } from "../references/symbols.js";
import { isAccess, nameOf, unwrapped, wrapped } from "../references/syntax.js";

function isCallOf(name: string, node: ts.Node, { checker, candidates }: Analysis): node is ts.CallExpression {
  if (!ts.isCallExpression(node) || node.arguments.length !== 1) return false;
  const callee = unwrapped(node.expression);
  if (!candidates.guards.all.has(nameOf(callee) ?? "")) return false;
  const held = constantOf(checker, callee)?.initializer;
  return typeglassName(checker, held ?? callee) === name;
}

/** What `hasSymbol(…)` asks about, if the node is such a call. */
export const hasSymbolArgument = (node: ts.Node, analysis: Analysis): ts.Node | undefined =>
  isCallOf("hasSymbol", node, analysis) ? unwrapped(node.arguments[0]) : undefined;

/** Whether a name is that argument, or something that the argument is read from. */
export function isInHasSymbol(name: ts.Node, analysis: Analysis): boolean {
  const node = wrapped(name);
  const { parent } = node;
  if (isAccess(parent)) return parent.expression === node && isInHasSymbol(parent, analysis);
  return hasSymbolArgument(parent, analysis) === unwrapped(node);
}

/** A declaration with a body in the project is always there, so for it `hasSymbol` tests its attributes instead. */
export function recordsTestedBy(argument: ts.Node, { checker, settings }: Analysis): AvailabilityRecord[] {
  const declaration = targetOf(checker, argument)?.valueDeclaration;
  return declaration && !mayBeAbsent(declaration) ? recordsOf(declaration, settings) : [];
}

export interface Guard extends ParsedList {
  readonly list: string;
}

/** The list of an `available(…)` call. One that is only known at run time still works there, but proves nothing. */
export function guardOf(node: ts.Node, analysis: Analysis): Guard | undefined {
  if (!isCallOf("available", node, analysis)) return undefined;
  const [argument] = node.arguments;
  const list = constantText(analysis.checker, argument);
  if (list === undefined) return undefined;
  const whole = { start: argument.getStart(), end: argument.end };
  const { records, mistake } = parseList(list, whole.start + 1, analysis.settings);
  if (mistake)
    return {
      list,
      records,
      mistake: argument.getText().slice(1, -1) === list ? mistake : { ...mistake, ...whole },
    };
  const extra = records.flatMap(Object.keys).find((key) => key !== "domain" && key !== "introduced");
  if (!extra) return { list, records };
  const problem = badGuard({ reason: `a guard cannot test "${extra}"; negate it with ! instead` });
  return { list, records: [], mistake: { ...whole, problem } };
}
