import { expect, test } from "vitest";
import { importProject } from "../support/project.js";

test("a union that is computed from a list keeps the list's order", async () => {
  const { orders } = await importProject({
    "main.ts": `
      import { type Type, typeOf } from "typeglass";
      const LIST = ["z", "a", "m"] as const;
      const TABLE = { Z: "z", A: "a", M: "m" } as const;
      type Listed = (typeof LIST)[number];
      type Tabled = (typeof TABLE)[keyof typeof TABLE];
      type Written = "z" | "q" | "a" | "m";
      type Filtered = Exclude<Written, "q">;
      const types: Type[] = [
        typeOf<Listed>(), typeOf<(typeof LIST)[number]>(), typeOf<Tabled>(), typeOf<Filtered>(),
        typeOf<NonNullable<"z" | null | "a" | "m">>(), typeOf<Extract<"z" | 1 | "a" | "m", string>>(),
      ];
      export const orders = types.map(({ members }) => members.map(({ value }) => value).join(""));`,
  });
  expect(orders).toEqual(Array(6).fill("zam"));
});
