import { type ConformancePayload, indexConformances } from "../../format/conformances.js";
import { keyOf } from "../../format/identity.js";
import { writeSection } from "../../format/section.js";
import { nodeOfArgument, specialisedOf } from "../../reflection/type-argument.js";
import type { Type, TypeArgument } from "../../reflection/type.js";
import { classRecords, type DeclaredRecord, instancesOf, witnessRecords } from "./declarations.js";
import { queryFor, selfOf } from "../asking/queries.js";
import { provideWitness, registerConformances } from "./registration.js";
import type { ConformanceModule } from "../state.js";

/** A module of one declaration. Its records are already linked, so its section's text is no more than a name. */
function moduleOf(declared: readonly DeclaredRecord[]): ConformanceModule {
  const [{ type, protocol }] = declared;
  // Only the build can recover a generic class from one of its instantiations.
  const instances = type.record.kind === "class" && type.record.typeArguments ? undefined : instancesOf(type);
  const records = declared.map((record) => ({ ...record, site: 0, instances }));
  const payload: ConformancePayload = {
    module: "",
    records,
    index: indexConformances(records),
    foreignClasses: instances ? [0] : [],
  };
  const text = writeSection("conformances", { needs: [keyOf(type), keyOf(protocol)], records: [] });
  const module = registerConformances({ text, url: undefined, needs: [], payload });
  module.records.push(...records);
  return module;
}

/**
 * Declares that a type meets a protocol, from any module: `conform<Show<Date>>({ show })`. For a generic or
 * conditional conformance, pass a function from the witnesses that it needs to the one that it makes.
 */
export function conform<Protocol extends object>(witness: Protocol, type?: TypeArgument<Protocol>): void;
/** Declares that a class which you do not own already implements a protocol: `conform<Shape, Polygon>()`. */
export function conform<Protocol extends object, Class extends Protocol>(
  witness?: undefined,
  type?: TypeArgument<Protocol>,
  conformer?: TypeArgument<Class>,
): void;
// The build replaces the call where it knows the types. This serves those that arrive at run time.
export function conform(witness?: object, type?: Type, conformer?: Type): void {
  const query = queryFor(type, "conform");
  const protocol = query.term.node;
  if (conformer) {
    const records = classRecords(nodeOfArgument(conformer, "conform"), [{ protocol }]);
    if (records.length === 0) throw new TypeError(`typeglass: ${conformer} is not the Self of ${type}.`);
    return provideWitness(undefined, moduleOf(records), 0);
  }
  if (Object(witness) !== witness)
    throw new TypeError("typeglass: conform needs a witness, which is an object.");
  const holder = query.state.holderForCaller?.(type as Type) ?? specialisedOf(type as Type);
  const module = (holder.conformance ??= moduleOf(
    witnessRecords({ form: "witness", type: selfOf(query, "conform"), protocol }),
  ));
  provideWitness(witness, module as ConformanceModule, 0);
}
