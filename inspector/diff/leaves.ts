import { matchesTemplate } from "../../runtime/model/templates.js";
import type { PrimitiveKind, TypeNode, TypeRecord } from "../../runtime/format/records.js";
import {
  type CombinedKind,
  type ContainerKind,
  isObjectKind,
  isUndefined,
  primitiveOf,
} from "../../runtime/model/kinds.js";
import { isEnumMember, nameOf } from "../records/names.js";

const baseKindOf = (record: TypeRecord): string =>
  primitiveOf(record) ?? (isUndefined(record) ? "undefined" : record.kind);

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
      return isObjectKind(from);
    default:
      to.kind satisfies PrimitiveKind | ContainerKind | CombinedKind | "function";
      return baseKindOf(from) === baseKindOf(to);
  }
}
