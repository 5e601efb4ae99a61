// The table in docs/resilience.md, applied to a value and two of the types of random-types.js. It knows no bytes.
import { familyOf } from "./random-types.js";

export class Refused extends Error {}

const refuse = () => {
  throw new Refused();
};

const RANGES = {
  u8: [0, 255],
  i8: [-128, 127],
  u16: [0, 65535],
  i32: [-(2 ** 31), 2 ** 31 - 1],
  u32: [0, 2 ** 32 - 1],
  i64: [-(2n ** 63n), 2n ** 63n - 1n],
  bigint: [-Infinity, Infinity],
};

function numberAs(value, size) {
  if (size[0] === "f") {
    const rounded = size === "f32" ? Math.fround(Number(value)) : Number(value);
    return (typeof value === "bigint" ? BigInt(rounded) === value : Object.is(rounded, value))
      ? rounded
      : refuse();
  }
  const [least, most] = RANGES[size];
  if (!(typeof value === "bigint" || Number.isInteger(value)) || value < least || value > most) refuse();
  return size === "i64" || size === "bigint" ? BigInt(value) : Number(value);
}

const membersOf = (type) => (type.kind === "union" ? type.members : [type]);

function caseOf(value, type) {
  if (type.kind !== "union") return type;
  const isIt = (member) => {
    if (member.tag) return member.tag === value.tag;
    return member.kind === "literal" ? member.value === value : (member.kind === "null") === (value === null);
  };
  return type.members.find(isIt);
}

const isSame = (a, b) => a.name === b.name || a.name === b.formerly || a.formerly === b.name;

export function read(root, writer, reader) {
  function readObject(value, from, to) {
    const entries = to.fields.flatMap((field) => {
      const source = from.fields.find((each) => isSame(each, field));
      const held = source && value[source.name];
      if (held !== undefined) return [[field.name, readAs(held, source.type, field.type)]];
      if (field.optional) return source && source.name in value ? [[field.name, undefined]] : [];
      return [[field.name, field.default ?? refuse()]];
    });
    return Object.fromEntries(to.tag ? [["tag", to.tag], ...entries] : entries);
  }

  function readAs(value, written, wanted) {
    const from = caseOf(value, written);
    const to = membersOf(wanted).find(
      (each) => familyOf(each) === familyOf(from) && each.tag === from.tag && each.value === from.value,
    );
    if (!to) return wanted.hasFallback ? (from.tag ? { tag: "other" } : "other") : refuse();
    const item = (each) => readAs(each, from.element, to.element);
    switch (from.kind) {
      case "number":
        return numberAs(value, to.size);
      case "enum": {
        const found = to.members.findIndex((each) => isSame(each, from.members[value]));
        return found >= 0
          ? found
          : to.hasFallback
            ? to.members.findIndex(({ name }) => name === "Other")
            : refuse();
      }
      case "self":
        return readObject(value, writer, reader);
      case "object":
        return readObject(value, from, to);
      case "tuple":
        return value.map((each, i) => readAs(each, from.items[i], to.items[i]));
      case "array":
        return value.map(item);
      case "map":
        return new Map([...value].map(([key, each]) => [key, item(each)]));
      case "record":
        return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, item(each)]));
      default:
        return value;
    }
  }

  return readObject(root, writer, reader);
}
