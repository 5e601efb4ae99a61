// The context at each node. It is worked out on demand, from the node upwards, so a file in which nothing can be
// unavailable is never analysed.

import { ts } from "../../typescript.js";
import type { Analysis } from "../analysis.js";
import { attributesOn } from "../attributes/attributes.js";
import { Conditions } from "./conditions.js";
import { type Context, either, isUnreachable, narrowed, UNREACHABLE } from "./context.js";
import { overloadsOf } from "../references/declarations.js";
import { identifiersIn, isDefining, isLogical, unwrapped } from "../references/syntax.js";

const { SyntaxKind } = ts;

type StatementList = ts.Node & { readonly statements: ts.NodeArray<ts.Statement> };

const hasStatements = (node: ts.Node): node is StatementList => "statements" in node;

/** A function declaration is hoisted, so it can run from the first statement that names one in its block. */
function firstCallingStatement({ statements }: StatementList): number {
  const names = new Set(statements.filter(ts.isFunctionDeclaration).map(({ name }) => name?.text));
  const index = statements.findIndex(
    (each) => !ts.isFunctionDeclaration(each) && identifiersIn(each, (name) => names.has(name)).length > 0,
  );
  return index < 0 ? statements.length : index;
}

export class Flow {
  readonly #analysis: Analysis;
  readonly #conditions: Conditions;
  readonly #root: Context;
  readonly #contexts = new Map<ts.Node, Context>();
  /** The context before each statement of a list, as far as it has been needed. */
  readonly #lists = new Map<ts.Node, { before: Context[]; firstCalling?: number }>();

  constructor(analysis: Analysis, root: Context) {
    this.#analysis = analysis;
    this.#conditions = new Conditions(analysis);
    this.#root = root;
  }

  /** For a declaration, the context inside it. */
  at(node: ts.Node): Context {
    const path: ts.Node[] = [];
    let known: ts.Node | undefined = node;
    for (; known && !this.#contexts.has(known); known = known.parent) path.push(known);
    let context = known ? (this.#contexts.get(known) as Context) : this.#root;
    for (const each of path.reverse()) {
      if (each.parent && !isUnreachable(context)) context = this.inside(each, this.#entering(each, context));
      this.#contexts.set(each, context);
    }
    return context;
  }

  /** Narrowed by a node's attributes. The body behind a set of overloads runs wherever any of them may be called. */
  inside(node: ts.Node, context: Context): Context {
    const within = (each: ts.Node, outer: Context): Context =>
      narrowed(outer, attributesOn(each, this.#analysis.settings).records);
    const own = within(node, context);
    const overloads = overloadsOf(node);
    return overloads.length > 0 ? overloads.map((each) => within(each, own)).reduce(either) : own;
  }

  #entering(node: ts.Node, context: Context): Context {
    const { parent } = node;
    const branch = (condition: ts.Node, isTrue: boolean): Context =>
      node === condition ? context : this.#conditions.branches(condition, context)[isTrue ? 0 : 1];

    if (ts.isIfStatement(parent)) return branch(parent.expression, node === parent.thenStatement);
    if (ts.isConditionalExpression(parent)) return branch(parent.condition, node === parent.whenTrue);
    if (ts.isWhileStatement(parent)) return branch(parent.expression, true);
    if (ts.isForStatement(parent) && parent.condition && node !== parent.initializer)
      return branch(parent.condition, true);
    if (isLogical(parent) && parent.operatorToken.kind !== SyntaxKind.QuestionQuestionToken)
      return branch(parent.left, parent.operatorToken.kind === SyntaxKind.AmpersandAmpersandToken);
    if (ts.isCaseClause(node)) {
      const previous = node.parent.clauses[node.parent.clauses.indexOf(node) - 1];
      const isFallenInto = previous && !isUnreachable(this.#after(previous.statements.at(-1), context));
      return isFallenInto ? context : this.#conditions.inCase(node, context);
    }
    if (ts.isCallChain(parent) && node !== parent.expression)
      return this.#conditions.withValue(parent.expression, context);
    return hasStatements(parent) && ts.isStatement(node) ? this.#before(node, parent, context) : context;
  }

  #before(statement: ts.Statement, parent: StatementList, context: Context): Context {
    const list = this.#lists.get(parent) ?? { before: [context] };
    this.#lists.set(parent, list);
    const { before } = list;
    const reach = (index: number): Context => {
      while (before.length <= index)
        before.push(this.#after(parent.statements[before.length - 1], before[before.length - 1]));
      return before[index];
    };
    const index = parent.statements.indexOf(statement);
    // Types are not run, so no exit above them guards them.
    if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return context;
    if (!ts.isFunctionDeclaration(statement) || reach(index) === context) return reach(index);
    return reach(Math.min(index, (list.firstCalling ??= firstCallingStatement(parent))));
  }

  /** Where a statement has run to its end. Loops, labels and switches can be left midway, so they prove nothing. */
  #after(statement: ts.Statement | undefined, context: Context): Context {
    if (!statement || isUnreachable(context)) return context;
    if (
      ts.isReturnStatement(statement) ||
      ts.isThrowStatement(statement) ||
      ts.isBreakOrContinueStatement(statement)
    )
      return UNREACHABLE;
    if (ts.isBlock(statement))
      return statement.statements.reduce((known, each) => this.#after(each, known), context);
    if (ts.isExpressionStatement(statement)) return this.#afterExpression(statement.expression, context);
    if (ts.isTryStatement(statement)) {
      const tried = this.#after(statement.tryBlock, context);
      return statement.catchClause ? either(tried, this.#after(statement.catchClause.block, context)) : tried;
    }
    if (!ts.isIfStatement(statement)) return context;
    const [whenTrue, whenFalse] = this.#conditions.branches(statement.expression, context);
    const ends = [
      this.#after(statement.thenStatement, whenTrue),
      this.#after(statement.elseStatement, whenFalse),
    ];
    return ends[0] === whenTrue && ends[1] === whenFalse ? context : either(ends[0], ends[1]);
  }

  #afterExpression(expression: ts.Node, context: Context): Context {
    const node = unwrapped(expression);
    // Assigning a polyfill.
    if (isDefining(node)) return this.#conditions.withValue(node.left, context);
    if (isLogical(node)) {
      const { left, operatorToken, right } = node;
      const [whenTrue, whenFalse] = this.#conditions.branches(left, context);
      return operatorToken.kind === SyntaxKind.AmpersandAmpersandToken
        ? either(whenFalse, this.#afterExpression(right, whenTrue))
        : either(whenTrue, this.#afterExpression(right, whenFalse));
    }
    return ts.isCallExpression(node) ? this.#afterCall(node, context) : context;
  }

  /** As in TypeScript itself, only a callee that is declared to return `never`, or to assert, counts. */
  #afterCall(call: ts.CallExpression, context: Context): Context {
    const { checker } = this.#analysis;
    const callee = call.expression;
    const isNamed = ts.isIdentifier(ts.isPropertyAccessExpression(callee) ? callee.expression : callee);
    const [signature] =
      isNamed && !ts.isCallChain(call) ? checker.getTypeAtLocation(callee).getCallSignatures() : [];
    const result = signature?.declaration?.type;
    if (result?.kind === SyntaxKind.NeverKeyword) return UNREACHABLE;
    const asserts = result && ts.isTypePredicateNode(result) && result.assertsModifier && !result.type;
    return asserts && call.arguments.length > 0
      ? this.#conditions.branches(call.arguments[0], context)[0]
      : context;
  }
}
