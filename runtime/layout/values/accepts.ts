import { checkOf } from "../../casting/checks/closures.js";
import { cached } from "../../model/cached.js";
import { hiddenStateIn } from "../../model/hidden-state.js";
import { kindTest, type Test } from "../../model/kind-test.js";
import { isNumericKey, isPlainObject } from "../../model/value-tests.js";
import { lengthRange, type Shape, type Signature } from "../shapes/shape.js";
import { OBJECT_GUARDS, structGuardOf } from "./fields.js";

/** The least magnitude that an f32 would round to infinity. */
export const F32_OVERFLOW = 3.4028235677973366e38;

const fitsF32: Test = (value) =>
  typeof value === "number" && !(Math.abs(value) >= F32_OVERFLOW && Math.abs(value) !== Infinity);

/** JSON, and also `undefined` and the numbers that JSON cannot spell. */
const isJson: Test = (value) =>
  value == null ||
  ["boolean", "number", "string"].includes(typeof value) ||
  Array.isArray(value) ||
  isPlainObject(value);

const lengthTest =
  (least: number, most: number): Test =>
  (value) =>
    Array.isArray(value) && value.length >= least && value.length <= most;

function storableTest(shape: Shape): Test {
  switch (shape.kind) {
    case "json":
      return isJson;
    case "variadic":
      return lengthTest(shape.minimumLength, Infinity);
    case "struct": {
      const guard = structGuardOf(shape);
      const test = guard === "tuple" ? lengthTest(...lengthRange(shape)) : OBJECT_GUARDS[guard];
      const { stateWatch } = shape;
      return stateWatch ? (value) => test(value) && !hiddenStateIn(value, stateWatch) : test;
    }
    case "array":
      return Array.isArray;
    case "union":
      return () => true;
    default:
      return shape.kind === "scalar" && shape.size === "f32" ? fitsF32 : kindTest(shape.node.record);
  }
}

/** Whether a value can be stored as this shape, if its parts can. */
export const acceptorOf = /* @__PURE__ */ cached((shape: Shape): Test => {
  const isStorable = storableTest(shape);
  if (!shape.writeCondition) return isStorable;
  const check = checkOf(shape.writeCondition);
  // What is read back is the rounded number, so that must meet the condition too.
  const rounds = shape.kind === "scalar" && shape.size === "f32";
  return (value) =>
    isStorable(value) &&
    ((value === undefined && shape.kind === "union") || check(value)) &&
    (!rounds || check(Math.fround(value as number)));
});

/** Which keys an index signature covers. */
export function keyTestOf({ key }: Signature): (key: string) => boolean {
  return key === undefined ? () => true : key === "number" ? isNumericKey : checkOf(key);
}
