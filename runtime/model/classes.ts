// Which of a class's members are its data, and how an instance is made from them.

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
import { boundValue, globalValue } from "../images/bound-values.js";
import { defineOwn } from "./own-keys.js";
import { GLOBAL_BINDING } from "./stored-as.js";
import { type Indexed, ownValue } from "./value-tests.js";

const isBehaviour = ({ type }: FieldRecord): boolean => type.record.kind === "function";

/** `#private` members, `accessor` fields and arrow functions exist only on an object that the constructor has made. */
export const needsConstructor = (record: ClassRecord): boolean =>
  record.hasPrivateNames === true ||
  record.autoAccessors !== undefined ||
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
      (!field.accessor ||
        record.autoAccessors?.includes(field.name) ||
        (given !== undefined && (!field.readonly || given.includes(field)))),
  );
}

/** The nearest ancestor that is no class of the program's own. */
export function foreignBaseOf(record: ClassRecord): TypeNode | undefined {
  let base = record.superclass;
  while (base?.record.kind === "class") base = base.record.superclass;
  return base?.record.kind === "object" ? undefined : base;
}

/** Undefined when no call site that could reach the class has run. */
export function classBoundAs(binding: string): Function | undefined {
  const isGlobal = binding.startsWith(GLOBAL_BINDING);
  const bound = isGlobal ? globalValue(binding.slice(GLOBAL_BINDING.length)) : boundValue(binding);
  return typeof bound === "function" && bound.prototype ? bound : undefined;
}

const isErrorClass = (constructor: Function): boolean =>
  constructor === Error || constructor.prototype instanceof Error;

/** As the language would have made it: an error's own fields are not enumerable, and its name is inherited. */
function setErrorField(error: Indexed, name: string, value: unknown): void {
  if (name === "name" && error.name === value) return;
  defineOwn(error, name, value);
  if (["message", "stack", "cause", "errors"].includes(name))
    Object.defineProperty(error, name, { enumerable: false });
}

/** Runs no constructor of the program's. */
function blankInstance(constructor: Function): Indexed {
  if (!isErrorClass(constructor)) return Object.create(constructor.prototype);
  const error = Reflect.construct(Error, [], constructor) as Indexed;
  delete error.stack;
  return error;
}

/**
 * Gives an object or an array its class, and runs no constructor and no setter. `getters` are fields that the class
 * computes. A reader that has only records, and so no class, gets the plain value.
 */
export function revive(fields: object, binding: string, getters?: readonly string[]): object {
  const constructor = classBoundAs(binding);
  if (!constructor) return fields;
  for (const name of getters ?? []) delete (fields as Indexed)[name];
  if (!isErrorClass(constructor)) return Object.setPrototypeOf(fields, constructor.prototype);
  const error = blankInstance(constructor);
  for (const [name, value] of Object.entries(fields)) setErrorField(error, name, value);
  return error;
}

/** Returns a function that makes an instance from a plain object of its data fields. */
export function instanceMaker(record: ClassRecord): (fields: Indexed, constructor: Function) => object {
  const byName = new Map(dataFields(record).map((field) => [field.name, field]));
  const given = needsConstructor(record) ? argumentFields(record) : undefined;
  return (fields, constructor) => {
    const values = given?.map((field) => field && ownValue(fields, field.name));
    while (values?.length && values[values.length - 1] === undefined) values.pop();
    const instance = values ? Reflect.construct(constructor, values) : blankInstance(constructor);
    const setField = instance instanceof Error ? setErrorField : defineOwn;
    for (const [name, value] of Object.entries(fields)) {
      const field = byName.get(name);
      // A key that only an index signature covers must not hide a method, or `constructor`.
      if (field ? given?.includes(field) && !record.autoAccessors?.includes(name) : name in instance)
        continue;
      if (field?.accessor) instance[name] = value;
      else setField(instance, name, value);
    }
    return instance;
  };
}

export function requireClass(node: TypeNode, binding: string): Function {
  const constructor = classBoundAs(binding);
  if (constructor) return constructor;
  throw new TypeError(
    `typeglass: ${printType(node)} cannot be revived, because its class was not reachable from the call that named the type. Export the class, and import it there as a value.`,
  );
}
