// Which of a class's members are its data, and how an instance is made from them.

import { defineOwn } from "./own-keys.js";
import { type Indexed, ownValue } from "./value-tests.js";
import { flatMembers } from "../format/members.js";
import { printType } from "../format/print.js";
import type {
  ClassRecord,
  FieldRecord,
  ObjectRecord,
  ParameterRecord,
  SignatureRecord,
  TypeNode,
} from "../format/records.js";

const isBehaviour = ({ type }: FieldRecord): boolean => type.record.kind === "function";

/** `#private` members and arrow functions exist only on an object that the constructor has made. */
export const needsConstructor = (record: ClassRecord): boolean =>
  record.hasPrivateNames === true ||
  record.fields.some((field) => !field.method && !field.accessor && !field.optional && isBehaviour(field));

const definedMembers = (node: TypeNode): string =>
  flatMembers(node)
    .filter(({ record }) => record.kind !== "undefined")
    .map((member) => printType(member))
    .join();

const supplies = (field: FieldRecord, { name, type, rest }: ParameterRecord): boolean =>
  !rest && field.name === name && !isBehaviour(field) && definedMembers(field.type) === definedMembers(type);

/** The first constructor each of whose required parameters has a field of its name and type. */
export const usableConstructor = ({ constructors, fields }: ClassRecord): SignatureRecord | undefined =>
  constructors?.find(({ parameters }) =>
    parameters.every((each) => each.optional || each.rest || fields.some((field) => supplies(field, each))),
  );

/** For each parameter of the usable constructor, the field that it is given. */
const argumentFields = (record: ClassRecord): (FieldRecord | undefined)[] =>
  (usableConstructor(record)?.parameters ?? []).map((parameter) =>
    record.fields.find((field) => supplies(field, parameter)),
  );

/** The fields that JSON carries. An accessor counts only as the way in and out of `#private` state. */
export function dataFields(record: ObjectRecord | ClassRecord): readonly FieldRecord[] {
  if (record.kind === "object") return record.fields;
  const given = record.hasPrivateNames ? argumentFields(record) : undefined;
  return record.fields.filter(
    (field) =>
      !field.method &&
      !isBehaviour(field) &&
      (!field.accessor || (given !== undefined && (!field.readonly || given.includes(field)))),
  );
}

/** Returns a function that makes an instance from a plain object of its data fields. */
export function instanceMaker(record: ClassRecord): (fields: Indexed, constructor: Function) => object {
  const byName = new Map(dataFields(record).map((field) => [field.name, field]));
  const given = needsConstructor(record) ? argumentFields(record) : undefined;
  return (fields, constructor) => {
    const values = given?.map((field) => field && ownValue(fields, field.name));
    while (values?.length && values[values.length - 1] === undefined) values.pop();
    const instance = values ? Reflect.construct(constructor, values) : Object.create(constructor.prototype);
    for (const [name, value] of Object.entries(fields)) {
      const field = byName.get(name);
      // A key that only an index signature covers must not hide a method, or `constructor`.
      if (field ? given?.includes(field) : name in instance) continue;
      if (field?.accessor) instance[name] = value;
      else defineOwn(instance, name, value);
    }
    return instance;
  };
}
