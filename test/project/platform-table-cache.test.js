import { expect, test } from "vitest";
import { platformSources } from "../../scripts/platform-table/sources.js";

test("the cached platform table depends on the compiler's modules that make it", async () => {
  expect(await platformSources()).toEqual(
    expect.arrayContaining([
      "scripts/platform-table/node-data.js",
      "dist/compiler/availability/references/syntax.js",
      "dist/compiler/availability/platform/table.js",
    ]),
  );
});
