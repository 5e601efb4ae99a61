import { expect, test } from "vitest";
import { expectToCompile } from "../../support/project.js";
import { exportsOf, faultsOf, projectWith } from "./support.js";

const packages = ["hono", "@hono/standard-validator"];
const folder = projectWith(packages, {
  "main.ts": `import { sValidator } from "@hono/standard-validator";
    import { Hono } from "hono";
    import { coerce, coercerOf, type Defaulted, parserOf } from "typeglass";
    export interface Search {
      /** @default 1 */
      page: number;
      tags: string[];
      open?: boolean;
      since?: Date;
      price?: { from: number; to: number };
      sort?: "new" | "cheap";
    }
    export interface Upload { title: string; public: boolean; sizes: number[]; photo: File; extra?: File; lines: { count: number }[] }
    export interface Order { id: bigint; placed: Date; /** @default "post" */ delivery: "post" | "pickup" }
    export interface Sent { "X-Retries": number; Authorization: string; "x-flags": string[]; DNT?: boolean }
    export const seen: unknown[] = [];
    const keep = (value: unknown) => String(seen.push(value));
    export const app = new Hono()
      .get("/search", sValidator("query", coercerOf<Search>()), (c) => c.text(keep(c.req.valid("query"))))
      .post("/upload", sValidator("form", coercerOf<Upload>()), (c) => c.text(keep(c.req.valid("form"))))
      .post("/order", sValidator("json", parserOf<Defaulted<Order>>()), (c) => c.text(keep(c.req.valid("json"))))
      .get("/sent", sValidator("header", coercerOf<Sent>()), (c) => c.text(keep(c.req.valid("header"))))
      .get("/raw", (c) => c.text(keep(coerce<Sent>(c.req.raw.headers))))
      .get("/users/:id", sValidator("param", coercerOf<{ id: number }>()), (c) => c.text(keep(c.req.valid("param"))));`,
  "types.ts": `import { sValidator } from "@hono/standard-validator";
    import { Hono } from "hono";
    import { hc } from "hono/client";
    import { coercerOf, parserOf } from "typeglass";
    import type { app, Order, Search, Sent, Upload } from "./main.js";
    import { typeIs } from "./same.js";

    new Hono().post(
      "/",
      sValidator("query", coercerOf<Search>()),
      sValidator("form", coercerOf<Upload>()),
      sValidator("json", parserOf<Order>()),
      sValidator("header", coercerOf<Sent>()),
      (c) => {
        typeIs<Search>()(c.req.valid("query"));
        typeIs<Upload>()(c.req.valid("form"));
        typeIs<Order>()(c.req.valid("json"));
        typeIs<Sent>()(c.req.valid("header"));
        return c.text("");
      },
    );

    const client = hc<typeof app>("/");
    await client.search.$get({ query: { page: "2", tags: ["a", "b"], sort: "new" } });
    await client.search.$get({ query: {} });
    await client.upload.$post({ form: { title: "Me", public: "on", photo: new File([], "a.png") } });
    await client.order.$post({ json: { id: "1", placed: "2024-05-31" } });
    await client.users[":id"].$get({ param: { id: "1" } });
    // @ts-expect-error No such field.
    await client.search.$get({ query: { paeg: "2" } });
    // @ts-expect-error No such choice.
    await client.search.$get({ query: { sort: "old" } });
    // @ts-expect-error A bigint cannot be sent.
    await client.order.$post({ json: { id: 1n, placed: "2024-05-31" } });`,
});
const { app, seen } = await exportsOf(folder, packages);

/** What the handler was given, or the faults of a refusal. */
async function send(path, init) {
  const response = await app.request(path, init);
  if (response.status === 400) return faultsOf((await response.json()).error);
  expect(response.status).toBe(200);
  return seen.pop();
}

function postForm(entries) {
  const body = new FormData();
  for (const [key, value] of entries) body.append(key, value);
  return send("/upload", { method: "POST", body });
}

test("Hono infers T for a handler, and what may be sent for its client", () => expectToCompile(folder));

test("a query", async () => {
  expect(await send("/search")).toEqual({ page: 1, tags: [] });
  expect(await send("/search?tags=a&page=&utm=x")).toEqual({ page: 1, tags: ["a"] });
  expect(
    await send("/search?page=2&tags=a&tags=b&open=TRUE&since=2024-05-31&price[from]=1&price.to=2.5"),
  ).toEqual({
    page: 2,
    tags: ["a", "b"],
    open: true,
    since: new Date("2024-05-31"),
    price: { from: 1, to: 2.5 },
  });
  expect(await send("/search?page=12px&sort=old")).toEqual(["page type", "sort choice"]);
  expect(await send("/search?page=1&page=2")).toEqual(["page type"]);
});

test("a path parameter", async () => {
  expect([await send("/users/7"), await send("/users/0x10")]).toEqual([{ id: 7 }, ["id type"]]);
});

test("a form with a file", async () => {
  const { photo, ...rest } = await postForm([
    ["title", "Me"],
    ["sizes[]", "1"],
    ["sizes[]", "2"],
    ["photo", new File(["pixels"], "me.png")],
    // What a browser sends for an input in which no file was chosen.
    ["extra", new File([], "")],
    ["lines[0][count]", "3"],
    ["lines[1].count", "4"],
  ]);
  expect(rest).toEqual({ title: "Me", public: false, sizes: [1, 2], lines: [{ count: 3 }, { count: 4 }] });
  expect([photo.name, await photo.text()]).toEqual(["me.png", "pixels"]);
  expect(
    await postForm([
      ["title", "Me"],
      ["photo", new File([], "")],
    ]),
  ).toEqual(["photo required"]);
  expect(
    await postForm([
      ["title", new File(["x"], "x")],
      ["photo", "me.png"],
    ]),
  ).toEqual(["title type", "photo type"]);
});

test("JSON is revived and defaulted", async () => {
  const post = (json) =>
    send("/order", {
      method: "POST",
      body: JSON.stringify(json),
      headers: { "content-type": "application/json" },
    });
  expect(await post({ id: "9007199254740993", placed: "2024-05-31T12:00:00Z", admin: true })).toEqual({
    id: 9007199254740993n,
    placed: new Date("2024-05-31T12:00:00Z"),
    delivery: "post",
  });
  expect(await post({ id: "1", delivery: "drone" })).toEqual(["placed required", "delivery choice"]);
});

test("headers, as Hono's object and as Headers", async () => {
  const headers = [
    ["x-retries", "3"],
    ["AUTHORIZATION", "Bearer a,b"],
    ["X-Flags", "a"],
    ["X-Flags", "b"],
    ["DNT", "1"],
  ];
  const expected = { "X-Retries": 3, Authorization: "Bearer a,b", "x-flags": ["a", "b"], DNT: true };
  expect(await send("/raw", { headers })).toEqual(expected);
  // Nothing tells that an object holds headers, so its lists are not split and a name in capitals is taken as it is.
  expect(await send("/sent", { headers })).toEqual({ ...expected, "x-flags": ["a, b"], DNT: undefined });
  expect(await send("/sent", { headers: { "x-retries": "many" } })).toEqual([
    "X-Retries type",
    "Authorization required",
  ]);
});
