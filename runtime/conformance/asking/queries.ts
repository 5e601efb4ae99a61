// From the type argument of a call to the protocol that it asks about.

import { termOf } from "../../format/conformance-patterns.js";
import { printType } from "../../format/print.js";
import type { TypeNode } from "../../format/records.js";
import { nodeOfArgument, stateOf, type TypeState } from "../../reflection/type-argument.js";
import type { Type } from "../../reflection/type.js";
import { conformanceState, type Query } from "../state.js";

function createQuery({ node, specialised }: TypeState): Query {
  const term = termOf(node);
  const state = conformanceState();
  const query = state.queries.get(term.key) ?? { state, term, entries: new WeakMap() };
  state.queries.set(term.key, query);
  return (specialised.query = query);
}

/** For a type that is known to be a protocol. */
export function queryOf(type: Type): Query {
  const state = stateOf(type) as TypeState;
  return (state.specialised.query as Query | undefined) ?? createQuery(state);
}

function checkedQuery(type: Type | undefined, caller: string): Query {
  const node = nodeOfArgument(type, caller);
  if (node.record.isProtocol) return queryOf(type as Type);
  throw new TypeError(
    `typeglass: ${caller} needs a protocol, and ${printType(node)} is not one. Put /** @protocol */ above the interface.`,
  );
}

export function queryFor(type: Type | undefined, caller: string): Query {
  return (stateOf(type)?.specialised.query as Query | undefined) ?? checkedQuery(type, caller);
}

/** The conforming type that a protocol names as its first type argument. */
export function selfOf({ term }: Query, caller: string): TypeNode {
  if (term.children.length > 0) return term.children[0].node;
  throw new TypeError(
    `typeglass: ${caller} needs a protocol whose first type argument is the conforming type, and ${printType(term.node)} has none. Use conforms, witnessFor or conformers.`,
  );
}
