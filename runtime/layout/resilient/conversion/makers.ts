import { assignKey } from "../../../model/own-keys.js";
import type { StructShape } from "../../shapes/shape.js";
import type { Aids, Maker } from "./step.js";

/** Structs with equal keys are made by the same code. */
export const makerKeyOf = ({ tuple, fields }: StructShape): string =>
  JSON.stringify([tuple ? 1 : 0, ...fields.map(({ name, optional }) => (optional ? "?" : ":") + name)]);

/** The build's is an object literal, which is several times quicker than assigning key by key. */
export function makerOf(shape: StructShape, { makers }: Aids): Maker {
  const names = shape.fields.map(({ name }) => name);
  const general: Maker = (values, empty) => {
    const result = shape.tuple ? [] : {};
    for (let i = 0; i < names.length; i++) if (values[i] !== empty) assignKey(result, names[i], values[i]);
    return result;
  };
  return makers?.get(makerKeyOf(shape)) ?? general;
}
