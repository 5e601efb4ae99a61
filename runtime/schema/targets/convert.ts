// From a type's document to the schema that a target wants. No records are needed, so a build can ship the document
// alone. Every bundle with a schema carries this folder: keep it small.

import type { JsonSchema } from "../schema.js";
import { toDraft07 } from "./draft-07.js";
import { toOpenApi30 } from "./openapi-3.0.js";
import { toStrict } from "./strict.js";

/** Rewrites one schema, whose parts have been converted. It may change what it is given. */
export type Rewrite = (schema: Keywords, place: string) => Keywords;

// oxlint-disable-next-line typescript/no-explicit-any -- each keyword has a type of its own
export type Keywords = Record<string, any>;

type Target = readonly [definitionsKeyword: string, rewrite?: Rewrite, uri?: string];

const TARGETS: Readonly<Record<string, Target>> = {
  "draft-2020-12": ["$defs", undefined, "https://json-schema.org/draft/2020-12/schema"],
  "draft-07": ["definitions", toDraft07, "http://json-schema.org/draft-07/schema#"],
  // OpenAPI 3.0 has no keyword for definitions, but it allows extensions.
  "openapi-3.0": ["x-schemas", toOpenApi30],
  "openapi-3.1": ["$defs"],
  strict: ["$defs", toStrict],
};

/** For each `components` object, the names that types have in it, so that many schemas share one definition. */
const namesByComponents = /* @__PURE__ */ new WeakMap<object, Map<string, string>>();

const mapValues = (object: object, map: (value: never, key: string) => unknown): Keywords =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value as never, key)]));

/**
 * `document` comes from `documentOf`, and is not changed. The result stands alone, unless `components` is given: then
 * named types are added to that object and referred to under `#/components/schemas/`.
 */
export function convertDocument(
  document: JsonSchema,
  target = "draft-2020-12",
  components?: JsonSchema,
): JsonSchema {
  if (!Object.hasOwn(TARGETS, target)) {
    throw new TypeError(
      `typeglass: the JSON Schema target "${target}" is not supported. Use one of ${Object.keys(TARGETS).join(", ")}.`,
    );
  }
  const [keyword, rewrite, uri] = TARGETS[target];
  const { $defs, ...root } = document as Keywords;
  const home = components ?? {};
  const names = namesByComponents.get(home) ?? new Map<string, string>();
  namesByComponents.set(home, names);
  const unwritten = new Map<string, Keywords>();
  const definitionAt = (reference: string): Keywords => $defs[reference.slice("#/$defs/".length)];

  /** Undefined for a definition that is to be written in place. See `referenceTo` for the parts of a reference. */
  function relocate(reference: string): string | undefined {
    const [, base, id, keptIn] = reference.split(/^.*\/|\./);
    if (!keptIn.includes(components ? "c" : "a")) return undefined;
    if (!components && reference === root.$ref) return "#";
    let name = names.get(base + id) ?? base;
    if (!names.has(base + id))
      for (let number = 2; name in home || unwritten.has(name); number++) name = `${base}_${number}`;
    names.set(base + id, name);
    if (!(name in home)) unwritten.set(name, definitionAt(reference));
    return `#/${components ? "components/schemas" : keyword}/${encodeURIComponent(name)}`;
  }

  function convert(source: Keywords, place: string): Keywords {
    const { $ref, ...beside } = source;
    if ($ref && !relocate($ref)) return convert({ ...definitionAt($ref), ...beside }, place);
    const schema = mapValues(source, (value: Keywords, key) => {
      if (key === "$ref") return relocate($ref);
      if (key === "properties" || key === "patternProperties")
        return mapValues(value, (each, name) => convert(each, `${place}.${name}`));
      if (/^(any|one|all)Of|prefix/.test(key)) return value.map((each: Keywords) => convert(each, place));
      if (value && (key === "not" ? value.type : /items|contains|Names|additional/.test(key)))
        return convert(value, `${place}[]`);
      return JSON.parse(JSON.stringify(value));
    });
    const { discriminator } = schema;
    if (target[0] !== "o") delete schema.discriminator;
    else if (discriminator?.mapping) {
      const mapping = mapValues(discriminator.mapping, relocate);
      if (Object.values(mapping).every(Boolean)) discriminator.mapping = mapping;
      // A reader would take the name of a definition for its tag.
      else if (Object.values(mapping).some(Boolean)) delete schema.discriminator;
      else delete discriminator.mapping;
    }
    return rewrite ? rewrite(schema, place) : schema;
  }

  const schema = convert(root.$ref && !components ? definitionAt(root.$ref) : root, "value");
  for (const [name, definition] of unwritten) home[name] = convert(definition, name);
  if (target === "strict" && schema.type !== "object")
    throw new TypeError("typeglass: a strict schema needs an object at its root. Wrap the type in one.");
  if (components) return schema;
  return { ...(uri && { $schema: uri }), ...schema, ...(unwritten.size > 0 && { [keyword]: home }) };
}
