// Random types as plain models, and values that fit them or nearly do. Nothing here knows how typeglass checks.

import fc from "fast-check";

const KEYS = ["a", "b", "c", "kind", "data-x", "7"];
const TEXTS = ["", "a", "b", "c", "A", "1", "-1.5", "1e3", "0x1F", "a-1", "a-b-c", "1px", " 1px", "data-x"];
const LITERALS = ["a", "b", "c", "", 0, 1, -1.5, true, false];
const JSON_LEAVES = ["string", "number", "boolean", "null", "unknown"];
const OTHER_LEAVES = ["undefined", "bigint", "never", "any", "object", "{}", "Date", "{ length: number }"];
const TEMPLATES = ["`${number}`", "`${number}px`", "`a-${string}`", "`${string}-${number}`"];
const OTHER_TEMPLATES = ["`${bigint}`", "`${string}-${string}-${string}`", "Uppercase<string>"];

const scalars = (json) =>
  fc.constantFrom(...TEXTS, ...LITERALS, 2, null, ...(json ? [] : [undefined, 1n, new Date(0)]));

const model = (kind, parts) => fc.record({ kind: fc.constant(kind), ...parts });
const weighted = (weight, arbitrary) => ({ weight, arbitrary });

/** A field that is an object in one part and a primitive in the other is a brand, which `is` reads differently. */
function withoutBrands([first, second]) {
  const isPrimitive = (type) => type.kind === "literal" || [...JSON_LEAVES, "undefined"].includes(type.text);
  const taken = (first.members ?? [first])
    .flatMap(({ fields }) => fields)
    .filter(({ type }) => !isPrimitive(type));
  const fields = second.fields.filter(({ name }) => !taken.some((field) => field.name === name));
  return fields.length > 0 ? [first, { ...second, fields }] : [first];
}

/** `self` names the type that is being declared. It stands only below a container, where TypeScript allows it. */
function modelsAt(depth, json, mayRecurse) {
  const leaf = fc.oneof(
    weighted(4, model("leaf", { text: fc.constantFrom(...JSON_LEAVES, "string", "number") })),
    weighted(3, model("literal", { value: fc.constantFrom(...LITERALS, ...(json ? [] : [1n])) })),
    weighted(1, model("leaf", { text: fc.constantFrom(...TEMPLATES, ...(json ? [] : OTHER_TEMPLATES)) })),
    weighted(json ? 0 : 2, model("leaf", { text: fc.constantFrom(...OTHER_LEAVES) })),
    weighted(mayRecurse ? 1 : 0, model("self", {})),
  );
  if (depth === 0) return leaf;
  const inner = modelsAt(depth - 1, json, true);
  const beside = modelsAt(depth - 1, json, mayRecurse);
  const field = fc.record({
    name: fc.constantFrom(...KEYS),
    type: inner,
    optional: fc.nat(2).map((n) => !n),
  });
  const fields = fc.uniqueArray(field, { minLength: 1, maxLength: 3, selector: ({ name }) => name });
  const object = model("object", { fields });
  const tagged = fc.tuple(fc.constantFrom("a", "b", 1, true), fields).map(([value, others]) => ({
    kind: "object",
    fields: [
      { name: "kind", type: { kind: "literal", value } },
      ...others.filter(({ name }) => name !== "kind"),
    ],
  }));
  const union = (member) => model("union", { members: fc.array(member, { minLength: 2, maxLength: 4 }) });
  const plainObject = model("object", {
    fields: fc.uniqueArray(
      fc.record({ name: fc.constantFrom(...KEYS), type: modelsAt(0, true, false), optional: fc.boolean() }),
      { minLength: 1, maxLength: 2, selector: ({ name }) => name },
    ),
  });
  return fc.oneof(
    weighted(2, leaf),
    weighted(4, object),
    weighted(2, model("array", { element: inner })),
    weighted(2, union(beside)),
    weighted(3, union(fc.oneof(tagged, tagged, object))),
    weighted(
      2,
      model("tuple", {
        required: fc.array(inner, { maxLength: 2 }),
        middle: fc.constantFrom("none", "optional", "rest", "restThenOne"),
        element: modelsAt(depth - 1, json, false),
        last: modelsAt(0, json, false),
      }),
    ),
    weighted(
      1,
      model("record", { key: fc.constantFrom("string", "number", "`data-${string}`"), element: inner }),
    ),
    weighted(
      2,
      model("intersection", {
        members: fc.tuple(fc.oneof(object, union(tagged)), plainObject).map(withoutBrands),
      }),
    ),
    weighted(json ? 0 : 1, model("set", { element: inner })),
    weighted(json ? 0 : 1, model("map", { element: inner })),
  );
}

/**
 * The checker resolves a tuple's optional or rest element at once, so `type T = 1 | [T[]?]` is a circular alias.
 * There `self` may stand only below an object type, whose members are resolved later.
 */
function withoutCircularAlias(type, isEager = false) {
  const below = (each) => withoutCircularAlias(each, isEager);
  switch (type.kind) {
    case "self":
      return isEager ? { kind: "leaf", text: "null" } : type;
    case "union":
      return { ...type, members: type.members.map(below) };
    case "array":
    case "set":
    case "map":
      return { ...type, element: below(type.element) };
    case "tuple":
      return {
        ...type,
        required: type.required.map(below),
        element: withoutCircularAlias(type.element, true),
      };
    default:
      return type;
  }
}

/** `weakField` is added to each object type whose fields are all optional. */
export function typeText(type, name, weakField = "") {
  const text = (each) => typeText(each, name, weakField);
  switch (type.kind) {
    case "leaf":
      return type.text;
    case "self":
      return name;
    case "literal":
      return typeof type.value === "bigint" ? `${type.value}n` : JSON.stringify(type.value);
    case "array":
      return `(${text(type.element)})[]`;
    case "set":
      return `Set<${text(type.element)}>`;
    case "map":
      return `Map<string, ${text(type.element)}>`;
    case "record":
      return `{ [key: ${type.key}]: ${text(type.element)} }`;
    case "union":
      return `(${type.members.map(text).join(" | ")})`;
    case "intersection":
      return `(${type.members.map(text).join(" & ")})`;
    case "object": {
      const fields = type.fields.map(
        (each) => `"${each.name}"${each.optional ? "?" : ""}: ${text(each.type)};`,
      );
      return `{ ${fields.join(" ")} ${type.fields.every((each) => each.optional) ? weakField : ""} }`;
    }
    case "tuple": {
      const element = `(${text(type.element)})`;
      const middle = {
        none: [],
        optional: [`${element}?`],
        rest: [`...${element}[]`],
        restThenOne: [`...${element}[]`, text(type.last)],
      }[type.middle];
      return `[${[...type.required.map(text), ...middle].join(", ")}]`;
    }
  }
}

const LEAF_VALUES = {
  string: TEXTS,
  number: [0, 1, 2, -1.5],
  boolean: [true, false],
  null: [null],
  undefined: [undefined],
  bigint: [1n, 2n],
  Date: [new Date(0)],
};

function valuesOf(root, json) {
  const junk = fc.oneof(
    weighted(4, scalars(json)),
    weighted(1, fc.array(scalars(json), { maxLength: 2 })),
    weighted(
      1,
      fc.dictionary(fc.constantFrom(...KEYS), scalars(json), { maxKeys: 2, noNullPrototype: json }),
    ),
  );
  const lazy = (make) => fc.constant(null).chain(make);
  const near = (type, depth) =>
    depth > 6
      ? junk
      : fc.oneof(
          weighted(
            12,
            lazy(() => fitting(type, depth)),
          ),
          weighted(1, junk),
        );
  const fitting = (type, depth) => {
    const below = (each) => near(each, depth + 1);
    const list = (each) => fc.array(below(each), { maxLength: depth > 3 ? 0 : 2 });
    const entries = (keys) =>
      fc.array(fc.tuple(fc.constantFrom(...keys), below(type.element)), { maxLength: 2 });
    switch (type.kind) {
      case "leaf":
        if (/^[`U]/.test(type.text)) return fc.constantFrom(...TEXTS);
        return type.text in LEAF_VALUES ? fc.constantFrom(...LEAF_VALUES[type.text]) : junk;
      case "self":
        return below(root);
      case "literal":
        return fc.constant(type.value);
      case "array":
        return list(type.element);
      case "set":
        return list(type.element).map((items) => new Set(items));
      case "map":
        return entries(["a", "b", "c", 1]).map((pairs) => new Map(pairs));
      case "record":
        return entries(KEYS).map(Object.fromEntries);
      case "union":
        // A value made of two members is what trips a check that commits to the first likely one.
        return fc.oneof(
          ...type.members.map((member) => fitting(member, depth)),
          fc.tuple(...type.members.slice(-2).map((member) => fitting(member, depth))).map(merge),
        );
      case "intersection":
        return fc.tuple(...type.members.map((member) => fitting(member, depth))).map(merge);
      case "object":
        return fc
          .tuple(...type.fields.map((field) => fc.tuple(fc.nat(field.optional ? 1 : 15), below(field.type))))
          .map((picks) => type.fields.flatMap(({ name }, i) => (picks[i][0] ? [[name, picks[i][1]]] : [])))
          .map(Object.fromEntries);
      case "tuple":
        return fc
          .tuple(fc.tuple(...type.required.map(below)), list(type.element), below(type.last), fc.nat(9))
          .map(([required, middle, last, slip]) => [
            ...required,
            ...middle.slice(0, slip === 0 ? 2 : { none: 0, optional: 1 }[type.middle]),
            ...(type.middle === "restThenOne" && slip !== 1 ? [last] : []),
          ]);
    }
  };
  return near(root, 0);
}

const merge = ([first, second]) =>
  first?.constructor === Object && second?.constructor === Object ? { ...second, ...first } : first;

/** Gives `{ name, type, values }[]`. With `json`, types and values keep to what JSON can hold. */
export function randomCases({ seed, types, valuesPerType, json = false }) {
  const models = modelsAt(3, json, false).map((type) => withoutCircularAlias(type));
  return fc.sample(models, { seed, numRuns: types, unbiased: true }).map((type, i) => ({
    name: `T${i}`,
    type,
    values: fc.sample(valuesOf(type, json), { seed: seed + i, numRuns: valuesPerType, unbiased: true }),
  }));
}

export const declarationsOf = (cases, weakField) =>
  cases.map(({ name, type }) => `export type ${name} = ${typeText(type, name, weakField)};`).join("\n");
