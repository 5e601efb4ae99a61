import type {
  ClassRecord,
  FieldRecord,
  ObjectRecord,
  TypeNode,
  UniqueSymbolRecord,
} from "../../format/records.js";
import { coversKey, keyValue } from "../../model/index-keys.js";
import { kindTest, symbolOf } from "../../model/kind-test.js";
import { acceptsUndefined, guardOf, isOwnOnly, type ObjectGuard } from "../../model/objects.js";
import { type Indexed, ownValue } from "../../model/value-tests.js";
import type { DeepCheck } from "./deep-values.js";
import { planObject } from "./object-plan.js";

type ClosureOf = (node: TypeNode) => DeepCheck;

/** The commonest fields get a closure that tests in place, which halves the calls for a typical object. */
function simpleFieldClosure({ name, type: { record } }: FieldRecord): DeepCheck | undefined {
  if (record.constraints) return undefined;
  if (record.kind === "string") return (owner) => typeof (owner as Indexed)[name] === "string";
  if (record.kind === "boolean") return (owner) => typeof (owner as Indexed)[name] === "boolean";
  if (record.kind === "number" && !record.size)
    return (owner) => typeof (owner as Indexed)[name] === "number";
  return undefined;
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
  const declared = new Set<PropertyKey>(record.fields.map((field) => field.name));
  const signatures = (record.indexSignatures ?? []).map((signature) => ({
    signature,
    keyFits: signature.key.record.constraints && closureOf(signature.key),
    fits: closureOf(signature.type),
  }));
  const hasSymbols = record.indexSignatures?.some(({ key }) => key.record.kind === "symbol");
  return (owner, depth) => {
    const keys: PropertyKey[] = Object.keys(owner as object);
    if (hasSymbols) keys.push(...Object.getOwnPropertySymbols(owner));
    for (const key of keys) {
      let isKnown = !record.exactOf || declared.has(key);
      for (const { signature, keyFits, fits } of signatures) {
        if (!coversKey(signature, key)) continue;
        if (keyFits && !declared.has(key) && !keyFits(keyValue(signature, key), 0)) return false;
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
  if (!("nominal" in record) && (record.exactOf || record.indexSignatures))
    steps.push(keysClosure(record, closureOf));
  return (value, depth) => {
    if (!isRightKind(value)) return false;
    for (let i = 0; i < steps.length; i++) if (!steps[i](value, depth)) return false;
    return true;
  };
}
