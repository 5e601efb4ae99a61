import Stripe from "stripe";
import { expect, test } from "vitest";
import { bundle, expectToCompile } from "../../support/project.js";
import { exportsOf, faultsOf, issuesThrownBy, projectWith } from "./support.js";

// A Price leads to a Product and its tax codes, and has decimals at three depths. The whole of Stripe's API would take
// far longer to build, and show no more.
const packages = ["stripe"];
const IMPORTS = `import Stripe from "stripe";
  import { type Codable, conform, is, parse, stringify, validate } from "typeglass";`;
const READ = "export const read = (text: string) => parse<Stripe.Price>(text);";

const json = {
  id: "price_1",
  object: "price",
  active: true,
  billing_scheme: "tiered",
  created: 1679431181,
  currency: "usd",
  custom_unit_amount: null,
  livemode: false,
  lookup_key: null,
  metadata: { plan: "gold" },
  nickname: null,
  product: "prod_1",
  recurring: null,
  tax_behavior: "unspecified",
  tiers: [
    {
      flat_amount: null,
      flat_amount_decimal: null,
      unit_amount: null,
      unit_amount_decimal: "0.25",
      up_to: 10,
    },
  ],
  tiers_mode: "volume",
  transform_quantity: null,
  type: "one_time",
  unit_amount: null,
  unit_amount_decimal: "1000.5",
};
const price = {
  ...json,
  tiers: [{ ...json.tiers[0], unit_amount_decimal: Stripe.Decimal.from("0.25") }],
  unit_amount_decimal: Stripe.Decimal.from("1000.5"),
};

test("checks need no conformance, though Stripe does not export the class of its decimals", async () => {
  const main = `${IMPORTS}
    export const fits = (value: unknown) => is<Stripe.Price>(value);
    export const check = (value: unknown) => validate<Stripe.Price>(value);`;
  const { fits, check } = await exportsOf(projectWith(packages, { "main.ts": main }), packages);
  expect([price, json, { ...price, unit_amount_decimal: {} }].map((each) => fits(each))).toEqual([
    true,
    false,
    false,
  ]);
  expect(check(price).value).toBe(price);
  expect(faultsOf(check({ ...price, created: "today", unit_amount_decimal: 1 }).issues)).toEqual([
    "created type",
    "unit_amount_decimal type",
  ]);
});

test("parse asks for a conformance", async () => {
  const folder = projectWith(packages, { "main.ts": IMPORTS + READ });
  const { errors } = await bundle(folder, { external: packages }).catch((error) => error);
  const [{ message, fix }] = errors.map(({ detail }) => detail);
  expect(message).toContain("Decimal");
  expect(fix).toMatch(/conform<Codable<.+, string>>/);
});

test("with one, a price is read and written", async () => {
  const folder = projectWith(packages, {
    "main.ts": `${IMPORTS} ${READ}
      conform<Codable<Stripe.Decimal, string>>({ encode: String, decode: (text) => Stripe.Decimal.from(text) });
      export const write = (price: Stripe.Price) => stringify<Stripe.Price>(price);`,
    "types.ts": `import type Stripe from "stripe";
      import { read } from "./main.js";
      import { typeIs } from "./same.js";
      typeIs<Stripe.Decimal | null>()(read("").unit_amount_decimal);`,
  });
  const { read, write } = await exportsOf(folder, packages);
  expect(read(JSON.stringify(json))).toStrictEqual(price);
  expect(JSON.parse(write(price))).toEqual(json);
  const bad = JSON.stringify({ ...json, unit_amount_decimal: "much" });
  expect(faultsOf(issuesThrownBy(() => read(bad)))).toEqual(["unit_amount_decimal type"]);
  expectToCompile(folder);
});
