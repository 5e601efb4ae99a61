// A type as TypeScript would print it, with a link for each type that has more to show.

import { hashText } from "../../../../runtime/format/hash.js";
import { printKey } from "../../../../runtime/format/print.js";
import type { TypeNode } from "../../../../runtime/format/records.js";
import type { LeafKind } from "../../../../runtime/model/kinds.js";
import { isNamed, nameOf } from "../../../records/names.js";
import { thrownTypesOf } from "../../../records/thrown.js";
import { grouped, shortened } from "../../../wording.js";
import { type Child, element, separated } from "../dom.js";
import { idOf } from "../model.js";

const MOST_PARTS = 60;
const MOST_INLINE_FIELDS = 5;
const MOST_INLINE_MEMBERS = 12;

export const kindOf = ({ record }: TypeNode): string => (record.isProtocol ? "protocol" : record.kind);

/** With `member`, the page opens at that field or case. */
export const addressOf = (node: TypeNode, member?: string): string =>
  `#type/${idOf(node)}${member === undefined ? "" : `/${memberIdOf(member)}`}`;

/** A hash, since a name may hold anything, even what no URL can. */
export const memberIdOf = (name: string): string => hashText(name);

/** False where `typeText` gives a link, whose page has the details. */
export function isPrintedInPlace(node: TypeNode): boolean {
  const { record } = node;
  if (isNamed(node) || record.exactOf) return false;
  if (record.kind !== "object" || record.members) return true;
  return record.fields.length + (record.indexSignatures?.length ?? 0) <= MOST_INLINE_FIELDS;
}

export const typeLink = (node: TypeNode, text = shortened(nameOf(node), 100)): HTMLElement =>
  element("a", { href: addressOf(node), class: "type" }, text);

/** Whether `[]` or `&` beside this type would bind to only a part of it. */
function needsParentheses(node: TypeNode): boolean {
  const { record } = node;
  if (record.refines) return needsParentheses(record.refines);
  if (isNamed(node) || record.exactOf) return false;
  if (record.kind === "array" || record.kind === "tuple") return Boolean(record.readonly);
  return "members" in record || record.kind === "function";
}

export function typeText(root: TypeNode): HTMLElement {
  let partsLeft = MOST_PARTS;

  const operand = (node: TypeNode): Child => (needsParentheses(node) ? ["(", print(node), ")"] : print(node));

  const thrown = (node: TypeNode): Child => {
    const types = thrownTypesOf(node).slice(0, MOST_INLINE_MEMBERS);
    return types.length > 0 && [element("span", "keyword", " throws "), separated(types.map(operand), ", ")];
  };

  const print = (node: TypeNode): Child => {
    const { record } = node;
    if (record.refines && partsLeft-- > 0) return print(record.refines);
    if (record.kind === "builtin" && !record.typeArguments) return element("span", "keyword", nameOf(node));
    if (isNamed(node) || record.exactOf) return typeLink(node);
    if (partsLeft-- <= 0) return typeLink(node, "…");
    const prefix = "readonly" in record && record.readonly;
    switch (record.kind) {
      case "literal":
        return element("span", "literal", shortened(nameOf(node), 100));
      case "array":
        return [prefix && "readonly ", operand(record.element), "[]"];
      case "set":
        return [prefix && "Readonly", "Set<", print(record.element), ">"];
      case "map":
        return [prefix && "Readonly", "Map<", print(record.key), ", ", print(record.element), ">"];
      case "builtin":
        return [
          record.global,
          "<",
          separated((record.typeArguments ?? []).slice(0, MOST_PARTS).map(print), ", "),
          ">",
        ];
      case "union":
      case "intersection": {
        const { members, kind } = record;
        const rest = members.length - MOST_INLINE_MEMBERS;
        const shown = members
          .slice(0, MOST_INLINE_MEMBERS)
          .map((each) => (each.record.kind === "function" ? operand : print)(each));
        return separated(
          [...shown, ...(rest > 0 ? [typeLink(node, `${grouped(rest)} more`)] : [])],
          kind === "union" ? " | " : " & ",
        );
      }
      case "object": {
        const { fields, indexSignatures = [], members } = record;
        if (members) return separated(members.slice(0, MOST_PARTS).map(operand), " & ");
        const count = fields.length + indexSignatures.length;
        if (!isPrintedInPlace(node)) {
          const names = fields.slice(0, 3).map(({ name }) => `${shortened(name, 30)}, `);
          return typeLink(node, `{ ${names.join("")}${grouped(count - names.length)} more }`);
        }
        const parts = [
          ...indexSignatures.map(({ key, type }) => ["[key: ", print(key), "]: ", print(type)]),
          ...fields.map(({ name, key, optional, type }) => [
            key ? name : printKey(name),
            optional && "?",
            ": ",
            print(type),
          ]),
        ];
        return count > 0 ? ["{ ", separated(parts, "; "), " }"] : "{}";
      }
      case "function": {
        const [signature, overload] = record.signatures;
        if (!signature || overload || signature.construct || signature.typeParameters)
          return [element("span", "keyword", shortened(nameOf(node), 300)), thrown(node)];
        const parameters = signature.parameters
          .slice(0, MOST_PARTS)
          .map(({ name, rest, optional, type }) => [rest && "...", name, optional && "?", ": ", print(type)]);
        return ["(", separated(parameters, ", "), ") => ", print(signature.returns), thrown(node)];
      }
      case "tuple":
        if (
          record.elements.length > MOST_INLINE_MEMBERS ||
          record.elements.some((each) => each.rest || each.optional)
        )
          return typeLink(node);
        return [
          prefix && "readonly ",
          "[",
          separated(
            record.elements.map(({ name, type }) => [name && `${name}: `, print(type)]),
            ", ",
          ),
          "]",
        ];
      default:
        record.kind satisfies LeafKind | "class" | "enum";
    }
    return element("span", "keyword", shortened(nameOf(node), 300));
  };

  return element("code", {}, print(root));
}
