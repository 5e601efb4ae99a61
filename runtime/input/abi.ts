export { coercedValue, coerceWith } from "./coerce-with.js";
export { coercerWith } from "./coercer-with.js";
export { listConverter } from "./converters/lists.js";
export { normalizingConverter } from "./converters/normalizing.js";
export { objectConverter } from "./converters/objects.js";
export {
  bigintConverter,
  booleanConverter,
  dateConverter,
  numberConverter,
  textConverter,
  valueConverter,
} from "./converters/scalars.js";
export { choiceConverter, nullableConverter, unionConverter } from "./converters/unions.js";
export { recordConverter } from "./records/converter-of.js";
