import type {
  ClassRecord,
  FieldRecord,
  IndexSignatureRecord,
  ObjectRecord,
  TypeNode,
  UniqueSymbolRecord,
} from "../format/records.js";
import type { DeepCheck } from "./deep-values.js";
import { kindTest, symbolOf } from "../model/kind-test.js";
import { planObject } from "./object-plan.js";
import { acceptsUndefined, guardOf, isOwnOnly, type ObjectGuard } from "../model/objects.js";
import { type Indexed, isNumericKey, ownValue } from "../model/value-tests.js";

type ClosureOf = (node: TypeNode) => DeepCheck;

/** The commonest fields get a closure that tests in place, which halves the calls for a typical object. */
function simpleFieldClosure({ name, type: { record } }: FieldRecord): DeepCheck | undefined {
  if (record.constraints) return undefined;
  switch (record.kind) {
    case "string":
      return (owner) => typeof (owner as Indexed)[name] === "string";
    case "number":
      return record.size ? undefined : (owner) => typeof (owner as Indexed)[name] === "number";
    case "boolean":
      return (owner) => typeof (owner as Indexed)[name] === "boolean";
    default:
      return undefined;
  }
}

function fieldClosure(field: FieldRecord, guard: ObjectGuard, closureOf: ClosureOf): DeepCheck {
  const { name, key, optional, exactOptional } = field;
  const fits = closureOf(field.type);
  const ownOnly = isOwnOnly(field, guard);
  if (!key && !ownOnly && !optional && !acceptsUndefined(field.type)) {
    return simpleFieldClosure(field) ?? ((owner, depth) => fits((owner as Indexed)[name], depth));
  }
  return (owner, depth) => {
    const property = key ? symbolOf(key.record as UniqueSymbolRecord) : name;
    const value = ownOnly ? ownValue(owner, property) : (owner as Indexed)[property];
    if (value !== undefined) return fits(value, depth);
    if (optional && !exactOptional) return true;
    const isPresent = ownOnly ? Object.hasOwn(owner as object, property) : property in Object(owner);
    return isPresent ? fits(value, depth) : optional === true;
  };
}

function keysClosure(record: ObjectRecord | ClassRecord, closureOf: ClosureOf): DeepCheck {
  const declared = record.exactOf && new Set<PropertyKey>(record.fields.map((field) => field.name));
  const covers = ({ key }: IndexSignatureRecord): DeepCheck =>
    key.record.kind === "number" ? (name) => isNumericKey(name as string) : closureOf(key);
  const signatures = (record.indexSignatures ?? []).map((each) => [covers(each), closureOf(each.type)]);
  const hasSymbols = record.indexSignatures?.some(({ key }) => key.record.kind === "symbol");
  return (owner, depth) => {
    const keys: PropertyKey[] = Object.keys(owner as object);
    if (hasSymbols) keys.push(...Object.getOwnPropertySymbols(owner));
    for (const key of keys) {
      let isKnown = !declared || declared.has(key);
      for (const [isCovered, fits] of signatures) {
        if (!isCovered(key, 0)) continue;
        if (!fits((owner as Indexed)[key], depth)) return false;
        isKnown = true;
      }
      if (!isKnown) return false;
    }
    return true;
  };
}

export function objectClosure(record: ObjectRecord | ClassRecord, closureOf: ClosureOf): DeepCheck {
  const guard = guardOf(record);
  const { parts, fields } = planObject(record);
  const isRightKind = kindTest(record);
  const steps = fields.map((field) => fieldClosure(field, guard, closureOf));
  for (const part of parts) {
    const closure = closureOf(part);
    // A part checks the same value, so it is no deeper.
    steps.push((value, depth) => closure(value, depth - 1));
  }
  if (record.exactOf || record.indexSignatures) steps.push(keysClosure(record, closureOf));
  return (value, depth) => {
    if (!isRightKind(value)) return false;
    for (let i = 0; i < steps.length; i++) if (!steps[i](value, depth)) return false;
    return true;
  };
}
