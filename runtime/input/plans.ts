// Which converter a type gets, and with which options. The build prints a plan as a call, and the runtime makes that
// same call for a type that arrives late, so the two engines cannot differ. Types that few forms hold have no plan:
// records/ converts them in both engines.

import { shortName } from "../casting/explaining/type-words.js";
import { flatMembers } from "../format/members.js";
import type { ClassRecord, FieldRecord, ObjectRecord, TypeNode, TypeRecord } from "../format/records.js";
import { listFormOf } from "../json/forms/list-forms.js";
import { textFormOf } from "../json/forms/text-forms.js";
import { primitiveBoxedBy } from "../model/builtins/boxed.js";
import { dataFields } from "../model/classes.js";
import { formTypeOf } from "../model/coding.js";
import { keepsUndefined } from "../model/data-types.js";
import { isContainer, isIn, isNil, isTop, isUntyped, type LeafKind, primitiveOf } from "../model/kinds.js";
import { acceptsUndefined } from "../model/objects.js";
import { storedRecordOf } from "../model/stored-as.js";
import { literalsOf, visibleFields } from "../model/unions/discriminants.js";
import type { ListOptions } from "./converters/lists.js";
import type { NormalizingOptions } from "./converters/normalizing.js";
import type { FieldOptions, ObjectOptions } from "./converters/objects.js";
import type { ScalarOptions } from "./converters/scalars.js";
import type { ChoiceOptions, MemberOptions, NullableOptions, UnionOptions } from "./converters/unions.js";

/** How an engine refers to the converters and checks of other types: by functions, or by emitted definitions. */
export interface Parts<Convert, Check> {
  converterOf(node: TypeNode): Convert;
  checkOf(node: TypeNode): Check;
}

/** The options of each function that makes a converter. */
export interface OptionsByMaker<Convert, Check> {
  textConverter: ScalarOptions;
  numberConverter: ScalarOptions;
  bigintConverter: ScalarOptions;
  booleanConverter: ScalarOptions;
  dateConverter: ScalarOptions;
  valueConverter: ScalarOptions;
  listConverter: ListOptions<Convert>;
  objectConverter: ObjectOptions<Convert, Check>;
  nullableConverter: NullableOptions<Convert>;
  choiceConverter: ChoiceOptions<Convert>;
  unionConverter: UnionOptions<Convert, Check>;
}

export type Maker = keyof OptionsByMaker<never, never>;

export type Plan<Convert, Check> = {
  [Name in Maker]: readonly [maker: Name, options: OptionsByMaker<Convert, Check>[Name]];
}[Maker];

/** Whether keys may go on below a value of this type. */
export const hasParts = (node: TypeNode): boolean =>
  flatMembers(node, true).some(({ record }) => {
    const form = formTypeOf(record);
    if (form) return hasParts(form);
    return (
      isContainer(record) ||
      isUntyped(record) ||
      record.kind === "intersection" ||
      listFormOf(record) !== undefined
    );
  });

export const takesNull = (node: TypeNode): boolean =>
  flatMembers(node, true).some(({ record }) => record.kind === "null" || isTop(record));

function scalarPlan(node: TypeNode): Plan<never, never> | undefined {
  const { record } = node;
  const primitive = primitiveOf(record) ?? primitiveBoxedBy(record);
  const options = record.kind === "literal" ? {} : { expected: shortName(node) };
  if (primitive === "string") return ["textConverter", {}];
  if (primitive && primitive !== "symbol") return [`${primitive}Converter`, options];
  if (record.kind === "builtin" && record.global === "Date") return ["dateConverter", options];
  return textFormOf(record) || listFormOf(record) || isUntyped(record) ? undefined : ["valueConverter", {}];
}

export const listOptions = <Convert>(
  node: TypeNode,
  element: TypeNode,
  parts: Parts<Convert, unknown>,
): ListOptions<Convert> => ({
  expected: shortName(node),
  convert: parts.converterOf(element),
  mayBeEmpty: acceptsUndefined(element),
});

/** The JSON that stands for a field for which nothing was sent. */
export function absentJson({ type, optional, default: given }: FieldRecord): string | undefined {
  if (given || optional || acceptsUndefined(type)) return given;
  const records = flatMembers(type, true).map(({ record }) => record);
  if (records.some(({ kind }) => kind === "null")) return "null";
  // A browser sends nothing for a box that is not ticked, nor for a list in which nothing is chosen.
  const mayBeFalse = records.some((record) => record.kind !== "literal" || record.value === false);
  if (mayBeFalse && records.every((record) => primitiveOf(record) === "boolean")) return "false";
  const [only, other] = records;
  const isGroup = only && !other && isContainer(only) && !only.coding && only.kind !== "tuple";
  if (!isGroup || primitiveBoxedBy(only)) return undefined;
  return "fields" in only ? "{}" : "[]";
}

function fieldOptions<Convert, Check>(
  field: FieldRecord,
  parts: Parts<Convert, Check>,
): FieldOptions<Convert, Check> {
  const { name, type, optional } = field;
  const records = flatMembers(type, true).map(({ record }) => record);
  const mayBeLeftOut = optional === true || field.default !== undefined || records.some(isNil);
  return {
    name,
    convert: parts.converterOf(type),
    absent: absentJson(field),
    mayBeLeftOut,
    hasParts: hasParts(type),
    fits: mayBeLeftOut && hasParts(type) ? parts.checkOf(type) : undefined,
    isList: records.some(({ kind }) => kind === "array" || kind === "set"),
    takesNull: takesNull(type),
    keepsUndefined: keepsUndefined(field),
  };
}

export const objectOptions = <Convert, Check>(
  record: ObjectRecord | ClassRecord,
  parts: Parts<Convert, Check>,
): ObjectOptions<Convert, Check> => ({
  fields: dataFields(record)
    .filter(({ key }) => !key)
    .map((field) => fieldOptions(field, parts)),
});

/** What `typeof` gives for the values that a type's converter makes, or "list". */
function madeKindOf(record: TypeRecord): string {
  const form = formTypeOf(record);
  if (form) return madeKindOf(form.record);
  return isIn(record, "list") ? "list" : (primitiveOf(record) ?? primitiveBoxedBy(record) ?? "object");
}

function memberOptions<Convert, Check>(
  member: TypeNode,
  parts: Parts<Convert, Check>,
): MemberOptions<Convert, Check> {
  const { record } = member;
  const tags = (record.coding ? [] : visibleFields(member)).flatMap((field) => {
    const values = literalsOf(field);
    if (!values) return [];
    // An absent box is false.
    const mayBeAbsent = field.default !== undefined || values.includes(false);
    return { name: field.name, convert: parts.converterOf(field.type), values, mayBeAbsent };
  });
  return {
    convert: parts.converterOf(member),
    fits: parts.checkOf(member),
    makes: record.kind === "literal" ? undefined : madeKindOf(record),
    isList: isIn(record, "list") || record.kind === "set",
    hasParts: hasParts(member),
    tags: tags.length > 0 ? tags : undefined,
  };
}

const isText = ({ record }: TypeNode): boolean => primitiveOf(record) === "string";

function unionPlan<Convert, Check>(node: TypeNode, parts: Parts<Convert, Check>): Plan<Convert, Check> {
  const all = flatMembers(node, true).filter(({ record }) => !isNil(record));
  const shared = { takesNull: takesNull(node) };
  if (all.length === 1) return ["nullableConverter", { convert: parts.converterOf(all[0]), ...shared }];
  // Text that fits a member as it is stays text.
  const members = [...all.filter(isText), ...all.filter((member) => !isText(member))];
  const values = members.flatMap(({ record }) =>
    record.kind === "literal" && !record.constraints ? [record.value] : [],
  );
  if (values.length < members.length)
    return ["unionConverter", { members: members.map((each) => memberOptions(each, parts)), ...shared }];
  const oneOfEachKind = new Map(members.map((member) => [primitiveOf(member.record), member]));
  return [
    "choiceConverter",
    { values, converters: [...oneOfEachKind.values()].map(parts.converterOf), ...shared },
  ];
}

/** For the type's contents: its `@normalize` tags are not in it. */
export function planOf<Convert, Check>(
  node: TypeNode,
  parts: Parts<Convert, Check>,
): Plan<Convert, Check> | undefined {
  if (node.record.coding) return undefined;
  const record = storedRecordOf(node.record);
  switch (record.kind) {
    case "union":
    case "enum":
      return unionPlan(node, parts);
    case "array":
      return record.binding ? undefined : ["listConverter", listOptions(node, record.element, parts)];
    case "object":
      if (primitiveBoxedBy(record)) return scalarPlan(node);
      return record.indexSignatures || record.exactOf
        ? undefined
        : ["objectConverter", objectOptions(record, parts)];
    case "class":
    case "intersection":
    case "map":
    case "set":
    case "tuple":
      return undefined;
    default:
      record.kind satisfies LeafKind;
      return scalarPlan(node);
  }
}

/** Undefined for a type with no `@normalize`. */
export function normalizingOptions<Convert, Check>(
  { record }: TypeNode,
  convert: Convert,
  parts: Parts<Convert, Check>,
): NormalizingOptions<Convert, Check> | undefined {
  const bindings = (record.constraints ?? [])
    .filter(({ name }) => name === "normalize")
    .map(({ limit }) => String(limit));
  if (bindings.length === 0) return undefined;
  return { convert, hasShape: parts.checkOf({ record: { ...record, constraints: undefined } }), bindings };
}
