import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { Validator } from "@seriousme/openapi-schema-validator";
import { afterAll, beforeAll, expect, test } from "vitest";
import {
  bundle,
  createProject,
  expectToCompile,
  importProject,
  repositoryRoot,
  runNode,
} from "../support/project.js";
import { ajvFor } from "./ajv.js";
import { expectSameTypes } from "./openapi-types.js";

const example = join(repositoryRoot, "examples/api");
const outdir = createProject({});
const env = { ...process.env, PORT: "0", PAGE_SIZE: "2" };
let server, origin, document;

beforeAll(async () => {
  await bundle(example, { outdir, plugin: { cache: false } });
  server = spawn(process.execPath, ["main.js", "--serve"], {
    cwd: outdir,
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [greeting] = await Promise.race([
    once(createInterface(server.stdout), "line"),
    once(server, "exit").then(() => ["The server did not start"]),
  ]);
  expect(greeting).toContain("http");
  [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(greeting);
  document = await (await fetch(`${origin}/openapi.json`)).json();
});
afterAll(() => server?.kill());

const ajv = ajvFor("openapi-3.1").addKeyword("components");
const fits = ({ content }, value) =>
  ajv.validate({ ...content["application/json"].schema, components: document.components }, value);

/** Every response must be one that the document describes. */
async function call(method, path, body) {
  const response = await fetch(origin + path, {
    method,
    body,
    headers: { "content-type": "application/json" },
  });
  const json = await response.json();
  const described =
    document.paths[path.replace(/\?.*/, "").replace(/(?<=books\/).+/, "{id}")][method.toLowerCase()]
      .responses[response.status];
  expect(fits(described, json)).toBe(true);
  return [response.status, json];
}

const emma = { title: "Emma", isbn: "9780141439587", pages: 474, format: "paperback" };

test("the server stores a book, and sends only what the type declares", async () => {
  const [status, book] = await call("POST", "/books", JSON.stringify({ ...emma, id: 99, secret: 1 }));
  expect([status, book]).toEqual([201, { ...emma, id: 1, added: expect.stringMatching(/^\d{4}-.*Z$/) }]);
  expect(await call("GET", "/books/1")).toEqual([200, book]);
  expect(await call("GET", "/books")).toEqual([200, { items: [book], total: 1 }]);
  expect((await call("GET", "/books/2"))[0]).toBe(404);
});

test("the query filters and pages, by the page size in the environment", async () => {
  for (const [title, tags] of [
    ["Persuasion", ["navy", "bath"]],
    ["Northanger Abbey", ["bath"]],
  ])
    await call("POST", "/books", JSON.stringify({ ...emma, title, tags }));
  const titles = async (query) => (await call("GET", `/books?${query}`))[1].items.map(({ title }) => title);
  expect(await titles("")).toEqual(["Emma", "Persuasion"]);
  expect(await titles("page=2")).toEqual(["Northanger Abbey"]);
  expect(await titles("title=+ABBEY&page=")).toEqual(["Northanger Abbey"]);
  expect(await titles("tags=navy")).toEqual(["Persuasion"]);
  expect(await titles("tags=bath&tags=navy&addedSince=2020-01-01")).toEqual(["Persuasion"]);
  expect(await titles("addedSince=9999-01-01")).toEqual([]);
});

test.each([
  ["/books?page=0", "page"],
  ["/books?addedSince=yesterday", "addedSince"],
  ["/books/0x1", "id"],
])("the server refuses %s", async (url, path) => {
  expect(await call("GET", url)).toEqual([400, { issues: [{ path, message: expect.any(String) }] }]);
});

test("the document lists the query's fields", () => {
  const { parameters } = document.paths["/books"].get;
  expect(parameters.map(({ name }) => name)).toEqual(["title", "tags", "addedSince", "page"]);
  expect(parameters.at(-1)).toMatchObject({ in: "query", schema: { type: "integer", minimum: 1 } });
});

test("a wrong setting stops the server, and is named but not quoted", () => {
  const { stderr, status } = runNode(outdir, ["main.js"], { env: { ...env, PORT: "hunter2" } });
  expect([status, stderr.includes("hunter2")]).toEqual([1, false]);
  expect(stderr).toContain("PORT: Expected a number");
});

test.each([
  [{ title: "" }, "title", "A book needs a title"],
  [{ isbn: "1" }, "isbn", "An ISBN is 13 digits that start with 978 or 979"],
  [{ pages: undefined }, "pages", "Required, but missing"],
  [{ tags: ["a", "a"] }, "tags", "Expected no repeated items"],
  [{ format: "scroll" }, "format", 'Expected "hardback" | "paperback" | "ebook", but found "scroll"'],
])("the server and its document both refuse %j", async (change, path, message) => {
  const text = JSON.stringify({ ...emma, ...change });
  expect(await call("POST", "/books", text)).toEqual([400, { issues: [{ path, message }] }]);
  const { requestBody } = document.paths["/books"].post;
  expect([fits(requestBody, emma), fits(requestBody, JSON.parse(text))]).toEqual([true, false]);
});

test("the server refuses a body that is not JSON", async () => {
  expect((await call("POST", "/books", "{"))[0]).toBe(400);
});

test("the document names each type once, with its comments", () => {
  const { schemas } = document.components;
  expect(Object.keys(schemas).sort()).toEqual(["Book", "NewBook", "Page_Book", "Refusal"]);
  expect(schemas.Book.description).toBe("A book in the library.");
  expect(schemas.Book.properties.title).toEqual({
    type: "string",
    minLength: 1,
    maxLength: 200,
    description: "As printed on the cover.",
    examples: ["Emma"],
  });
});

test("the document is valid OpenAPI, and openapi-typescript turns it back into the same types", async () => {
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  await expectSameTypes(document, readFileSync(join(example, "model.ts"), "utf8"), {
    Book: "model.Book",
    NewBook: "model.NewBook",
    Page_Book: "model.Page<model.Book>",
    Refusal: "model.Refusal",
  });
});

test("the client revives dates, and notices a wrong response", () => {
  const { stdout, stderr, status } = runNode(outdir, ["main.js"], { env });
  expect([stderr, status]).toEqual(["", 0]);
  expect(stdout).toMatch(/Emma was added in \d{4}\.\nA search for "EM" finds: Emma\n/);
  expect(stdout).toContain("400 title: A book needs a title; pages: Expected an integer");
  expect(stdout).toContain("items[0].author: Required, but missing");
});

test("the container shares instances, and names what is missing or circular", async () => {
  const { service, missing, circular } = await importProject({
    "container.ts": readFileSync(join(example, "container.ts"), "utf8"),
    "main.ts": `import { Container } from "./container.js";
      interface Log { lines: string[] }
      class ListLog implements Log { lines = []; }
      class Mailer { constructor(readonly log: Log) {} }
      class Service { constructor(readonly mailer: Mailer, readonly log: Log) {} }
      class Loop implements Log { lines = []; constructor(readonly mailer: Mailer) {} }
      export const service = new Container().bind<Log, ListLog>().get<Service>();
      export const missing = () => new Container().get<Service>();
      export const circular = () => new Container().bind<Log, Loop>().get<Mailer>();`,
  });
  expect([service.log.constructor.name, service.log === service.mailer.log]).toEqual(["ListLog", true]);
  expect(missing).toThrow("Nothing is bound to Log: Service -> Mailer -> Log");
  expect(circular).toThrow("Circular dependency: Mailer -> Log -> Mailer");
});

test("the example passes tsc", () => expectToCompile(example));
