// Random types: each is TypeScript source and an arbitrary for its values.
import fc from "fast-check";

const integer = (min, max) => fc.integer({ min, max });
const text = fc.oneof(
  fc.constantFrom("", "again and again", "\ud800", "\udc00", "\ufeffé😀"),
  fc.string(),
  fc.string({ unit: "grapheme", maxLength: 4 }),
);

/** Each has a family; a union takes at most one member from each, unless they are objects. */
const FIXED_LEAVES = [
  ["u8", integer(0, 255), "number"],
  ["i8", integer(-128, 127), "number"],
  ["u16", integer(0, 65535), "number"],
  ["i16", integer(-32768, 32767), "number"],
  ["u32", integer(0, 2 ** 32 - 1), "number"],
  ["i32", integer(-(2 ** 31), 2 ** 31 - 1), "number"],
  ["f32", fc.float(), "number"],
  ["number", fc.double(), "number"],
  ["u64", fc.bigInt(0n, 2n ** 64n - 1n), "bigint"],
  ["i64", fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), "bigint"],
  ["boolean", fc.boolean(), "boolean"],
  ["null", fc.constant(null), "null"],
  ["undefined", fc.constant(undefined), "undefined"],
  ['"only"', fc.constant("only"), "string"],
  ['("c" | "a" | "b")', fc.constantFrom("c", "a", "b"), "string"],
];

const INDIRECT_LEAVES = [
  ["string", text, "string"],
  ["string", text, "string"],
  ["bigint", fc.bigInt(-(2n ** 300n), 2n ** 300n), "bigint"],
  ["Date", fc.date({ noInvalidDate: true }), "Date"],
  ["Uint8Array", fc.uint8Array({ maxLength: 5 }), "Uint8Array"],
  ["Float64Array", fc.float64Array({ maxLength: 3, noNaN: true }), "Float64Array"],
  [
    "{ json: unknown }",
    fc.jsonValue({ maxDepth: 2 }).map((json) => ({ json: structuredClone(json) })),
    "object",
  ],
];

const NAMES = ["a", "b", "c", "two words", "0", "__proto__"];

/** `declarations` receives those of recursive types. */
export function randomType(random, { fixed, declarations }) {
  const pick = (list) => list[random(list.length)];
  const some = (most, make) => Array.from({ length: 1 + random(most) }, (_, i) => make(i));
  const few = { maxLength: 3 };

  function object(depth, tag) {
    const fields = [...new Set(some(4, () => pick(NAMES)))].map((name) => [
      name,
      type(depth),
      random(4) === 0,
    ]);
    if (tag)
      fields.splice(random(2) ? 0 : 9, random(4) ? 0 : 9, ["tag", [`"${tag}"`, fc.constant(tag)], false]);
    const source = fields.map(([name, [each], optional]) => `"${name}"${optional ? "?" : ""}: ${each}`);
    const entries = fields.map(([name, [, values], optional]) => {
      const present = values.map((value) => [[name, value]]);
      // A layout has one pattern for absent and undefined, so only the codec is given both.
      if (optional && fixed)
        return fc.oneof(
          fc.constant([]),
          present.map((each) => each.filter(([, v]) => v !== undefined)),
        );
      return optional ? fc.oneof(fc.constant([]), fc.constant([[name, undefined]]), present) : present;
    });
    return [
      `{ ${source.join("; ")} }`,
      fc.tuple(...entries).map((all) => Object.fromEntries(all.flat())),
      "object",
    ];
  }

  function union(depth) {
    const byFamily = new Map(some(3, () => type(depth, true)).map((member) => [member[2], member]));
    const tagged = random(2) ? some(4, (i) => object(depth, `t${i}`)) : [];
    if (tagged.length > 0) byFamily.delete("object");
    const members = [...byFamily.values(), ...tagged];
    return [
      `(${members.map(([source]) => source).join(" | ")})`,
      fc.oneof(...members.map(([, values]) => values)),
    ];
  }

  /** Objects with no tag and with keys in common, so that a value may fit several. */
  function overlapping(depth) {
    const members = some(7, () => object(random(depth + 1)));
    return [
      `(${members.map(([source]) => source).join(" | ")})`,
      fc.oneof(...members.map(([, values]) => values)),
      "object",
    ];
  }

  function tuple(depth) {
    const items = some(3, () => type(depth));
    const [sources, values] = [items.map(([source]) => source), fc.tuple(...items.map(([, each]) => each))];
    if (fixed || random(2)) return [`[${sources.join(", ")}]`, values, "array"];
    const [source, extra] = type(depth);
    const isRest = random(2) === 0;
    const more = isRest
      ? fc.array(extra, few)
      : fc.oneof(fc.constant([]), fc.constant([undefined]), fc.tuple(extra));
    const all = fc.tuple(values, more).map(([head, rest]) => [...head, ...rest]);
    return [`[${sources.join(", ")}, ${isRest ? `...(${source})[]` : `(${source})?`}]`, all, "array"];
  }

  function collection(depth) {
    const [source, values] = type(depth);
    const pairs = fc.array(fc.tuple(text, values), few);
    return pick([
      [`(${source})[]`, fc.array(values, few), "array"],
      [`Set<${source}>`, fc.array(values, few).map((items) => new Set(items)), "Set"],
      [`Map<string, ${source}>`, pairs.map((entries) => new Map(entries)), "Map"],
      [`Record<string, ${source}>`, pairs.map(Object.fromEntries), "object"],
    ]);
  }

  function recursive(depth) {
    const [source, values] = type(depth);
    const name = `Tree${declarations.length}`;
    declarations.push(`interface ${name} { item: ${source}; next: ${name} | null; rest: ${name}[] }`);
    const level = (below) => {
      const next = below ? fc.option(below) : fc.constant(null);
      const rest = below ? fc.array(below, { maxLength: 2 }) : fc.constant([]);
      return fc.tuple(values, next, rest).map(([item, next, rest]) => ({ item, next, rest }));
    };
    return [name, level(level(level())), "object"];
  }

  function type(depth, inUnion = false) {
    if (depth === 0 || random(4) === 0) return pick(fixed || random(2) ? FIXED_LEAVES : INDIRECT_LEAVES);
    const makers = [object, tuple, ...(inUnion ? [] : [union, union])];
    return pick(fixed ? makers : [...makers, collection, collection, recursive, overlapping])(depth - 1);
  }

  const [source, values] = pick([object, union, union, tuple, ...(fixed ? [] : [collection, overlapping])])(
    2,
  );
  return { source, values };
}
