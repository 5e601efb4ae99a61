export * from "./availability/index.js";
export * from "./conformance/index.js";
export * from "./layout/index.js";
export { cast, type Defaulted, type Exact, is, validate } from "./casting/casts.js";
export { CastError, type Fault, type Issue, type Validation } from "./casting/issue.js";
export { type Image, images } from "./images/images.js";
export { type LoadedImage, loadImage, type LoadImageOptions } from "./images/loading/load-image.js";
export type { ImageChange } from "./images/registry.js";
export { coerce, coercerOf, type Coercible } from "./input/coerce.js";
export type { CodableForms, JsonForm } from "./json/json-types.js";
export type { Codable } from "./model/coding.js";
export { parse, stringify } from "./json/parse.js";
export * from "./mirror/index.js";
export { type Box, box } from "./reflection/box.js";
export { type Capture, capturesOf } from "./reflection/captures.js";
export type {
  Field,
  IndexSignature,
  Parameter,
  Signature,
  TupleElement,
  Type,
  TypeArgument,
} from "./reflection/type.js";
export { typeOf } from "./reflection/unique-types.js";
export { demangle, type DemangleOptions } from "./reflection/by-name/demangle.js";
export { typeByName } from "./reflection/by-name/type-by-name.js";
export { sample } from "./samples/sample.js";
export { parserOf, schemaOf } from "./schema/schema-of.js";
export type { JsonSchema, JsonSchemaOptions, Schema } from "./schema/schema.js";
export { type Tool, toolOf } from "./tools/tool-of.js";
