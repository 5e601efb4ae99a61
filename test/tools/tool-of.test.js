import { expect, test } from "vitest";
import { ajvFor } from "../schemas/ajv.js";
import { buildErrors, importProject } from "../support/project.js";

const { tools, calls, methodTools, generic, overloaded } = await importProject(
  {
    "money.ts": `export class Money {
        constructor(readonly cents: number) {}
        get euros() { return this.cents / 100; }
      }
      /** Pays. */
      export function pay(amount: Money, shares: Map<string, bigint>) { return [amount.euros, shares.get("ada")]; }`,
    "main.ts": `import { type Defaulted, toolOf, type TypeArgument, typeOf } from "typeglass";
      import { Money, pay as renamed } from "./money.js";
      export const calls: unknown[][] = [];
      /** A table's number. @minimum 1 */
      type Table = number;
      /**
       * Books a table.
       * @param guests - How many will come.
       * @param at When.
       * @returns A promise.
       */
      async function book(/** @maximum 8 */ guests: number, at: Date, note?: string, table: Table | null = 4, ...tags: string[]) {
        calls.push([guests, at, note, table, ...tags]);
        return "booked";
      }
      interface Search {
        text: string;
        /** @default 1 */
        page: number;
        filters?: ({ by: "date"; before?: Date } | { by: "owner"; before: null; name?: string })[];
        within?: Search;
      }
      /**
       * @description Searches.
       * @param search What to look for.
       * @param search.text Whole words.
       */
      const search = (search: Defaulted<Search>) => search;
      /**
       * @param from The start.
       * @param from.x Across.
       */
      function move({ x }: { x: number }, length: number) { return x + length; }
      const cut = (length: number, width?: number) => [length, width];
      function ping() { return "pong"; }
      function fail() { throw new RangeError("No."); }
      function echo<T>(value: T) { return value; }
      class Till {
        #total = 0;
        /** Takes money. */
        take(amount: Money) { return (this.#total += amount.euros); }
        /** Counts it. */
        count() { return this.#total; }
      }
      const till = new Till();
      export const tools = {
        book: toolOf(book), search: toolOf(search), move: toolOf(move), cut: toolOf(cut), ping: toolOf(ping),
        fail: toolOf(fail), pay: toolOf(renamed), take: toolOf(till.take.bind(till)), echo: toolOf(echo<Date>),
      };
      export const methodTools = typeOf<Till>().methods.map(({ name, type }) => ({ ...toolOf((till as any)[name].bind(till), type as any), name }));
      const offer = <F extends (...all: never[]) => unknown>(callee: F, type?: TypeArgument<F>) => toolOf(callee);
      export const generic = offer(renamed);
      function both(a: string): void;
      function both(a: number): void;
      function both(a: unknown) {}
      export const overloaded = () => offer(both);`,
  },
  { minify: true },
);

const schemaOf = (tool, target = "openapi-3.1") => tool.inputSchema["~standard"].jsonSchema.input({ target });
const AT = "2024-05-31T18:00:00Z";

test("a tool has its function's name, even when minified, and its comment", () => {
  expect(Object.values(tools).map(({ name }) => name)).toEqual(Object.keys(tools));
  expect(["book", "search", "take", "ping"].map((name) => tools[name].description)).toEqual([
    "Books a table.",
    "Searches.",
    "Takes money.",
    "",
  ]);
});

test("the input has a key for each parameter", () => {
  expect(schemaOf(tools.book)).toEqual({
    type: "object",
    properties: {
      guests: { type: "number", maximum: 8, description: "How many will come." },
      at: { type: "string", format: "date-time", description: "When." },
      note: { type: "string" },
      table: {
        anyOf: [{ type: "number", minimum: 1 }, { type: "null" }],
        description: "A table's number.",
        default: 4,
      },
      tags: { type: "array", items: { type: "string" } },
    },
    required: ["guests", "at"],
  });
  expect(schemaOf(tools.move).properties.argument1).toMatchObject({
    description: "The start.",
    properties: { x: { description: "Across." } },
  });
  expect(schemaOf(tools.ping)).toEqual({ type: "object" });
  expect(schemaOf(tools.cut, "strict").required).toEqual(["length", "width"]);
});

test("a lone object is the input", () => {
  expect(schemaOf(tools.search)).toMatchObject({
    description: "What to look for.",
    properties: { text: { description: "Whole words." }, page: { default: 1 }, within: { $ref: "#" } },
    required: ["text"],
  });
});

test("call revives its input, which may be text or nothing", async () => {
  expect(await tools.book.call(JSON.stringify({ guests: 2, at: AT, tags: ["a", "b"], other: 1 }))).toBe(
    "booked",
  );
  expect(calls.splice(0)).toEqual([[2, new Date(AT), undefined, 4, "a", "b"]]);
  for (const tool of [tools.pay, generic])
    expect(await tool.call({ amount: { cents: 250 }, shares: [["ada", "7"]] })).toEqual([2.5, 7n]);
  expect(await tools.echo.call({ value: AT })).toEqual(new Date(AT));
  for (const nothing of [undefined, null, "", {}]) expect(await tools.ping.call(nothing)).toBe("pong");
  await expect(tools.fail.call({})).rejects.toThrow(RangeError);
});

test("what a strict schema accepts, call reads: null is absent unless the type has it", async () => {
  const inner = { text: "b", page: null, filters: null, within: null };
  const filters = [
    { by: "date", before: null },
    { by: "owner", before: null, name: null },
  ];
  const input = { text: "a", page: 2, filters, within: inner };
  expect(ajvFor("strict").validate(schemaOf(tools.search, "strict"), input)).toBe(true);
  expect(await tools.search.call(input)).toStrictEqual({
    text: "a",
    page: 2,
    filters: [{ by: "date" }, { by: "owner", before: null }],
    within: { text: "b", page: 1 },
  });
  await tools.book.call({ guests: 2, at: AT, note: null, table: null, tags: null });
  expect(calls.splice(0)).toEqual([[2, new Date(AT), undefined, null]]);
});

test("call takes what inputSchema has revived, and checks it again", async () => {
  const { value } = tools.pay.inputSchema["~standard"].validate({
    amount: { cents: 100 },
    shares: { ada: 1 },
  });
  expect(await tools.pay.call(value)).toEqual([1, 1n]);
  value.shares = 5;
  await expect(tools.pay.call(value)).rejects.toThrow(/shares: Expected Map/);
});

test.each([
  [{ guests: "two", at: AT }, "guests", "type"],
  [{ guests: 9, at: AT }, "guests", "maximum"],
  [{ guests: null, at: AT }, "guests", "type"],
  [{ guests: 2 }, "at", "required"],
  [{ guests: 2, at: AT, tags: [1] }, "tags.0", "type"],
  ['{"guests":', "", "syntax"],
  [[2, AT], "", "type"],
  [7, "", "type"],
])("%j gives an issue, and the function is not called", async (input, path, code) => {
  const error = await tools.book.call(input).catch((thrown) => thrown);
  expect(error.issues.map((issue) => [issue.path.join("."), issue.code])).toEqual([[path, code]]);
  expect(calls).toEqual([]);
});

test("input that nests without end is an issue", async () => {
  const text = `${'{"text":"a","within":'.repeat(20_000)}null${"}".repeat(20_000)}`;
  await expect(tools.search.call(text)).rejects.toMatchObject({ name: "CastError" });
});

test("a class's methods become tools through reflection", async () => {
  const [take, count] = methodTools;
  expect([take.name, count.description]).toEqual(["take", "Counts it."]);
  await take.call({ cents: 300 });
  expect(await count.call()).toBe(3);
});

test("a function that a model could not call is refused by name", async () => {
  expect(overloaded).toThrow(/cannot be a tool, because it is overloaded/);
  const errors = await buildErrors({
    "main.ts": `import { toolOf } from "typeglass";
      toolOf((path: string, done: () => void) => {});
      toolOf(<T>(value: T) => value);`,
  });
  expect(JSON.stringify(errors)).toMatch(/no JSON form: done is \(\) => void.*its parameters are generic/);
});
