// A described shape has no declarations, so messages spell it out as TypeScript would, as far as there is room.

import { FORM_FIELD } from "../../../format/encoding.js";
import { printKey } from "../../../format/print.js";
import type { Field, Shape } from "../../shapes/shape.js";

const ROOM = 160;
const LONGEST_TEXT = 60;
const LARGEST_PRINTED_BIGINT = 2n ** 256n;

/** Text from the bytes, made short and safe for a log. */
export const quoted = (text: string): string =>
  JSON.stringify(text.slice(0, LONGEST_TEXT)) + (text.length > LONGEST_TEXT ? "..." : "");

export const printName = (name: string): string =>
  name.length <= LONGEST_TEXT && /^[\w$.]+$/.test(name) ? name : quoted(name);

export function printValue(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value !== "bigint") return String(value);
  return value > LARGEST_PRINTED_BIGINT || -value > LARGEST_PRINTED_BIGINT ? "a huge bigint" : `${value}n`;
}

export function printDescribed(root: Shape): string {
  let room = ROOM;
  const open = new Set<Shape>();
  const counted = (text: string): string => {
    room -= text.length + 2;
    return text;
  };
  const listed = <Item>(items: readonly Item[], printItem: (item: Item) => string): string[] => {
    const texts: string[] = [];
    while (texts.length < items.length && room > 0) texts.push(printItem(items[texts.length]));
    return texts.length < items.length ? [...texts, "..."] : texts;
  };
  const operand = (shape: Shape): string => (shape.kind === "union" ? `(${print(shape)})` : print(shape));

  const held = ({ shape, optional }: Field): string => {
    if (!optional || shape.kind !== "union") return print(shape);
    const cases = shape.cases.filter((each) => each.kind !== "constant" || each.value !== undefined);
    return listed(cases, print).join(" | ");
  };

  const contents = (shape: Shape): string => {
    switch (shape.kind) {
      case "constant":
        return counted(printValue(shape.value));
      case "scalar":
        return counted(shape.size === "f64" ? "number" : shape.size);
      case "builtin":
        return counted(printName(shape.global));
      case "json":
        return counted("unknown");
      case "boolean":
      case "string":
      case "bigint":
      case "unsupported":
        return counted(shape.kind);
      case "struct": {
        if (shape.fields[0]?.name === FORM_FIELD) return print(shape.fields[0].shape);
        if (shape.tuple)
          return `[${listed(shape.fields, (field) => held(field) + (field.optional ? "?" : "")).join(", ")}]`;
        const members = [
          ...listed(shape.fields, (field) => {
            const name = field.name.length > LONGEST_TEXT ? quoted(field.name) : printKey(field.name);
            return `${counted(name)}${field.optional ? "?" : ""}: ${held(field)}`;
          }),
          ...listed(shape.signatures, (each) => `${counted("[key]")}: ${print(each.shape)}`),
        ];
        return members.length > 0 ? `{ ${members.join("; ")} }` : "{}";
      }
      case "variadic":
        return `[${[...listed(shape.head, print), `...${operand(shape.rest)}[]`, ...listed(shape.tail, print)].join(", ")}]`;
      case "union":
        return listed(shape.cases, print).join(" | ") || "never";
      case "array":
        return `${operand(shape.element)}[]`;
      case "set":
        return `Set<${print(shape.element)}>`;
      case "map":
        return `Map<${print(shape.key)}, ${print(shape.element)}>`;
    }
  };

  const print = (shape: Shape): string => {
    if (shape.names?.length) return counted(printName(shape.names[0]));
    if (open.has(shape) || (room -= 2) < 0) return "...";
    open.add(shape);
    const text = contents(shape);
    open.delete(shape);
    return text;
  };

  return print(root);
}
