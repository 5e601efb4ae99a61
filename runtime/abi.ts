// What emitted code calls. Published bundles import these by name, so each keeps its name and its meaning.
export * from "./availability/abi.js";
export * from "./conformance/abi.js";
export * from "./json/abi.js";
export * from "./layout/abi.js";
export { bindValue, boundValue, globalValue, isInstance } from "./images/bound-values.js";
export { nodeAt, registerSection } from "./images/sections.js";
export { isMultipleOf } from "./model/constraints/multiple-of.js";
export { hasUniqueItems } from "./model/constraints/unique-items.js";
export { coderFor } from "./conformance/asking/coders.js";
export { lookalikeClass } from "./model/lookalike.js";
export { meetsRule } from "./model/constraints/refine.js";
export { explainCompact } from "./casting/compact-types.js";
export { defer, settle } from "./casting/deep-values.js";
export { explain } from "./casting/explain.js";
export { CastError } from "./casting/issue.js";
export { fitsByKey } from "./casting/keyed-members.js";
export { everyEntry, noOtherKeys, ownRules, tupleItems } from "./casting/outline-steps.js";
export { explainOutline, outline } from "./casting/outlines.js";
export {
  isDate,
  isDateTime,
  isDuration,
  isEmail,
  isHostname,
  isIpv4,
  isIpv6,
  isJsonPointer,
  isRegularExpression,
  isTime,
  isUri,
  isUriReference,
  isUuid,
} from "./model/constraints/formats.js";
export { refinerFor } from "./model/constraints/refinements.js";
export { matchesTemplate } from "./model/templates.js";
export {
  codePointCount,
  isIndexable,
  isNumericKey,
  isObject,
  isPlainObject,
  isWeakTarget,
  ownValue,
} from "./model/value-tests.js";
export { primitiveNode } from "./format/stored-records.js";
export { reflectClosure } from "./reflection/captures.js";
export { instantiator } from "./reflection/instantiate.js";
export { keepRecords, reflectClass } from "./reflection/reflected-classes.js";
export { defineType } from "./reflection/unique-types.js";
export { schemaFrom } from "./schema/schema-from.js";
export { parserWith, schemaWith } from "./schema/schema-with.js";
