// Specialised reading: the counterpart of runtime/layout/access/read.ts. `r` is the reader of `decode`, if any.

import { within } from "../../runtime/layout/packing/bits.js";
import type { Plan, StructPlan, UnionPlan } from "../../runtime/layout/packing/plan.js";
import { isNil } from "../../runtime/layout/shapes/shape.js";
import { cached } from "../../runtime/model/cached.js";
import { defineFunction, defineValue, type Definition, type Use } from "../definition.js";
import { literal } from "../quote.js";
import { block, call } from "../syntax.js";
import { address, hasOptionalFields, hex, isFlat, load } from "./code.js";
import { selectStatements } from "./select.js";
import { revived, structLiteral, type StructMaker, structStatements } from "./structs.js";
import { checkedRead } from "./values.js";

/** What stays the same throughout one emitted function. */
interface Context {
  readonly use: Use;
  readonly make: StructMaker;
}

const definitions = cached<Plan, Map<string, Definition>>(() => new Map());

/** The low byte of a tag or a boolean, less what was borrowed. */
function ownByte(offset: number, borrowed: bigint): string {
  return borrowed ? `${load("u8", offset)} & ${hex(Number(0xffn & ~borrowed))}` : load("u8", offset);
}

function fieldExpressions(
  { fields }: StructPlan,
  offset: number,
  borrowed: bigint,
  context: Context,
): string[] {
  return fields.map(({ plan, offset: own }) =>
    expression(plan, offset + own, within(borrowed, own, plan.size), isFlat(plan), context),
  );
}

function uncheckedExpression(
  plan: Plan,
  offset: number,
  borrowed: bigint,
  mayInline: boolean,
  context: Context,
): string {
  const { use, make } = context;
  if (plan.kind === "constant") return literal(plan.shape.value);
  if (plan.kind === "scalar") return load(plan.shape.size, offset);
  if (plan.kind === "boolean") {
    if (borrowed === 0xfen) return `(${ownByte(offset, borrowed)}) === 1`;
    const invalid = call(use, "invalidBoolean", address(offset));
    return `(bits = ${ownByte(offset, borrowed)}) < 2 ? bits === 1 : ${invalid}`;
  }
  if (plan.kind === "struct" && mayInline && !plan.fields.some((field) => field.optional)) {
    const values = fieldExpressions(plan, offset, borrowed, context);
    return revived(plan.shape, make(plan.shape, values, use), use);
  }
  const state = hasOptionalFields(plan) ? ", r" : "";
  return `${use(contentsDefinition(plan, borrowed, make))}(view, ${address(offset)}${state})`;
}

function expression(
  plan: Plan,
  offset: number,
  borrowed: bigint,
  mayInline: boolean,
  context: Context,
): string {
  const read = uncheckedExpression(plan, offset, borrowed, mayInline, context);
  return checkedRead(plan.shape, address(offset), read, context.use);
}

function unionStatements(plan: UnionPlan, borrowed: bigint, context: Context): string[] {
  const invalid = call(context.use, "invalidCase", "at");
  const literals = plan.shape.cases.flatMap((each) =>
    each.kind === "constant" && !isNil(each) ? literal(each.value) : [],
  );
  if (plan.size === 1 && literals.length === plan.cases.length) {
    const table = defineValue("cases", () => `Array.from([${literals.join(", ")}])`);
    return [`return ${context.use(table)}[${ownByte(0, borrowed)}] ?? ${invalid};`];
  }
  const readCase = (number: number): string[] => {
    const { payload } = plan.cases[number];
    const borrowedFromPayload = within(borrowed | plan.common, 0, payload.size);
    return [`return ${expression(payload, 0, borrowedFromPayload, true, context)};`];
  };
  const statements = selectStatements(plan.selector, borrowed, readCase);
  return statements.at(-1)?.startsWith("return ") ? statements : [...statements, `return ${invalid};`];
}

const withScratch = (statements: string[]): string[] =>
  statements.some((each) => each.includes("(bits = ")) ? ["let bits;", ...statements] : statements;

function contentsStatements(plan: StructPlan | UnionPlan, borrowed: bigint, context: Context): string[] {
  if (plan.kind === "union") return unionStatements(plan, borrowed, context);
  const { use, make } = context;
  return structStatements(plan.shape, fieldExpressions(plan, 0, borrowed, context), use, { make });
}

function contentsDefinition(plan: StructPlan | UnionPlan, borrowed: bigint, make: StructMaker): Definition {
  const key = `${borrowed} ${make.name}`;
  let definition = definitions(plan).get(key);
  if (!definition) {
    const parameters = hasOptionalFields(plan) ? "view, at, r" : "view, at";
    const body = (use: Use): string => block(withScratch(contentsStatements(plan, borrowed, { use, make })));
    definition = defineFunction("read", (use) => `(${parameters}) ${body(use)}`);
    definitions(plan).set(key, definition);
  }
  return definition;
}

/** Statements that return the value at `at`. They mention `r` if the plan has optional fields. */
export function readStatements(plan: Plan, use: Use, make: StructMaker = structLiteral): string[] {
  const context = { use, make };
  const isOpen = (plan.kind === "union" || plan.kind === "struct") && !plan.shape.readCondition;
  return withScratch(
    isOpen ? contentsStatements(plan, 0n, context) : [`return ${expression(plan, 0, 0n, true, context)};`],
  );
}

export function caseAtStatements(plan: Plan, use: Use): string[] {
  if (plan.kind === "boolean") {
    return [
      `const bits = ${load("u8", 0)};`,
      `return bits < 2 ? bits : ${call(use, "invalidBoolean", "at")};`,
    ];
  }
  if (plan.kind !== "union") return ["return 0;"];
  const statements = selectStatements(plan.selector, 0n, (number) => [`return ${number};`]);
  return [...statements, `return ${call(use, "invalidCase", "at")};`];
}
