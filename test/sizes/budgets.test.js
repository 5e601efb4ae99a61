import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import typeglass from "typeglass/vite";
import { expect, test } from "vitest";
import { bundle, createProject, repositoryRoot } from "../support/project.js";

const checking = (verb, type) => `import { ${verb} } from "typeglass";
  import type { WebhookEvent } from "@octokit/webhooks-types";
  import type { Account } from "./account.js";
  export const check = (value: unknown) => ${verb}<${type}>(value);`;

const usingAccount = (name) => `import { is, typeOf } from "typeglass";
  import type { Account } from "./account.js";
  export const ${name} = (value: unknown) => [is<Account>(value), is<Account[]>(value), typeOf<Account>()];`;

const orderSource = (name) => readFileSync(join(repositoryRoot, `bench/workloads/orders/${name}.ts`), "utf8");

const ENTRIES = {
  "is.ts": checking("is", "Account"),
  "validate.ts": checking("validate", "Account"),
  "tagged.ts": checking(
    "validate",
    "{ /** @format email */ email: string; /** @minimum 18 */ age: number | null }",
  ),
  "webhook.ts": checking("is", "WebhookEvent"),
  "host.ts": readFileSync(join(repositoryRoot, "bench/workloads/sizes/host.ts"), "utf8"),
  ...Object.fromEntries(
    ["validate", "schema", "parser"].map((name) => [`order-${name}.ts`, orderSource(name)]),
  ),
  "order-stringify.ts": `import { stringify } from "typeglass"; import type { Order } from "./order.js";
    export const write = (order: Order) => stringify<Order>(order);`,
  "webhook-validate.ts": checking("validate", "WebhookEvent"),
  "nothing.ts": `import * as glass from "typeglass"; const kept = glass.is;`,
  "twice.ts": `export * from "./first.js"; export * from "./second.js";`,
};

const folder = createProject(
  {
    ...ENTRIES,
    "order.ts": orderSource("order"),
    "first.ts": usingAccount("first"),
    "second.ts": usingAccount("second"),
    "account.ts": `export interface Account {
        id: number; name: string; email: string; active: boolean; role: "admin" | "member"; nickname?: string;
      }
      export interface Unused { neverMentioned: string }`,
  },
  { packages: ["@octokit/webhooks-types"] },
);
await bundle(folder, { entryPoints: Object.keys(ENTRIES), minify: true });

const output = (name) => readFileSync(join(folder, "out", `${name}.js`), "utf8");
const gzipped = (name) => gzipSync(output(name), { level: 9 }).length;

test("a small object costs at most 300 B with is, and 3.5 kB with validate", () => {
  expect(output("is")).toContain("nickname");
  expect(gzipped("is")).toBeLessThanOrEqual(300);
  expect(gzipped("validate")).toBeLessThanOrEqual(3500);
  expect(gzipped("tagged")).toBeLessThanOrEqual(3500);
});

test("is<WebhookEvent> is at most half of typia's 356 kB, and no larger gzipped", () => {
  expect(output("webhook").length).toBeLessThanOrEqual(178_000);
  expect(gzipped("webhook")).toBeLessThanOrEqual(28_600);
});

test("a host that only calls conformers and witness costs at most 13.2 kB, and has no code for values", () => {
  expect(gzipped("host")).toBeLessThanOrEqual(13_200);
  expect(output("host")).not.toMatch(/FinalizationRegistry|no build step|different builds|SharedArrayBuffer/);
});

/** The same order as a schema in Valibot 1.6, gzipped. */
const VALIBOT = 2200;

test.each([
  ["validate", 1],
  ["schema", 2.5],
  ["parser", 3],
  ["stringify", 1.5],
])("an order's %s is at most %d times Valibot's schema, with no records", (name, most) => {
  expect(output(`order-${name}`)).toContain("last4");
  expect(output(`order-${name}`)).not.toContain("@typeglass:");
  expect(gzipped(`order-${name}`)).toBeLessThanOrEqual(VALIBOT * most);
});

test("validate of a large type leaves no records", () => {
  expect(output("webhook-validate")).not.toContain("@typeglass:");
  // `is` leaves out the events that another subsumes, which an explanation must still name.
  expect(output("webhook-validate").length).toBeLessThanOrEqual(output("webhook").length * 2.3);
});

test("importing typeglass and using nothing costs nothing", async () => {
  expect(output("nothing")).toBe("");
  const [{ output: chunks }] = await build({
    root: folder,
    logLevel: "silent",
    plugins: [typeglass()],
    build: { write: false, lib: { entry: "nothing.ts", formats: ["es"] } },
  });
  expect(chunks[0].code.trim()).toBe("");
});

test("a type is emitted once however many modules use it, and an unused one not at all", () => {
  expect(output("twice").match(/\.nickname/g)).toHaveLength(1);
  expect(output("twice").match(/~nickname~/g)).toHaveLength(1);
  expect(output("twice")).not.toContain("neverMentioned");
});
