import { join } from "node:path";
import { diff, openFiles } from "typeglass/inspector";
import { expect, test } from "vitest";
import { bundle, createProject } from "../support/project.js";

test("a pattern for stored types that matches nothing is refused, so that a slip cannot switch the guard off", async () => {
  const folder = createProject({
    "main.ts": `import { typeOf } from "typeglass"; interface Order { id: number } console.log(typeOf<Order>());`,
  });
  await bundle(folder);
  const out = join(folder, "out");
  const compare = async (name) => diff(openFiles(out), openFiles(out), { stored: [name] });
  await expect(compare("Ord*")).resolves.toMatchObject({ breaking: false });
  await expect(compare("Odr*")).rejects.toMatchObject({ code: "no-type" });
});
