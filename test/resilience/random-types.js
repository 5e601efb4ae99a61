// Random types as plain data, their values, their source, and random changes to them.
// No two members of a union share a family, but for literals and tagged objects, so a value tells its own case.
import { shuffled } from "../support/random.js";

export const NUMBERS = {
  u8: [0, 7, 255],
  i8: [-128, 0, 100],
  u16: [0, 255, 256, 65535],
  i32: [-1, 5, 2 ** 24 + 1],
  u32: [3, 2 ** 32 - 1],
  f32: [0.5, 2, -300, NaN],
  f64: [1, 0.1, 0.25, 2 ** 40],
  i64: [-2n, 9n, 2n ** 60n + 1n],
  bigint: [0n, 200n, 2n ** 70n],
};

const WORDS = ["red", "green", "blue", "Very High", "é😀"];

export function familyOf(type) {
  if (type.kind === "literal") return "string";
  if (type.kind === "enum") return "number";
  return type.kind === "self" || type.kind === "record" ? "object" : type.kind;
}

export function generator(random) {
  const pick = (list) => list[random(list.length)];
  const some = (most, make) => Array.from({ length: 1 + random(most) }, make);
  let serial = 0;
  const fresh = (prefix) => `${prefix}${serial++}`;
  const number = () => ({ kind: "number", size: pick(Object.keys(NUMBERS)) });
  const literal = (value) => ({ kind: "literal", value });

  const leaf = () => pick([number, number, () => ({ kind: pick(["string", "boolean", "date"]) })])();

  function field(depth) {
    const own = { name: fresh("f"), type: type(depth), optional: random(4) === 0 };
    const json = { string: "none", boolean: true, array: [] }[own.type.kind];
    return json !== undefined && random(3) > 0 ? { ...own, default: json } : own;
  }

  const object = (depth) => ({ kind: "object", fields: some(3, () => field(depth)) });
  const tagged = (depth) => ({ ...object(depth), tag: fresh("t") });

  function union(depth) {
    if (random(3) === 0) return { kind: "union", members: [leaf(), { kind: "null" }] };
    const isTagged = random(2) === 0;
    const members = isTagged ? some(3, () => tagged(depth)) : shuffled(WORDS, random).slice(2).map(literal);
    const other = isTagged ? { kind: "object", tag: "other", fields: [] } : literal("other");
    return { kind: "union", members: [...members, other], hasFallback: random(2) === 0 };
  }

  const enumeration = () => ({
    kind: "enum",
    members: [...some(3, () => ({ name: fresh("M") })), { name: "Other" }],
    hasFallback: random(2) === 0,
  });

  function type(depth) {
    if (depth === 0 || random(4) === 0) return leaf();
    const collection = () => ({ kind: pick(["array", "array", "map", "record"]), element: type(depth - 1) });
    const recursion = () => ({ kind: "array", element: { kind: "self" } });
    const tuple = () => ({ kind: "tuple", items: some(2, () => type(depth - 1)) });
    return pick([object, object, union, union, enumeration, collection, recursion, tuple])(depth - 1);
  }

  const renamed = (each, prefix) => ({
    ...each,
    name: fresh(prefix),
    formerly: random(5) > 0 ? each.name : undefined,
  });
  const withOne = (list, change) => {
    const index = random(list.length);
    return list.flatMap((each, i) => (i === index ? change(each) : each));
  };
  const isKept = (each) => [each.name, each.value, each.tag].some((name) => /^other$/i.test(name));

  const FIELD_EDITS = [
    (fields) => shuffled(fields, random),
    (fields) => [field(1), ...fields],
    (fields) => [...fields, { ...field(1), optional: true }],
    (fields) => (fields.length > 1 ? withOne(fields, () => []) : fields),
    (fields) => withOne(fields, (each) => (each.formerly ? each : renamed(each, "f"))),
    (fields) => withOne(fields, (each) => ({ ...each, optional: !each.optional })),
  ];

  function changeMembers({ kind, members }) {
    const added = kind === "enum" ? { name: fresh("M") } : members[0].tag ? tagged(1) : literal(fresh("w"));
    const edits = [
      () => shuffled(members, random),
      () => (members.some(isKept) ? [added, ...members] : members),
      () => (members.length > 2 ? withOne(members, (each) => (isKept(each) ? each : [])) : members),
      () => withOne(members, (each) => (kind === "enum" && !isKept(each) ? renamed(each, "M") : each)),
    ];
    return pick(edits)();
  }

  /** A member of a union keeps its kind. */
  function change(old, isMember = false) {
    const isEdited = random(4) === 0;
    switch (old.kind) {
      case "object": {
        const fields = old.fields.map((each) =>
          each.default === undefined ? { ...each, type: change(each.type) } : each,
        );
        return { ...old, fields: isEdited && old.tag !== "other" ? pick(FIELD_EDITS)(fields) : fields };
      }
      case "union":
        return {
          ...old,
          members: (isEdited ? changeMembers(old) : old.members).map((each) => change(each, true)),
        };
      case "enum":
        return random(2) ? { ...old, members: changeMembers(old) } : old;
      case "tuple":
        return { ...old, items: old.items.map((each) => change(each)) };
      case "array":
      case "map":
      case "record":
        return { ...old, element: change(old.element) };
      case "self":
        return old;
      default:
        if (random(6) > 0) return old;
        if (old.kind === "number" && random(3) > 0) return number();
        if (isMember) return old;
        return random(3) > 0 ? { kind: "union", members: [{ kind: "null" }, old] } : leaf();
    }
  }

  function valueOf(each, scope) {
    const { root, depth } = scope;
    const below = (part) => valueOf(part, scope);
    const items = () =>
      Array.from({ length: each.element.kind === "self" && depth > 1 ? 0 : random(3) }, () =>
        below(each.element),
      );
    switch (each.kind) {
      case "number":
        return pick(NUMBERS[each.size]);
      case "string":
        return pick(["", "north", ...WORDS]);
      case "boolean":
        return random(2) === 0;
      case "date":
        return new Date(random(1e6));
      case "null":
        return null;
      case "literal":
        return each.value;
      case "enum":
        return random(each.members.length);
      case "union":
        return below(pick(each.members));
      case "self":
        return valueOf(root, { root, depth: depth + 1 });
      case "tuple":
        return each.items.map(below);
      case "array":
        return items();
      case "map":
        return new Map(items().map((item, i) => [`k${i}`, item]));
      case "record":
        return Object.fromEntries(items().map((item, i) => [`k${i}`, item]));
      default: {
        const entries = each.fields.flatMap(({ name, type: held, optional }) => {
          if (optional && random(2) === 0) return random(2) === 0 ? [] : [[name, undefined]];
          return [[name, below(held)]];
        });
        return Object.fromEntries(each.tag ? [["tag", each.tag], ...entries] : entries);
      }
    }
  }

  return { root: () => object(3), change, valueOf: (root) => valueOf(root, { root, depth: 0 }) };
}

/** Declares the root as an interface of this name. */
export function sourceOf(name, root) {
  const declarations = [];
  const declare = (write) => {
    const index = declarations.push("") - 1;
    declarations[index] = write(`${name}Part${index}`);
    return `${name}Part${index}`;
  };
  const comment = (...tags) => (tags.some(Boolean) ? `\n/** ${tags.filter(Boolean).join("\n")} */ ` : "");
  const formerly = (each) => each.formerly && `@formerly ${each.formerly}`;

  function print(type) {
    switch (type.kind) {
      case "number":
        return type.size;
      case "date":
        return "Date";
      case "literal":
        return JSON.stringify(type.value);
      case "self":
        return name;
      case "array":
        return `(${print(type.element)})[]`;
      case "map":
        return `Map<string, ${print(type.element)}>`;
      case "record":
        return `{ [key: string]: ${print(type.element)} }`;
      case "tuple":
        return `[${type.items.map(print).join(", ")}]`;
      case "enum": {
        const members = type.members.map((each) => comment(formerly(each)) + each.name).join(", ");
        return declare(
          (own) => `${comment(type.hasFallback && "@fallback Other")}enum ${own} { ${members} }`,
        );
      }
      case "union": {
        const members = type.members.map(print).join(" | ");
        return type.hasFallback
          ? declare((own) => `${comment('@fallback "other"')}type ${own} = ${members};`)
          : members;
      }
      case "object": {
        const fields = type.fields.map((each) => {
          const tags = comment(
            formerly(each),
            each.default !== undefined && `@default ${JSON.stringify(each.default)}`,
          );
          return `${tags}${each.name}${each.optional ? "?" : ""}: ${print(each.type)}`;
        });
        return `{ ${[...(type.tag ? [`tag: "${type.tag}"`] : []), ...fields].join("; ")} }`;
      }
      default:
        return type.kind;
    }
  }

  const body = print(root);
  return [...declarations, `interface ${name} ${body}`].join("\n");
}
