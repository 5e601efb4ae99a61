// Conformances as things to read: who conforms, under which conditions, and with which associated types.

import { isWildcard, termOf } from "../../format/conformance-patterns.js";
import type { TypeNode } from "../../format/records.js";
import { bindValue } from "../../images/bound-values.js";
import { type Image, imageAt } from "../../images/images.js";
import { substitute } from "../../reflection/substitute.js";
import type { Type, TypeArgument } from "../../reflection/type.js";
import { typeFor } from "../../reflection/unique-types.js";
import { entryForType } from "../cache/entries.js";
import { entryForValue } from "../cache/value-entries.js";
import { applyChanges } from "../cache/changes.js";
import { erased } from "../resolving/dynamic-types.js";
import { queryFor, queryOf, selfOf } from "./queries.js";
import { choiceFor, providedClass, recordAt } from "../resolving/records.js";
import { argumentsOf } from "../resolving/resolution.js";
import type { Address, Choice, Entry, Query } from "../state.js";

export interface Conformance {
  /** The type that it was declared for, which may be a superclass of the one that was asked about. */
  readonly type: Type;
  readonly protocol: Type;
  /** By the names of the protocol's type parameters. */
  readonly associatedTypes: Readonly<Record<string, Type>>;
  readonly conditions: readonly { readonly type: Type; readonly protocol: Type }[];
  readonly image: Image;
}

function describe({ answer }: Entry): Conformance | undefined {
  if (!answer?.choice) return undefined;
  const { record, bindings, module } = answer.choice;
  bindClass(answer.choice);
  // First, so that this type comes from its own records and not from a pattern, whose fields may be opaque.
  const type = typeFor(answer.term.node);
  const typeOf = (node: TypeNode): Type => typeFor(erased(substitute(node, bindings)));
  const names = record.protocol.record.typeParameters ?? [];
  // The arguments of generic parents come first.
  const own = argumentsOf(answer.choice).slice(-names.length);
  const associated = names.map((name, i) => [name, typeFor(own[i].node)] as const);
  return {
    type,
    protocol: typeOf(record.protocol),
    associatedTypes: Object.fromEntries(associated.slice(record.self ? 1 : 0)),
    conditions: (record.conditions ?? []).map((each) => ({
      type: typeOf(each.type),
      protocol: typeOf(each.protocol),
    })),
    image: imageAt(module.section.url),
  };
}

/** The conformance behind `witness`. Write `unknown` for the associated types that you want to read. */
export function conformanceOf<Protocol>(type?: TypeArgument<Protocol>): Conformance | undefined {
  const query = queryFor(type, "conformanceOf");
  return describe(entryForType(query, selfOf(query, "conformanceOf")));
}

/** The conformance behind `conforms` and `witnessFor`. */
export function conformanceFor<Protocol>(
  value: unknown,
  type?: TypeArgument<Protocol>,
): Conformance | undefined {
  return describe(entryForValue(value, type, "conformanceFor"));
}

/** Lets the choice's type be constructed. False if its class has been collected. */
function bindClass(choice: Choice): boolean {
  const binding = choice.record.instances?.binding;
  if (choice.record.form !== "class" || choice.value === true || !binding) return true;
  if (!providedClass(choice)) return false;
  // With its load, so that the binding goes when the image does.
  bindValue(
    binding,
    Object.assign(() => providedClass(choice), { load: choice.module.section.load }),
  );
  return true;
}

/** Every loaded type that is declared to conform, in load order, apart from abstract classes. */
export function conformers<Protocol>(type?: TypeArgument<Protocol>): Type<Protocol>[] {
  return conformersIn(queryFor(type, "conformers"));
}

/** What a call to `conformers` becomes once the build has checked its type. */
export const findConformers = (type: Type): Type[] => conformersIn(queryOf(type));

function conformersIn<Protocol>(query: Query): Type<Protocol>[] {
  const { state, term } = query;
  applyChanges(state);
  const order = new Map([...state.modules].map((module, place) => [module, place]));
  const placeOf = ({ module }: Address): number => order.get(module) as number;
  const lineOf = (address: Address): number => recordAt(address).line ?? 0;
  const addresses = [...(state.index.get(term.head)?.values() ?? [])]
    .flatMap((bucket) => bucket.records)
    .sort((a, b) => placeOf(a) - placeOf(b) || lineOf(a) - lineOf(b) || a.number - b.number);

  const found = new Map<string, Type<Protocol>>();
  for (const address of addresses) {
    const node = erased(recordAt(address).type);
    const conformer = termOf(node);
    if (found.has(conformer.key) || isWildcard(conformer) || "abstract" in node.record) continue;
    const choice = choiceFor(address, conformer);
    if (choice && entryForType(query, node).answer && bindClass(choice))
      found.set(conformer.key, typeFor(node));
  }
  return [...found.values()];
}
