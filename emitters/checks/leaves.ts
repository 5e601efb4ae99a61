import type {
  ClassRecord,
  NumberSize,
  TypeRecord,
  UniqueSymbolRecord,
} from "../../runtime/format/records.js";
import { isUniversal } from "../../runtime/model/builtins/list.js";
import { rangeOf } from "../../runtime/model/kind-test.js";
import type { CombinedKind, ContainerKind, KindIn } from "../../runtime/model/kinds.js";
import { checkedFields } from "../../runtime/model/tagged-fields.js";
import { defineValue, helper, type Use } from "../definition.js";
import { literal, member, quote } from "../quote.js";
import { allOf } from "../syntax.js";
import { constraintTests } from "./constraints.js";

export function symbolExpression({ wellKnown, binding }: UniqueSymbolRecord, use: Use): string {
  return binding ? `${use(helper("boundValue"))}(${quote(binding)})` : member("Symbol", wellKnown as string);
}

function sizedTest(size: NumberSize, value: string): string {
  const [least, end] = rangeOf(size);
  if (size.endsWith("64")) {
    return `typeof ${value} === "bigint" && ${value} >= ${BigInt(least)}n && ${value} < ${BigInt(end)}n`;
  }
  const shift = 32 - Number(size.slice(1));
  const wrapped = `${value}${shift ? ` << ${shift}` : ""} ${least < 0 ? ">>" : ">>>"} ${shift}`;
  return `typeof ${value} === "number" && ${wrapped} === ${value}`;
}

export const instanceTest = ({ binding }: ClassRecord, value: string, use: Use): string =>
  `${use(helper("isInstance"))}(${value}, ${use(helper("boundValue"))}(${quote(binding)}))`;

export function kindTest(record: TypeRecord, value: string, use: Use): string | undefined {
  switch (record.kind) {
    case "any":
    case "unknown":
      return "true";
    case "never":
      return "false";
    case "null":
      return `${value} === null`;
    case "void":
    case "undefined":
      return `${value} === undefined`;
    case "number":
    case "bigint":
      if (record.size && record.size[0] !== "f") return sizedTest(record.size, value);
      return `typeof ${value} === "${record.kind}"`;
    case "string":
    case "boolean":
    case "symbol":
    case "function":
      return `typeof ${value} === "${record.kind}"`;
    case "nonPrimitive":
      return `${use(helper("isObject"))}(${value})`;
    case "literal":
      return `${value} === ${literal(record.value)}`;
    case "uniqueSymbol":
      return `typeof ${value} === "symbol" && ${value} === ${symbolExpression(record, use)}`;
    case "template": {
      const pattern = use(
        defineValue("template", () => `JSON.parse(${quote(JSON.stringify(record.pattern))})`),
      );
      return `typeof ${value} === "string" && ${use(helper("matchesTemplate"))}(${value}, ${pattern})`;
    }
    case "builtin":
      if (isUniversal(record.global)) return `${value} instanceof globalThis.${record.global}`;
      return `${use(helper("isInstance"))}(${value}, ${use(helper("globalValue"))}(${quote(record.global)}))`;
    case "class":
      return record.nominal && checkedFields(record).length === 0
        ? instanceTest(record, value, use)
        : undefined;
    default:
      record.kind satisfies ContainerKind | CombinedKind | KindIn<"placeholder">;
      return undefined;
  }
}

/** The whole test for a type that has no contents to visit, or undefined for any other. */
export function leafTest(record: TypeRecord, value: string, use: Use): string | undefined {
  const test = kindTest(record, value, use);
  return test && allOf([test, ...constraintTests(record, value, use)]);
}
