import { validate } from "typeglass";

type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number };

export const check = (value: unknown) => validate<Shape>(value);
