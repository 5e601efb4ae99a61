import type { Requirement } from "../../runtime/format/conformances.js";
import { simpleName } from "../../runtime/format/print.js";
import type { TypeNode } from "../../runtime/format/records.js";
import type { Budget } from "../records/budget.js";
import type { Records } from "../records/decode.js";
import { nameOf } from "../records/names.js";
import { defined } from "./defined.js";
import type { ConformanceReport, RequirementReport } from "./report.js";

export type StoredConformance = Records["conformances"][number];

export function protocolNameOf(protocol: TypeNode): string {
  const { declaration } = protocol.record;
  return declaration ? simpleName(declaration) : nameOf(protocol);
}

/** The protocol's type arguments by the names of its parameters, less the one that is the conforming type. */
export function associatedTypesOf({ protocol, self }: StoredConformance): [string, TypeNode][] {
  const { typeParameters = [], typeArguments = [] } = protocol.record;
  // The arguments of generic parents come first.
  const own = typeArguments.slice(Math.max(0, typeArguments.length - typeParameters.length));
  return own.map((type, i): [string, TypeNode] => [typeParameters[i], type]).slice(self ? 1 : 0);
}

export function reportConformance(record: StoredConformance, budget: Budget): ConformanceReport {
  const name = (type: TypeNode): string => budget.paid(nameOf(type));
  const requirement = ({ type, protocol }: Requirement): RequirementReport => ({
    type: name(type),
    protocol: name(protocol),
  });
  return defined({
    ...requirement(record),
    protocolName: protocolNameOf(record.protocol),
    form: record.form,
    conditions: (record.conditions ?? []).map(requirement),
    associatedTypes: Object.fromEntries(associatedTypesOf(record).map(([key, type]) => [key, name(type)])),
    implied: Boolean(record.distance || record.inherited),
    declaredIn: budget.paid(record.module),
    line: record.line,
    availability: record.availability,
  });
}
