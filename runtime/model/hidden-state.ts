// An instance may hold state that its class's declarations do not show. Writing only what they do show would lose it
// without a word, so the write is refused. Reading is not affected.

import { printKey } from "../format/print.js";
import type { ClassRecord, FieldRecord } from "../format/records.js";
import { boundValue } from "../images/bound-values.js";
import { type Indexed, isObject, isPlainObject } from "./value-tests.js";

/** Plain data, since emitted code holds it. */
export interface StateWatch {
  readonly binding: string;
  /** Set if any other key of an instance is state. */
  readonly declared?: readonly string[];
  /** Where every instance has such state. */
  readonly hidden?: string;
}

function alwaysHidden(record: ClassRecord, stored: readonly FieldRecord[]): string | undefined {
  const lostAccessor = record.autoAccessors?.find((name) => !stored.some((field) => field.name === name));
  const named = record.hiddenFields?.[0] ?? lostAccessor;
  if (named !== undefined || stored.length > 0) return named;
  const settable = record.fields.find((field) => field.accessor && !field.readonly);
  const isGiven = record.constructors?.some(({ parameters }) =>
    parameters.some((each) => !each.optional && !each.rest),
  );
  return (
    settable?.name ??
    (record.ambient && record.hasPrivateNames
      ? "#private"
      : isGiven
        ? "its constructor's arguments"
        : undefined)
  );
}

/** `stored` are the fields that get written. Undefined for a class whose declarations show everything. */
export function stateWatchOf(record: ClassRecord, stored: readonly FieldRecord[]): StateWatch | undefined {
  const hidden = alwaysHidden(record, stored);
  // The source of a class shows all its fields, so any other key was added from outside, and is dropped like any.
  const watchesKeys = (record.ambient || stored.length === 0) && !record.indexSignatures;
  const declared = watchesKeys ? record.fields.map(({ name }) => name) : undefined;
  return hidden || declared ? { binding: record.binding, declared, hidden } : undefined;
}

/** The name of the state that writing the value would lose, if any. */
export function hiddenStateIn(value: unknown, { binding, declared, hidden }: StateWatch): string | undefined {
  const constructor = boundValue(binding) as Function | undefined;
  if (!isObject(value) || (constructor ? !(value instanceof constructor) : isPlainObject(value)))
    return undefined;
  // The other keys of a subclass's instance are that subclass's own, and it is written as the declared class.
  if (!declared || (constructor && Object.getPrototypeOf(value) !== constructor.prototype)) return hidden;
  const isState = (key: string | symbol): boolean =>
    !declared.includes(key as string) &&
    Object.prototype.propertyIsEnumerable.call(value, key) &&
    (value as Indexed)[key] !== undefined &&
    typeof (value as Indexed)[key] !== "function";
  const key = Reflect.ownKeys(value).find(isState);
  return key === undefined ? hidden : typeof key === "string" ? printKey(key) : String(key);
}

export const hiddenStateMessage = (className: string, state: string): string =>
  `${className} keeps state in ${state}, which its declared fields do not carry, so it would be lost. Give it a form with conform<Codable<${className}, string>>({ encode, decode })`;
