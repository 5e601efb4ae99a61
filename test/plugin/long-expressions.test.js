import { expect, test } from "vitest";
import { bundle, createProject, runNode } from "../support/project.js";

test("a generated expression of thousands of operands goes through every pass", async () => {
  const sum = Array.from({ length: 5000 }, () => "one").join(" + ");
  const folder = createProject({
    "main.ts": `import { capturesOf, conforms, is, typeOf } from "typeglass";
      /** @protocol */ interface Shape { area(): number }
      class Square implements Shape { area() { return 1; } }
      const one: number = 1;
      /** @reflect */ const total = (): number => Number(is<string>("a")) + ${sum};
      console.log(total(), conforms<Shape>(new Square()), typeOf<Square>().name, capturesOf(total)[0].name);`,
  });
  await bundle(folder);
  expect(runNode(folder, ["out/main.js"])).toMatchObject({ stdout: "5001 true Square one\n", stderr: "" });
});
