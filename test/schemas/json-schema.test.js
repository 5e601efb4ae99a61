import { expect, test } from "vitest";
import { createProject, expectToCompile, importProject } from "../support/project.js";
import { ajvFor, TARGETS } from "./ajv.js";

const TYPES = {
  user: "User",
  tree: "Tree",
  forest: "{ trees: Tree[] }",
  nullable: '{ a: string | null; b: "x" | "y" | null; c: User | null; d: null }',
  positive: "Positive",
  pair: "[string, number?, ...boolean[]]",
  ending: "[string, ...number[], boolean]",
  exact: "Exact<{ a: { b: 1 } }>",
  wire: "{ at: Date; id: bigint; seen: Set<u8>; by: Map<string, boolean>; gone: string | undefined }",
  level: "Level",
  contact: "{ to: Email; cc: Email[] }",
  homonyms: "[User, Other.User]",
  odd: '{ __proto__: 1; "a/b~": Tree; $ref: string }',
  job: "{ run(): void }",
};

const { schemas, generic } = await importProject({
  "main.ts": `import { type Exact, schemaOf, type TypeArgument, type u8 } from "typeglass";
    /** Someone who can sign in. */
    interface User {
      /**
       * Shown to others.
       * @minLength 1
       */
      name: string;
      age?: number;
    }
    namespace Other { export interface User { id: number } }
    interface Tree {
      /** The one above. */
      parent?: Tree;
    }
    /** @exclusiveMinimum 0 */ type Positive = number;
    /** @format email */ type Email = string;
    enum Level { Low = 1, High = "high" }
    export const schemas = { ${Object.entries(TYPES).map(([name, type]) => `${name}: schemaOf<${type}>()["~standard"]`)} };
    const listSchema = <T>(type?: TypeArgument<T>) => schemaOf<T[]>()["~standard"];
    export const generic = listSchema<User>();`,
});

function describeAs(target, name, libraryOptions) {
  const { $schema: _dialect, ...schema } = schemas[name].jsonSchema.input({ target, libraryOptions });
  return schema;
}

const USER = {
  type: "object",
  description: "Someone who can sign in.",
  properties: {
    name: { type: "string", minLength: 1, description: "Shown to others." },
    age: { type: "number" },
  },
  required: ["name"],
};

test("is a Standard Schema", () => {
  const { version, vendor, validate } = schemas.user;
  const ada = { name: "Ada", extra: 1 };
  expect([version, vendor]).toEqual([1, "typeglass"]);
  expect(validate(ada)).toEqual({ value: ada });
  expect(validate({ name: "" }).issues).toMatchObject([
    { message: "Expected at least 1 character", path: ["name"] },
  ]);
  expect(generic.validate([{}]).issues).toMatchObject([{ path: [0, "name"] }]);
});

test.each(TARGETS)("%s has the comments and the tags", (target) => {
  expect(describeAs(target, "user")).toEqual(USER);
  expect(generic.jsonSchema.output({ target }).items).toEqual(USER);
  expect(describeAs(target, "contact").properties.cc.items).toEqual({ type: "string", format: "email" });
  expect(describeAs(target, "exact").properties.a.additionalProperties).toBe(false);
});

test("each dialect is spelled its own way", () => {
  const inEach = (name) => TARGETS.slice(0, 3).map((target) => describeAs(target, name));
  expect(TARGETS.slice(0, 3).map((target) => schemas.user.jsonSchema.input({ target }).$schema)).toEqual([
    "https://json-schema.org/draft/2020-12/schema",
    "http://json-schema.org/draft-07/schema#",
    undefined,
  ]);
  expect(inEach("positive")).toEqual([
    { type: "number", exclusiveMinimum: 0 },
    { type: "number", exclusiveMinimum: 0 },
    { type: "number", minimum: 0, exclusiveMinimum: true },
  ]);
  const [text, number, flag] = ["string", "number", "boolean"].map((type) => ({ type }));
  expect(inEach("pair")).toEqual([
    { type: "array", prefixItems: [text, number], items: flag, minItems: 1 },
    { type: "array", items: [text, number], additionalItems: flag, minItems: 1 },
    { type: "array", items: { anyOf: [text, number, flag] }, minItems: 1 },
  ]);
  expect(inEach("tree").map(({ properties }) => properties.parent)).toEqual([
    { $ref: "#", description: "The one above." },
    { allOf: [{ $ref: "#" }], description: "The one above." },
    { allOf: [{ $ref: "#" }], description: "The one above." },
  ]);
  expect(inEach("forest").map(({ properties }) => properties.trees.items.$ref)).toEqual([
    "#/$defs/Tree",
    "#/definitions/Tree",
    "#/x-schemas/Tree",
  ]);
  expect(describeAs("openapi-3.0", "nullable").properties).toMatchObject({
    a: { type: "string", nullable: true },
    b: { type: "string", enum: ["x", "y", null], nullable: true },
    c: { ...USER, nullable: true },
  });
});

test.each(TARGETS.slice(0, 2))("%s finds the end of a tuple that has a rest element", (target) => {
  const validate = ajvFor(target).compile(describeAs(target, "ending"));
  for (let count = 0; count < 8; count++) {
    const start = ["a", ...Array(count).fill(1)];
    expect([validate([...start, true]), validate([...start, 1])]).toEqual([true, false]);
  }
  expect(validate(["a", true, 1])).toBe(false);
});

test("OpenAPI 3.0 gets none of the keywords that it lacks", () => {
  const names = Object.keys(TYPES).filter((name) => name !== "job");
  const text = JSON.stringify(names.map((name) => describeAs("openapi-3.0", name, { components: {} })));
  expect(text).not.toMatch(
    /"(const|prefixItems|additionalItems|patternProperties|\$defs|definitions)"|"type":("null"|\[)|"items":(\[|false)/,
  );
});

test("values that are not JSON are described as stringify writes them", () => {
  expect(describeAs("draft-2020-12", "wire")).toEqual({
    type: "object",
    properties: {
      at: { type: "string", format: "date-time" },
      id: { type: "string", pattern: "^-?[0-9]+$" },
      seen: { type: "array", items: { type: "integer", minimum: 0, maximum: 255 } },
      by: {
        type: "array",
        items: expect.objectContaining({ prefixItems: [{ type: "string" }, { type: "boolean" }] }),
      },
      gone: { type: "string" },
    },
    required: ["at", "id", "seen", "by"],
  });
});

test("schemas share the components of a document, and keep what was there", () => {
  const components = { Tree: { title: "Not ours" } };
  const refer = (name) => describeAs("openapi-3.0", name, { components });
  expect(
    [refer("user"), refer("user"), refer("tree")].map(({ $ref }) =>
      $ref.replace("#/components/schemas/", ""),
    ),
  ).toEqual(["User", "User", "Tree_2"]);
  refer("homonyms");
  expect(components).toMatchObject({ Tree: { title: "Not ours" }, User: USER, User_2: { required: ["id"] } });
});

test("odd keys stay keys, and each call gives a fresh object", () => {
  const schema = describeAs("draft-07", "odd");
  expect(Object.keys(schema.properties)).toEqual(["__proto__", "a/b~", "$ref"]);
  expect(ajvFor("draft-07").validateSchema(schema)).toBe(true);
  schema.required.length = 0;
  expect(describeAs("draft-07", "odd").required).toHaveLength(3);
});

test("an unknown target, or a type that is not data, throws", () => {
  expect(() => describeAs("draft-04", "user")).toThrow(
    /"draft-04" is not supported. Use one of draft-2020-12/,
  );
  expect(() => describeAs("draft-07", "job")).toThrow(/no JSON form: value.run is \(\) => void/);
  expect(schemas.job.validate({ run() {} }).issues).toBeUndefined();
});

test("the signatures are typed, and fit the published interfaces", () => {
  const main = `import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
    import { type JsonForm, parse, parserOf, schemaOf, stringify, typeOf } from "typeglass";
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    interface Order { id: bigint; at?: Date; lines: Map<string, Set<number>>; pair: [Date, 1]; total(): number }
    type Wire = { id: string; at?: string; lines: [string, number[]][]; pair: [string, 1] };
    const [schema, parser, parsed] = [schemaOf<Order>(), parserOf<Order>(), parse("", typeOf<Order>())];
    schema satisfies StandardSchemaV1<Order> & StandardJSONSchemaV1<Order>;
    export const all: true[] = null! as [
      Same<typeof parsed, Order>,
      Same<StandardSchemaV1.InferOutput<typeof schema>, Order>,
      Same<StandardSchemaV1.InferOutput<typeof parser>, Order>,
      Same<StandardSchemaV1.InferInput<typeof parser>, JsonForm<Order>>,
      Same<JsonForm<Order>, Wire>,
    ];
    // @ts-expect-error
    stringify<Order>({ id: 1 });
    // @ts-expect-error
    parse<Order>({});
    // @ts-expect-error
    schemaOf<Order>(typeOf<string>());`;
  expectToCompile(
    createProject(
      { "main.ts": main },
      { packages: ["@standard-schema/spec"], compilerOptions: { module: "preserve" } },
    ),
  );
});
