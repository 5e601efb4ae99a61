import { openFiles, view } from "typeglass/inspector";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { allOf, buildSource, dumpOf } from "./support/builds.js";

const TYPES = [
  "(readonly string[])[]",
  "readonly string[][]",
  "(readonly [string, number])[]",
  "(A & B)[]",
  "(A | B)[]",
  "(() => void)[]",
  "ReadonlySet<A>[]",
  "Exact<A | B>[]",
];

test("the page puts parentheses where TypeScript needs them", async () => {
  const folder = await buildSource(`import { type Exact, typeOf } from "typeglass";
    interface A { a: 1 } interface B { b: 1 }
    interface Holder { ${TYPES.map((type, i) => `field${i}: ${type}`).join("; ")} }
    export const kept = typeOf<Holder>();`);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.setContent((await view(openFiles(folder))).html);
  await page.locator("aside a", { hasText: "Holder" }).click();
  await page.locator("h1", { hasText: "Holder" }).waitFor();
  expect(await page.locator("tbody td:first-of-type").allTextContents()).toEqual(TYPES);
});

test("the page and the dump show the tags on an index signature's key", async () => {
  const folder = await buildSource(`import { typeOf } from "typeglass";
    /** @format email */
    type Email = string;
    /** @minimum 1 */
    type Count = number;
    interface Holder { [address: Email]: object; inline: { [count: Count]: string } }
    export const kept = typeOf<Holder>();`);
  const { indexSignatures } = allOf(await dumpOf(folder), "types").find(({ name }) => name === "Holder");
  expect(indexSignatures[0].keyConstraints).toEqual([{ name: "format", limit: "email" }]);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.setContent((await view(openFiles(folder))).html);
  await page.locator("aside a", { hasText: "Holder" }).click();
  await page.locator("h1", { hasText: "Holder" }).waitFor();
  expect(await page.locator("tbody .badge").allTextContents()).toEqual(["keys: @minimum 1", "@format email"]);
});
