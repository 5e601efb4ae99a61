import { expect, test } from "vitest";
import { bundle, createProject, runNode } from "../support/project.js";

test("a tagged class in an instance's field is collected with the instance", async () => {
  const folder = createProject({
    "main.ts": `
      class Holder { Inner = /** @reflect */ class { name = "" } }
      const references = [new WeakRef(new Holder().Inner), new WeakRef(new Holder().Inner)];
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      console.log(references.filter((each) => each.deref()).length);`,
  });
  await bundle(folder);
  expect(runNode(folder, ["--expose-gc", "out/main.js"])).toMatchObject({ stdout: "0\n", stderr: "" });
});
