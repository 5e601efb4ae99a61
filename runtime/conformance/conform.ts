import { instancesOf, witnessRecords } from "../format/conformance-declarations.js";
import { type ConformancePayload, indexConformances } from "../format/conformances.js";
import { writeSection } from "../format/section.js";
import { specialisedOf } from "../reflection/type-argument.js";
import type { Type, TypeArgument } from "../reflection/type.js";
import { queryFor } from "./cache.js";
import { selfOf } from "./lookups.js";
import { provideWitness, registerConformances } from "./registration.js";
import type { ConformanceModule } from "./state.js";

/** A module of one declaration. Its records are already linked, so its section's text is no more than a name. */
function moduleFor(protocol: Type): ConformanceModule {
  const query = queryFor(protocol, "conform");
  const type = selfOf(query, "conform");
  const instances = type.record.kind === "class" && type.record.typeArguments ? undefined : instancesOf(type);
  const records = witnessRecords({ form: "witness", site: 0, type, protocol: query.term.node, instances });
  const payload: ConformancePayload = {
    module: "",
    records,
    index: indexConformances(records),
    foreignClasses: instances ? [0] : [],
  };
  const text = writeSection("conformances", { needs: [query.term.key], records: [] });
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
export function conform<Protocol extends object, _Class extends Protocol>(): void;
export function conform(witness?: object, type?: Type): void {
  // The build replaces the call where it knows the type. This serves a type that arrives at run time.
  queryFor(type, "conform");
  if (Object(witness) !== witness)
    throw new TypeError("typeglass: conform needs a witness, which is an object.");
  const specialised = specialisedOf(type as Type);
  provideWitness((specialised.conformance ??= moduleFor(type as Type)) as ConformanceModule, 0, witness);
}
