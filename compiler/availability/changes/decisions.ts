// What the targets and the settings decide for every run of one build. Enclosing guards and attributes are not
// consulted: where a finding was suppressed, the code can run outside what they allow.

import type { AvailabilityRecord } from "../../../runtime/format/availability.js";
import { ts } from "../../typescript.js";
import type { Analysis } from "../analysis.js";
import { recordsOf } from "../attributes/attributes.js";
import { buildContext, type Context, excluded, isUnreachable, narrowed } from "../guards/context.js";
import { overloadsOf } from "../references/declarations.js";
import { guardOf, hasSymbolArgument, recordsTestedBy } from "../guards/guard-calls.js";
import { subtract } from "../ranges.js";
import { constantOf } from "../references/symbols.js";
import { isAccess, isLogical, isNegation, unwrapped } from "../references/syntax.js";
import { gravest, objections, reasonText } from "../attributes/objections.js";

export class Decisions {
  readonly analysis: Analysis;
  readonly #contexts: readonly Context[];

  constructor(analysis: Analysis) {
    this.analysis = analysis;
    this.#contexts = analysis.settings.flavors.map(buildContext);
  }

  /** Whether what has these records is available in every run, or in none. Undefined if that varies. */
  availability(records: readonly AvailabilityRecord[]): boolean | undefined {
    if (this.#contexts.every((context) => isUnreachable(narrowed(context, records)))) return false;
    return this.#contexts.every((context) => isUnreachable(excluded(context, records))) || undefined;
  }

  /** The value of a call of `available` or `hasSymbol`. */
  guard(call: ts.Node): boolean | undefined {
    const guard = guardOf(call, this.analysis);
    if (guard) return guard.mistake ? undefined : this.availability(guard.records);
    const symbol = hasSymbolArgument(call, this.analysis);
    if (!symbol) return undefined;
    // A polyfill may supply what no target has, so a platform API is never decided to be missing.
    if (this.availability(recordsTestedBy(symbol, this.analysis)) === false) return false;
    return this.#isAlwaysThere(symbol) || undefined;
  }

  #isAlwaysThere(node: ts.Node): boolean {
    const features = this.analysis.features.of(node);
    const isEverywhere = ({ platforms }: Context): boolean =>
      [...platforms].every(([platform, possible]) =>
        features.every(
          ({ support, isWindowOnly }) =>
            !isWindowOnly && subtract(possible, support(platform) ?? []).length === 0,
        ),
      );
    if (features.length === 0 || !this.#contexts.every(isEverywhere)) return false;
    // Only the chain's own global or import is sure to be there. A variable may hold undefined.
    return !isAccess(node) || this.#isAlwaysThere(unwrapped(node.expression));
  }

  /** The truth of a condition that guards alone decide, with nothing else evaluated. */
  condition(expression: ts.Node, seen = new Set<ts.Node>()): boolean | undefined {
    const node = unwrapped(expression);
    if (isNegation(node)) {
      const value = this.condition(node.operand, seen);
      return value === undefined ? undefined : !value;
    }
    if (isLogical(node)) {
      const left = this.condition(node.left, seen);
      return left === undefined || skipsRight(node, left) ? left : this.condition(node.right, seen);
    }
    if (ts.isCallExpression(node)) return this.guard(node);
    const constant = ts.isIdentifier(node) ? constantOf(this.analysis.checker, node) : undefined;
    const held = constant && ts.isVariableDeclaration(constant) ? constant.initializer : undefined;
    return held && !seen.has(held) ? this.condition(held, new Set(seen).add(held)) : undefined;
  }

  /**
   * Why a declaration can never be used in this build: it is marked unavailable, or needs a disabled domain. The
   * words follow its name in a sentence. Versions do not count, as a caller with other targets may exist.
   */
  unavailability(node: ts.Node): string | undefined {
    const { settings } = this.analysis;
    const isDisabled = (domain: string): boolean =>
      settings.flavors.every(({ domains }) => domains[domain] === "disabled");
    const reasonFor = (declaration: ts.Node): string | undefined => {
      const all = recordsOf(declaration, settings);
      // A platform's own entry still hides its parent's.
      const records = all.map((each) =>
        each.unavailable || isDisabled(each.domain)
          ? each
          : { domain: each.domain, deprecated: true as const },
      );
      if (records.length === 0 || this.availability(records) !== false) return undefined;
      const found = gravest(this.#contexts.flatMap((context) => objections(records, context)));
      if (found[0]?.kind === "unavailable") return reasonText(found);
      const needed = records.filter(({ domain }) => isDisabled(domain)).map(({ domain }) => domain);
      return needed.length > 0
        ? `is unavailable: this build has ${needed.join(", ")} disabled`
        : "is unavailable";
    };
    const reasons = overloadsOf(node).map(reasonFor);
    return reasonFor(node) ?? (reasons.includes(undefined) ? undefined : reasons[0]);
  }
}

/** Whether `&&`, `||` or `??` stops at a left side with this value. */
export const skipsRight = ({ operatorToken }: ts.BinaryExpression, left: boolean): boolean =>
  operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken ||
  left === (operatorToken.kind === ts.SyntaxKind.BarBarToken);
