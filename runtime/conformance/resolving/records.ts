import { matches, type Term, termOf } from "../../format/conformance-patterns.js";
import type { ConformancePayload, ConformanceRecord } from "../../format/conformances.js";
import { linkRecord } from "../../format/stored-records.js";
import { finderIn, payloadOf } from "../../images/sections.js";
import type { Address, Choice, ConformanceModule } from "../state.js";

export const payloadIn = (module: ConformanceModule): ConformancePayload => payloadOf(module.section);

export function recordAt({ module, number }: Address): ConformanceRecord {
  return (module.records[number] ??= linkRecord(payloadIn(module).records[number], finderIn(module.section)));
}

export const addressesIn = (module: ConformanceModule): Address[] =>
  payloadIn(module).records.map((_, number) => ({ module, number }));

/** The record as a choice for this type, if it is in force and its pattern matches. Conditions are not looked at. */
export function choiceFor(address: Address, type: Term): Choice | undefined {
  const { module, number } = address;
  const record = recordAt(address);
  const value = module.values[record.site];
  const bindings = new Map();
  if (value === undefined || !matches(termOf(record.type), type, bindings)) return undefined;
  if (record.availability && !module.isAvailable?.(record.availability)) return undefined;
  return { module, number, record, value, bindings, conditions: [] };
}

/** The class that a site provided, unless it has been collected or was declared elsewhere. */
export function providedClass({ module, record }: Choice): { prototype: object } | undefined {
  const value = module.values[record.site];
  const provided: unknown = value instanceof WeakRef ? value.deref() : value;
  return typeof provided === "function" ? provided : undefined;
}
