// What a schema says besides which values fit: descriptive tags, defaults, tagged unions, and the strict subset.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import { expect, test } from "vitest";
import { bundle, createProject, importProject } from "../support/project.js";
import { ajvFor, TARGETS } from "./ajv.js";
import { expectSameTypes } from "./openapi-types.js";

const MODEL = `
  /**
   * Where replies go.
   * @example "ada@example.com"
   */
  export type Address = string;
  /**
   * For the team.
   * @title A message
   * @description For clients,
   *   on two lines.
   * @example <caption>The least</caption>
   * \`\`\`json
   * { "subject": "Hi" }
   * \`\`\`
   */
  export interface Message {
    /**
     * @example "Hello"
     * @example \`"Bye"\`
     * @example send({ subject })
     * @example 5
     */
    subject: string;
    /** @default 3 */
    retries?: number;
    /** @default the sender's */
    zone?: string;
    /** @deprecated Use to. */
    cc?: Address[];
    /** @readOnly @example 7 */
    id?: bigint;
    readonly thread?: string;
    /** @writeOnly */
    token?: string;
    replyTo?: Address | null;
    /** The first reader. */
    to?: Address;
    others?: Record<string, Address>;
    /** @format date */
    due?: Date;
  }
  export interface Cat { kind: "cat" | "kitten"; lives: number; friend?: Pet | null }
  export interface Dog { kind: "dog"; good: boolean; toys: ({ by: "ball" } | { by: "rope"; length: number })[] }
  export type Pet = Cat | Dog;
  export interface Paging {
    /** @default 1 */
    page: number;
    /** @default 20 */
    size?: number;
  }
  export interface Query { paging: Paging; text: string }`;

const TYPES = {
  message: "Message",
  address: "Address",
  addresses: "Address[]",
  pet: "Pet",
  mixed: '{ all: (Pet | { kind: "fish" })[]; pairs: [Pet, 1][]; keyed: Record<`x${string}`, Cat> }',
  numbered: "{ version: 1; a: 1 } | { version: 2 } | null",
  bounded: "{ /** @minimum 1 @exclusiveMinimum 0 @exclusiveMaximum 9 @maximum 9 */ a: number }",
  keys: "Record<Short, 1>",
  order: `{
    /** Its code. @minLength 2 @format uri */ code: string; /** @maximum 9 @default 1 */ count?: number;
    /** Who eats it. */ pet: Pet; point: [number, number]; note?: string | null; gone?: never }`,
  map: "{ prices: Map<string, number> }",
  dictionary: "{ rows: { labels: Record<string, string> }[] }",
  anything: "{ extra: unknown }",
  first: "{ /** @example 1 */ a: number }",
  second: "{ /** @example 2 */ a: number }",
};

const { schemas, reflected, twins, ...typeglass } = await importProject(
  {
    "model.ts": MODEL,
    "main.ts": `import { coercerOf, type Defaulted, parserOf, schemaOf, type TypeArgument, typeOf } from "typeglass";
    import type { Address, Cat, Message, Pet, Query } from "./model.js";
    export { is, parse, stringify, schemaOf, validate } from "typeglass";
    /** @maxLength 3 */ type Short = string;
    const generic = <T>(type?: TypeArgument<T>) => schemaOf<{ one: T }>();
    const parser = <T>(type?: TypeArgument<T>) => parserOf<Defaulted<T>>();
    export const schemas = {
      ${Object.entries(TYPES).map(([name, type]) => `${name}: schemaOf<${type}>()`)},
      generic: generic<Message>(), plain: parserOf<Query>(), checked: schemaOf<Defaulted<Query>>(),
      defaulted: parserOf<Defaulted<Query>>(), coerced: coercerOf<Query>(), genericDefaulted: parser<Query>(),
    };
    export const reflected = { message: typeOf<Message>(), partial: typeOf<Partial<Message>>(),
      links: typeOf<{ any?: URL; /** @format uri */ strict?: URL; /** @format date */ either?: string | Date }>() };
    export const twins = [typeOf<{ /** @title A @readOnly */ b: 1 }>(), typeOf<{ b: 1 }>()];
    export const messages = { is: (value: unknown) => is<Message>(value), stringify: (value: Message) => stringify<Message>(value) };
    import { is, stringify } from "typeglass";`,
  },
  { compilerOptions: { lib: ["esnext", "dom"] } },
);

const describeAs = (target, name, components, side = "input") =>
  schemas[name]["~standard"].jsonSchema[side]({ target, libraryOptions: { components } });

const ADDRESS = { type: "string", description: "Where replies go.", examples: ["ada@example.com"] };

test("descriptive tags are written, and an example that is prose or of another kind is not", () => {
  const expected = {
    type: "object",
    title: "A message",
    description: "For clients,\n  on two lines.",
    examples: [{ subject: "Hi" }],
    required: ["subject"],
    properties: {
      subject: { type: "string", examples: ["Hello", "Bye"] },
      retries: { type: "number", default: 3 },
      zone: { type: "string" },
      cc: { type: "array", items: ADDRESS, deprecated: true },
      id: { type: "string", pattern: "^-?[0-9]+$", readOnly: true, examples: ["7"] },
      thread: { type: "string" },
      token: { type: "string", writeOnly: true },
      replyTo: { ...ADDRESS, type: undefined, anyOf: [{ type: "string" }, { type: "null" }] },
      to: { ...ADDRESS, description: "The first reader." },
      others: { type: "object", additionalProperties: ADDRESS },
      due: { type: "string", format: "date" },
    },
  };
  expect(describeAs("openapi-3.1", "message")).toEqual(expected);
  expect(describeAs("openapi-3.1", "generic").properties.one).toEqual(expected);
  expect(describeAs("openapi-3.0", "message").properties.subject).toEqual({
    type: "string",
    example: "Hello",
  });
  expect([describeAs("openapi-3.1", "address"), describeAs("openapi-3.1", "addresses").items]).toEqual([
    ADDRESS,
    ADDRESS,
  ]);
  expect(describeAs("draft-07", "keys").propertyNames).toEqual({ type: "string", maxLength: 3 });
});

test("descriptive tags are reflected, and change no type's identity", () => {
  expect(reflected.message).toMatchObject({
    title: "A message",
    doc: "For the team.",
    examples: [{ subject: "Hi" }],
  });
  for (const { fields } of [reflected.message, reflected.partial]) {
    expect(Object.fromEntries(fields.map((field) => [field.name, field]))).toMatchObject({
      retries: { default: 3 },
      cc: { deprecated: "Use to." },
      id: { readOnly: true, readonly: false },
      token: { writeOnly: true },
      replyTo: { description: "Where replies go." },
    });
  }
  expect(twins[0]).toBe(twins[1]);
  expect(["first", "second"].map((name) => describeAs("draft-07", name).properties.a.examples)).toEqual([
    [1],
    [2],
  ]);
});

test("a program that asks for no schema and no Type carries none of them", async () => {
  const main = `import { cast, coerce, decode, encode, parse, stringify } from "typeglass";
    import type { Message } from "./model.js";
    export const all = [cast<Message>, coerce<Omit<Message, "zone">>, decode<Message>, encode<Message>, parse<Message>, stringify<Message>];`;
  const folder = createProject({ "model.ts": MODEL, "main.ts": main });
  await bundle(folder);
  const text = readFileSync(join(folder, "out/main.js"), "utf8");
  expect(text).toContain("replyTo");
  expect(text.match(/A.message|Hello|For.clients|Where.replies/g)).toBeNull();
});

test("input and output differ where defaults are applied, and only there", () => {
  const required = (name) =>
    ["input", "output"].map(
      (side) => describeAs("draft-07", name, undefined, side).properties.paging.required,
    );
  for (const name of ["plain", "checked"]) expect(required(name)).toEqual([["page"], ["page"]]);
  for (const name of ["defaulted", "coerced", "genericDefaulted"])
    expect(required(name)).toEqual([undefined, ["page", "size"]]);

  const components = {};
  for (const name of ["plain", "defaulted", "coerced", "checked"])
    for (const side of ["input", "output"]) describeAs("openapi-3.1", name, components, side);
  expect(Object.keys(components).join(" ")).toBe(
    "Query Paging QueryInput PagingInput QueryOutput PagingOutput",
  );
});

test("a tagged union is oneOf, with a discriminator in OpenAPI wherever it cannot mislead", () => {
  const components = {};
  describeAs("openapi-3.0", "mixed", components);
  const [cat, dog] = ["Cat", "Dog"].map((name) => `#/components/schemas/${name}`);
  expect(components.Pet).toEqual({
    oneOf: [{ $ref: cat }, { $ref: dog }],
    discriminator: { propertyName: "kind", mapping: { cat, kitten: cat, dog } },
  });
  expect(components.Dog.properties.toys.items.discriminator).toEqual({ propertyName: "by" });
  expect(Object.keys(describeAs("openapi-3.1", "mixed", components).properties.all.items)).toEqual(["oneOf"]);
  expect(describeAs("draft-07", "numbered").anyOf).toEqual([{ oneOf: expect.any(Array) }, { type: "null" }]);
  expect(JSON.stringify(describeAs("draft-2020-12", "pet"))).not.toContain("discriminator");
});

function openApiDocument(target, names) {
  const components = {};
  const alone = {};
  for (const name of names) {
    alone[`inline_${name}`] = describeAs(target, name, components);
    const schema = describeAs(target, name);
    if (!JSON.stringify(schema).includes("$ref")) alone[`alone_${name}`] = schema;
  }
  const info = { title: "Test", version: "1" };
  return {
    openapi: `${target.slice(-3)}.0`,
    info,
    paths: {},
    components: { schemas: { ...components, ...alone } },
  };
}

test.each(TARGETS)("every %s schema passes its meta-schema or an OpenAPI validator", async (target) => {
  const names = Object.keys(schemas);
  const ajv = ajvFor(target);
  if (target !== "openapi-3.0")
    for (const name of names) expect(ajv.validateSchema(describeAs(target, name)), name).toBe(true);
  if (target.startsWith("openapi"))
    expect(await new Validator().validate(openApiDocument(target, names))).toEqual({ valid: true });
});

test("OpenAPI 3.0 keeps the tighter bound, and has no definitions even when it stands alone", () => {
  expect(describeAs("openapi-3.0", "bounded").properties.a).toEqual({
    type: "number",
    minimum: 1,
    maximum: 9,
    exclusiveMaximum: true,
  });
  expect(JSON.stringify(describeAs("openapi-3.0", "mixed"))).not.toMatch(/definitions|\$defs/);
});

test.each(["openapi-3.0", "openapi-3.1"])("openapi-typescript reads %s back as the same types", (target) =>
  expectSameTypes(openApiDocument(target, ["pet", "message", "plain"]), MODEL, {
    Pet: "model.Pet",
    Message: "model.Message",
    Query: "model.Query",
  }),
);

test("strict closes objects, requires every key, and moves what it lacks to the description", () => {
  const schema = describeAs("strict", "order");
  expect(schema).toMatchObject({
    additionalProperties: false,
    required: ["code", "count", "pet", "point", "note", "gone"],
    $defs: { Cat: { additionalProperties: false, required: ["kind", "lives", "friend"] } },
  });
  expect(schema.properties).toEqual({
    code: { type: "string", description: 'Its code.\nminLength: 2\nformat: "uri"' },
    count: { anyOf: [{ type: "number", maximum: 9 }, { type: "null" }], description: "default: 1" },
    pet: { anyOf: [{ $ref: "#/$defs/Pet" }], description: "Who eats it." },
    point: { type: "array", items: { type: "number" }, minItems: 2, maxItems: 2 },
    note: { anyOf: [{ type: "string" }, { type: "null" }] },
    gone: { anyOf: [{ type: "null" }] },
  });
  expect(JSON.stringify(schema)).not.toMatch(/oneOf|allOf|discriminator|\$schema/);
  expect(ajvFor("strict").validateSchema(schema)).toBe(true);
});

test.each([
  ["pet", /needs an object at its root/],
  ["map", /value\.prices\[\], which is a mixed tuple or a Map/],
  ["dictionary", /value\.rows\[\]\.labels, which is a dictionary/],
  ["anything", /value\.extra, which is of no one shape/],
])("strict refuses %s, and names the place", (name, message) => {
  expect(() => describeAs("strict", name)).toThrow(message);
});

test("@format date narrows a Date to a day, in both engines", () => {
  const { is, parse, stringify, messages } = typeglass;
  const [day, noon] = ["2024-05-31", "2024-05-31T12:00:00Z"].map((text) => ({
    subject: "",
    due: new Date(text),
  }));
  const text = '{"subject":"","due":"2024-05-31"}';
  expect([messages.stringify(day), stringify(day, reflected.message)]).toEqual([text, text]);
  expect(parse(text, reflected.message)).toEqual(day);
  expect([messages.is(noon), is(noon, reflected.message), is(noon, reflected.partial)]).toEqual([
    false,
    false,
    false,
  ]);
  expect(() => messages.stringify(noon)).toThrow(/due: Expected a date with no time of day/);
  expect(() => parse(JSON.stringify(noon), reflected.message)).toThrow(/no time of day/);
  expect(is({ either: noon.due }, reflected.links)).toBe(true);
});

test("whatever a URL writes fits its schema, and @format uri narrows it to RFC 3986", () => {
  const { is, schemaOf, stringify } = typeglass;
  const fits = ajvFor("draft-07").compile(
    schemaOf(reflected.links)["~standard"].jsonSchema.input({ target: "draft-07" }),
  );
  for (const text of ["https://example.com/a|b^?c[]={d}#e#%", "data:,a b"]) {
    const url = new URL(text);
    expect(fits(JSON.parse(stringify({ any: url }, reflected.links)))).toBe(true);
    expect([is({ strict: url }, reflected.links), fits({ strict: url.href })]).toEqual([false, false]);
  }
});
