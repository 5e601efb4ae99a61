import { matchesTemplate } from "../../runtime/model/templates.js";
import type { TypeNode, TypeRecord } from "../../runtime/format/records.js";
import { isEnumMember, nameOf } from "../records/names.js";

const BASE_KINDS: Partial<Record<string, string>> = {
  template: "string",
  uniqueSymbol: "symbol",
  void: "undefined",
};

const baseKindOf = (record: TypeRecord): string =>
  record.kind === "literal" ? typeof record.value : (BASE_KINDS[record.kind] ?? record.kind);

/** For a target that has no parts. Sizes and constraints are not looked at. */
export function isLeafWithin(source: TypeNode, target: TypeNode): boolean {
  const [from, to] = [source.record, target.record];
  if (to.kind === "literal") {
    // Members of an enum that trade values would each still fit, and mean something else.
    const isOther =
      isEnumMember(source) &&
      isEnumMember(target) &&
      typeof to.value === "number" &&
      nameOf(source) !== nameOf(target);
    return from.kind === "literal" && from.value === to.value && !isOther;
  }
  const text = from.kind === "literal" && typeof from.value === "string" ? from.value : undefined;
  switch (to.kind) {
    case "template":
      if (text !== undefined) return matchesTemplate(text, to.pattern);
      return from.kind === "template" && JSON.stringify(from.pattern) === JSON.stringify(to.pattern);
    case "builtin":
      return from.kind === "builtin" && from.global === to.global;
    case "uniqueSymbol":
    case "parameter":
    case "opaque":
      return from.kind === to.kind && nameOf(source) === nameOf(target);
    case "nonPrimitive":
      return /^(nonPrimitive|object|class|array|tuple|map|set|builtin|function)$/.test(from.kind);
    default:
      return baseKindOf(from) === baseKindOf(to);
  }
}
