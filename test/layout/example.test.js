import { expect, test } from "vitest";
import { bundle, copyProject, runNode } from "../support/project.js";

const folder = copyProject("examples/particles", { packages: ["@types/node"] });
await bundle(folder);

function sky(workers) {
  const { status, stdout, stderr } = runNode(folder, ["out/main.js", workers, "36"]);
  expect([status, stderr]).toEqual([0, ""]);
  const [size, sharing, ...picture] = stdout.trimEnd().split("\n");
  expect(size).toBe("A Particle takes 18 bytes, its case included (multi-payload-spare-bits).");
  expect(sharing).toBe(`${workers} workers share 288 of them in 5760 bytes.`);
  return picture;
}

test("the main thread draws what the workers wrote, however many they are", () => {
  const picture = sky("3");
  // Only workers write anything but "free".
  expect(picture.at(-1)).toMatch(/^rocket: [1-9]\d*, spark: [1-9]\d*, smoke: [1-9]\d*, free: [1-9]/);
  expect(sky("1")).toEqual(picture);
});

test.each([["0"], ["two"], ["2", "-1"]])("arguments such as %s are refused", (...parameters) => {
  const { status, stderr } = runNode(folder, ["out/main.js", ...parameters]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/whole numbers/)]);
});
