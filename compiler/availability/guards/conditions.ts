// What a condition proves when it is true, and when it is false.

import { WORKER } from "../../../runtime/availability/platforms.js";
import { ts } from "../../typescript.js";
import type { Analysis } from "../analysis.js";
import {
  type Context,
  either,
  excluded,
  inBrowsers,
  isUnreachable,
  narrowed,
  outsidePages,
  withDomain,
} from "./context.js";
import { mayBeAbsent } from "../references/declarations.js";
import { guardOf, hasSymbolArgument, recordsTestedBy } from "./guard-calls.js";
import { type Feature, globalFeature } from "../platform/feature.js";
import { guardedArgument, heldBy, keyTestOf, onlyResultOf } from "./presence-tests.js";
import { OFF } from "../ranges.js";
import { constantText, targetOf } from "../references/symbols.js";
import {
  comparisonOf,
  isAccess,
  isCallTo,
  isLogical,
  isNegation,
  isUndefined,
  nameOf,
  unwrapped,
} from "../references/syntax.js";

const { SyntaxKind } = ts;

export type Branches = readonly [whenTrue: Context, whenFalse: Context];

function withFeatures(context: Context, found: readonly Feature[]): Context {
  if (found.length === 0 || isUnreachable(context)) return context;
  const implied = found.flatMap((feature) => {
    // A platform that has `requestIdleCallback` also has `cancelIdleCallback`.
    const partner = feature.id.startsWith("request")
      ? globalFeature(feature.id.replace("request", "cancel"))
      : undefined;
    return [feature, feature.module ?? [], partner ?? []].flat();
  });
  const features = new Map([
    ...context.features,
    ...implied.map((feature) => [feature.id, feature] as const),
  ]);
  const known = { ...context, features };
  if (found.some(({ id }) => id === "window" || id === "document"))
    return withDomain(inBrowsers(known), WORKER, OFF);
  return found.some((feature) => feature.isWindowOnly) ? withDomain(known, WORKER, OFF) : known;
}

export class Conditions {
  readonly #analysis: Analysis;
  /** Constants and helper functions that are being followed, so that a cycle of them ends. */
  readonly #open = new Set<ts.Node>();

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
  }

  branches(condition: ts.Node, context: Context): Branches {
    const node = unwrapped(condition);
    if (isUnreachable(context)) return [context, context];
    if (isNegation(node)) {
      const [whenTrue, whenFalse] = this.branches(node.operand, context);
      return [whenFalse, whenTrue];
    }
    if (isLogical(node)) return this.#logical(node, context);
    if (ts.isBinaryExpression(node)) return this.#binary(node, context);
    if (ts.isCallExpression(node)) return this.#call(node, context);
    if (ts.isConditionalExpression(node)) {
      const [whenTrue, whenFalse] = this.branches(node.condition, context);
      const [first, second] = [
        this.branches(node.whenTrue, whenTrue),
        this.branches(node.whenFalse, whenFalse),
      ];
      const isFalsy = isUndefined(node.whenFalse) || /^(?:false|null)$/.test(node.whenFalse.getText());
      return [isFalsy ? first[0] : either(first[0], second[0]), either(first[1], second[1])];
    }
    const [whenTrue, whenFalse] = this.#following(heldBy(this.#analysis.checker, node), context);
    return [this.withValue(node, whenTrue), whenFalse];
  }

  /** Where an expression is known not to be undefined. Then neither is anything that it was read from. */
  withValue(expression: ts.Node, context: Context): Context {
    const node = unwrapped(expression);
    if (ts.isCallExpression(node))
      return ts.isCallChain(node) ? this.withValue(node.expression, context) : context;
    if (!ts.isIdentifier(node) && !isAccess(node)) return context;
    const { checker, features, candidates } = this.#analysis;
    const name = nameOf(node) ?? "";
    const isLacking = candidates.lacking.all.has(name) || ts.isIdentifier(node);
    const known = withFeatures(context, isLacking ? features.throughConstants(node) : []);
    const target =
      candidates.annotated.all.has(name) || ts.isIdentifier(node) ? targetOf(checker, node) : undefined;
    const found = this.#withDeclarations(known, target);
    return isAccess(node) ? this.withValue(node.expression, found) : found;
  }

  #withDeclarations(context: Context, symbol: ts.Symbol | undefined): Context {
    const found = symbol?.declarations?.filter(mayBeAbsent) ?? [];
    if (found.length === 0 || isUnreachable(context)) return context;
    return { ...context, declarations: new Set([...context.declarations, ...found]) };
  }

  #following(expression: ts.Node | undefined, context: Context): Branches {
    if (!expression || this.#open.has(expression)) return [context, context];
    this.#open.add(expression);
    const branches = this.branches(expression, context);
    this.#open.delete(expression);
    return branches;
  }

  #logical({ left, operatorToken: { kind }, right }: ts.BinaryExpression, context: Context): Branches {
    const [leftTrue, leftFalse] = this.branches(left, context);
    if (kind === SyntaxKind.AmpersandAmpersandToken) {
      const [bothTrue, rightFalse] = this.branches(right, leftTrue);
      return [bothTrue, either(leftFalse, rightFalse)];
    }
    const [rightTrue, bothFalse] = this.branches(right, leftFalse);
    return [either(leftTrue, rightTrue), kind === SyntaxKind.BarBarToken ? bothFalse : leftFalse];
  }

  #withKey(owner: ts.Node, key: ts.Node, context: Context): Context {
    const { checker, features } = this.#analysis;
    const name = constantText(checker, key);
    if (name === undefined) return context;
    const known = withFeatures(this.withValue(owner, context), features.member(owner, name));
    return this.#withDeclarations(known, checker.getTypeAtLocation(owner).getProperty(name));
  }

  /** In a clause of `switch (typeof x)` that nothing falls into. */
  inCase({ expression, parent }: ts.CaseClause, context: Context): Context {
    return this.#equality(unwrapped(parent.parent.expression), expression, true, context)?.[0] ?? context;
  }

  #binary(node: ts.BinaryExpression, context: Context): Branches {
    const { kind } = node.operatorToken;
    if (kind === SyntaxKind.InKeyword) return [this.#withKey(node.right, node.left, context), context];
    if (kind === SyntaxKind.InstanceOfKeyword) return [this.withValue(node.left, context), context];
    const comparison = comparisonOf(node);
    const [left, right] = [unwrapped(node.left), unwrapped(node.right)];
    const whenEqual =
      comparison &&
      (this.#equality(left, right, comparison.isStrict, context) ??
        this.#equality(right, left, comparison.isStrict, context));
    if (!whenEqual) return [context, context];
    return comparison.isEqual ? whenEqual : [whenEqual[1], whenEqual[0]];
  }

  #equality(subject: ts.Node, other: ts.Node, isStrict: boolean, context: Context): Branches | undefined {
    if (ts.isTypeOfExpression(subject)) {
      const type = constantText(this.#analysis.checker, other);
      if (type === undefined) return undefined;
      const present = this.withValue(subject.expression, context);
      const isOfPage =
        /^(?:window|document)$/.test(nameOf(unwrapped(subject.expression)) ?? "") &&
        this.#analysis.features.isGlobal(unwrapped(subject.expression));
      const absent = isOfPage && /^(?:undefined|object)$/.test(type) ? outsidePages(context) : context;
      return type === "undefined" ? [absent, present] : [present, absent];
    }
    if (isUndefined(other) || (other.kind === SyntaxKind.NullKeyword && !isStrict))
      return [context, this.withValue(subject, context)];
    if (other.kind !== SyntaxKind.TrueKeyword && other.kind !== SyntaxKind.FalseKeyword) return undefined;
    // A property that is missing is neither true nor false, so only a test proves something by being unequal.
    const [whenTrue, whenFalse] = this.branches(subject, context);
    const [equal, unequal] =
      other.kind === SyntaxKind.TrueKeyword ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
    return [equal, isAccess(subject) ? context : unequal];
  }

  #call(node: ts.CallExpression, context: Context): Branches {
    const guard = guardOf(node, this.#analysis);
    if (guard?.mistake) return [context, context];
    if (guard) return [narrowed(context, guard.records), excluded(context, guard.records)];
    const symbol = hasSymbolArgument(node, this.#analysis);
    if (symbol)
      return [narrowed(this.withValue(symbol, context), recordsTestedBy(symbol, this.#analysis)), context];
    if (node.arguments.length === 1 && isCallTo(node, "Boolean"))
      return this.branches(node.arguments[0], context);
    if (ts.isCallChain(node)) return [this.withValue(node.expression, context), context];
    const { checker } = this.#analysis;
    const test = keyTestOf(node);
    if (test) return [this.#withKey(test.owner, test.key, context), context];
    if (node.arguments.length === 0) return this.#following(onlyResultOf(checker, node), context);
    const guarded = guardedArgument(checker, node);
    return [guarded ? this.withValue(guarded, context) : context, context];
  }
}
