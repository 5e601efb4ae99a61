import { openFiles, view } from "typeglass/inspector";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { buildSource } from "./support/builds.js";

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
