// From the type argument of a call to the protocol that it asks about.

import { termOf } from "../../format/conformance-patterns.js";
import { printType } from "../../format/print.js";
import type { TypeNode } from "../../format/records.js";
import { nodeOfArgument, specialisedOf, stateOf } from "../../reflection/type-argument.js";
import type { Type } from "../../reflection/type.js";
import { conformanceState, type Query } from "../state.js";

function protocolOfArgument(type: Type | undefined, caller: string): TypeNode {
  const node = nodeOfArgument(type, caller);
  if (node.record.isProtocol) return node;
  throw new TypeError(
    `typeglass: ${caller} needs a protocol, and ${printType(node)} is not one. Put /** @protocol */ above the interface.`,
  );
}

function createQuery(type: Type | undefined, caller: string): Query {
  const term = termOf(protocolOfArgument(type, caller));
  const state = conformanceState();
  const query = state.queries.get(term.key) ?? { state, term, entries: new WeakMap() };
  state.queries.set(term.key, query);
  return (specialisedOf(type as Type).query = query);
}

export function queryFor(type: Type | undefined, caller: string): Query {
  return (stateOf(type)?.specialised.query as Query | undefined) ?? createQuery(type, caller);
}

/** The conforming type that a protocol names as its first type argument. */
export function selfOf({ term }: Query, caller: string): TypeNode {
  if (term.children.length > 0) return term.children[0].node;
  throw new TypeError(
    `typeglass: ${caller} needs a protocol whose first type argument is the conforming type, and ${printType(term.node)} has none. Use conforms, witnessFor or conformers.`,
  );
}
