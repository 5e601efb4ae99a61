import { expect, test } from "vitest";
import { hexOf } from "../../dist/runtime/layout/packing/bits.js";
import { inhabitantPattern, strideOf } from "../../dist/runtime/layout/packing/swift-rules.js";
import { bitRolesOf } from "../../dist/runtime/layout/packing/bit-roles.js";
import { planOf } from "../../dist/runtime/layout/packing/plan.js";
import { shapeOf } from "../../dist/runtime/layout/shapes/shape-of.js";
import { nodes } from "./nodes.js";
import { swiftInhabitants, swiftLayouts, translate } from "./swift-cases.js";

const plans = new Map(swiftLayouts.map(({ name, type }) => [name, planOf(shapeOf(translate(type, nodes)))]));

test("the algorithm gives Swift's measures for all 692 types", () => {
  expect(swiftLayouts).toHaveLength(692);
  for (const { name, size, stride, alignment, extraInhabitants } of swiftLayouts) {
    const plan = plans.get(name);
    const found = [name, plan.size, strideOf(plan), plan.alignment, plan.inhabitants.count];
    expect(found).toEqual([name, size, stride, alignment, extraInhabitants]);
  }
});

test("extra inhabitants have Swift's numbers and bits", () => {
  expect(swiftInhabitants).toHaveLength(3616);
  for (const { name, index, bytes, mask } of swiftInhabitants) {
    const { inhabitants, size } = plans.get(name);
    const pattern = inhabitantPattern(inhabitants, index);
    expect([name, index, hexOf(pattern.bits, size), hexOf(pattern.mask, size)]).toEqual([
      name,
      index,
      bytes,
      mask,
    ]);
  }
});

test("a picture gives each bit's role in one case", () => {
  const draw = (name, number) =>
    bitRolesOf(plans.get(name), number)
      .map(({ role, set }) => ({ payload: "P", tag: set ? "1" : "0", spare: "s", padding: "." })[role])
      .join("");
  expect(draw("multi_bools", 0)).toBe("Pssssss0");
  expect(draw("multi_bools", 1)).toBe("Pssssss1");
  expect(draw("optional_u8", 1)).toBe("000000001sssssss");
  expect(draw("empty_fields_between")).toBe("P".repeat(8) + ".".repeat(24) + "P".repeat(40));
});
