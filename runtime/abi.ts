// What emitted code calls. Published bundles import these by name, so each keeps its name and its meaning.
export * from "./availability/abi.js";
export * from "./conformance/abi.js";
export * from "./input/abi.js";
export * from "./json/abi.js";
export * from "./layout/abi.js";
export { bindValue, boundValue, globalValue, isInstance } from "./images/bound-values.js";
export { nodeAt, registerSection } from "./images/sections.js";
export { isMultipleOf } from "./model/constraints/multiple-of.js";
export { hasUniqueItems } from "./model/constraints/unique-items.js";
export { coderFor } from "./conformance/asking/coders.js";
export { lookalikeClass } from "./model/lookalike.js";
export { meetsRule } from "./model/constraints/refine.js";
export { explainCompact } from "./casting/explaining/compact-types.js";
export { defer, settle } from "./casting/checks/deep-values.js";
export { explain } from "./casting/explaining/explain.js";
export { CastError } from "./casting/issue.js";
export { fitsByKey } from "./casting/checks/keyed-members.js";
export { everyEntry, noOtherKeys, ownRules, tupleItems } from "./casting/explaining/outline-steps.js";
export { explainOutline, outline } from "./casting/explaining/outlines.js";
export { isDate } from "./model/constraints/formats/date.js";
export { isDateTime } from "./model/constraints/formats/date-time.js";
export { isDuration } from "./model/constraints/formats/duration.js";
export { isEmail } from "./model/constraints/formats/email.js";
export { isHostname } from "./model/constraints/formats/hostname.js";
export { instanceText } from "./model/constraints/formats/instance-text.js";
export { isIpv4 } from "./model/constraints/formats/ipv4.js";
export { isIpv6 } from "./model/constraints/formats/ipv6.js";
export { isJsonPointer } from "./model/constraints/formats/json-pointer.js";
export { isRegularExpression } from "./model/constraints/formats/regex.js";
export { isTime } from "./model/constraints/formats/time.js";
export { isUri } from "./model/constraints/formats/uri.js";
export { isUriReference } from "./model/constraints/formats/uri-reference.js";
export { isUuid } from "./model/constraints/formats/uuid.js";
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
export { toolWith } from "./tools/tool-of.js";
export { sampleWith } from "./samples/sample.js";
