export type { LayoutField, LayoutStrategy } from "../format/layouts.js";
export { layoutOf } from "./access/layout-of.js";
export type { Layout } from "./access/layout.js";
export { type ArrayView, type FieldView, viewOf } from "./access/view.js";
export { decode, encode } from "./codec/codec.js";
export { DecodeError, EncodeError } from "./errors.js";
export type { Resilient } from "./resilient/wrapper.js";
export type * from "./sized-numbers.js";
