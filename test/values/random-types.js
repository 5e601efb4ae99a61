// Seeded unions whose members overlap, their source text, and values for them. Names come from a small pool, so that
// one value often fits several members. A child process makes the same values from the same seed.

import { seededRandom, shuffled } from "../support/random.js";

const KEYS = ["a", "b", "c"];
const SCALARS = ["string", "number", "f32", "boolean", "bigint", "null", "undefined"];
const BUILTINS = ["Date", "Date", "RegExp", "Uint8Array"];

/** A type as TypeScript source. Objects and classes go by their names. */
export function textOf(type) {
  switch (type.is) {
    case "literal":
      return JSON.stringify(type.value);
    case "array":
      return `(${textOf(type.item)})[]`;
    case "tuple":
      return `[${type.items.map(textOf).join(", ")}]`;
    case "set":
      return `Set<${textOf(type.item)}>`;
    case "map":
      return `Map<string, ${textOf(type.item)}>`;
    case "dictionary":
      return `{ [key: string]: ${textOf(type.item)} }`;
    case "union":
      return type.members.map(textOf).join(" | ");
    case "extended":
      return `(${type.base.name} & { ${fieldsText(type.added)} })`;
    default:
      return type.name ?? type.is;
  }
}

const fieldsText = (fields, prefix = "") =>
  fields
    .map(({ name, type, optional, isPrivate }) => {
      return `${prefix}${isPrivate ? "private " : ""}${name}${optional ? "?" : ""}: ${textOf(type)};`;
    })
    .join(" ");

function declarationOf(type) {
  if (type.is === "object") return `export interface ${type.name} { ${fieldsText(type.fields)} }`;
  const method = type.hasMethod ? "describe() { return 1; }" : "";
  return `export class ${type.name} { ${fieldsText(type.fields, "declare ")} ${method} }`;
}

function randomUnion(name, random) {
  const pick = (items) => items[random(items.length)];
  const declared = [];
  const self = { is: "self", name };
  let mayRecurse = false;

  const declare = (type) => {
    declared.push({ ...type, name: `${name}_${declared.length}` });
    return declared.at(-1);
  };
  const fieldsOf = (depth, isOptional) =>
    shuffled(KEYS, random)
      .slice(0, 1 + random(2) + random(2))
      .map((key) => ({ name: key, type: part(depth + 1), optional: isOptional() }));

  function object(depth) {
    const style = random(12);
    if (style === 0) {
      const fields = [{ name: pick(["length", "length", "size"]), type: { is: "number" } }];
      return declare({ is: "object", fields });
    }
    if (style === 1) return declare({ is: "object", fields: [] });
    const fields = fieldsOf(depth, () => style < 5 || random(4) === 0);
    if (style > 9) fields.unshift({ name: "kind", type: { is: "literal", value: pick(["x", "y"]) } });
    return declare({ is: "object", fields });
  }

  function someClass(depth) {
    const fields = fieldsOf(depth, () => false);
    const style = random(4);
    if (style === 0) fields.push({ name: "hidden", type: { is: "number" }, isPrivate: true });
    const base = declare({ is: "class", fields, isNominal: style === 0, hasMethod: style === 1 });
    if (random(3) > 0) return base;
    const added = [{ name: "note", type: leaf() }];
    return { is: "extended", base, added };
  }

  function leaf() {
    const style = random(10);
    if (style < 3) return { is: "builtin", name: pick(BUILTINS) };
    if (style === 3) return { is: "literal", value: pick(["x", "y"]) };
    return { is: pick(style < 7 ? ["string", "number"] : SCALARS) };
  }

  function member(depth) {
    const style = random(depth > 2 ? 1 : 16);
    if (style < (depth === 0 ? 3 : 7)) return leaf();
    if (style === 12) return someClass(depth);
    if (style === 13) return { is: "array", item: part(depth + 1) };
    if (style === 14) return { is: pick(["array", "set", "map", "dictionary"]), item: part(depth + 1) };
    if (style === 15) return { is: "tuple", items: [part(depth + 1), part(depth + 1)] };
    return style === 3 || style === 4 ? someClass(depth) : object(depth);
  }

  /** A twin has the fields of an earlier member, with one changed or left out. */
  function twinOf({ fields }, depth) {
    const open = fields.filter((field) => !field.isPrivate);
    const changed = random(open.length + 1);
    return declare({
      is: "object",
      fields: open.flatMap((field, i) =>
        i !== changed ? field : random(3) ? { ...field, type: part(depth + 1) } : [],
      ),
    });
  }

  function union(depth, count) {
    const members = new Map();
    while (members.size < count) {
      const models = [...members.values()].filter((each) => each.fields);
      const next = models.length > 0 && random(3) === 0 ? twinOf(pick(models), depth) : member(depth);
      members.set(textOf(next), next);
      // TypeScript folds a literal into its primitive.
      if (members.has("string")) for (const text of ['"x"', '"y"']) members.delete(text);
      // One member that does not recurse lets a value end.
      if (depth === 0 && !self.end) [self.end, mayRecurse] = [next, random(2) === 0];
    }
    return { is: "union", members: shuffled([...members.values()], random) };
  }

  function part(depth) {
    if (mayRecurse && random(4) === 0) return self;
    return depth < 3 && random(4) === 0 ? union(depth, 2) : member(depth);
  }

  self.target = union(0, 2 + random(3));
  const source = [...declared.map(declarationOf), `export type ${name} = ${textOf(self.target)};`].join("\n");
  return { name, type: self.target, source };
}

export function randomUnions(seed, count) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, i) => randomUnion(`T${i}`, random));
}

/** Mostly values of the type, some with keys of its other members or of none. `classes` is the built module. */
export function randomValues(root, classes, seed, count) {
  const random = seededRandom(seed);
  const pick = (items) => items[random(items.length)];
  const some = (make) => Array.from({ length: random(3) }, (_, i) => make(i));
  const stray = () => pick([1, "x", null, new Date(7), [1], { a: 1 }]);
  // Such a class is checked by `instanceof` alone, which trusts that its fields hold what they declare.
  let isInNominal = false;

  function withFields(target, fields, depth) {
    for (const { name, type, optional } of fields) {
      if (!optional || random(3) > 0) target[name] = valueOf(type, depth + 1);
    }
    return target;
  }

  function valueOf(type, depth) {
    const item = () => valueOf(type.item, depth + 1);
    switch (type.is) {
      case "string":
        return pick(["", "x", "text", "12", "1970-01-01T00:00:00.005Z"]);
      case "number":
      case "f32":
        return random(40) === 0 ? NaN : pick([0, 1, 2.5, 0.1, -3]);
      case "boolean":
        return random(2) === 0;
      case "bigint":
        return pick([12n, -(2n ** 70n)]);
      case "null":
        return null;
      case "undefined":
        return undefined;
      case "literal":
        return type.value;
      case "builtin":
        if (type.name === "Date") return new Date(pick([5, 1.7e12]));
        return type.name === "RegExp" ? /^a/i : new Uint8Array(some(() => random(256)));
      case "array":
        return some(item);
      case "tuple":
        return type.items.map((each) => valueOf(each, depth + 1));
      case "set":
        return new Set(some(item));
      case "map":
        return new Map(some((i) => [KEYS[i], item()]));
      case "dictionary":
        return Object.fromEntries(some((i) => [KEYS[i], item()]));
      case "object": {
        const value = withFields({}, type.fields, depth);
        if (!isInNominal && random(6) === 0) value[pick([...KEYS, "other"])] ??= stray();
        return value;
      }
      case "class": {
        const outer = isInNominal;
        isInNominal ||= type.isNominal;
        const instance = withFields(new classes[type.name](), type.fields, depth);
        isInNominal = outer;
        return instance;
      }
      case "extended":
        return withFields(valueOf(type.base, depth), type.added, depth);
      case "self":
        return valueOf(depth > 3 ? type.end : type.target, depth);
      case "union": {
        const [first, second] = [0, 1].map(() => valueOf(pick(type.members), depth));
        const arePlain = [first, second].every((each) => each?.constructor === Object);
        return arePlain && !isInNominal && random(2) === 0 ? { ...second, ...first } : first;
      }
    }
  }

  return Array.from({ length: count }, () => (random(12) === 0 ? stray() : valueOf(root, 0)));
}
