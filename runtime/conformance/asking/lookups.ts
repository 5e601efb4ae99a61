import { isBox } from "../../reflection/box.js";
import type { Type, TypeArgument } from "../../reflection/type.js";
import { entryForType } from "../cache/entries.js";
import { entryForValue } from "../cache/value-entries.js";
import { queryFor, queryOf, selfOf } from "./queries.js";
import type { Answer, Entry } from "../state.js";
import { witnessOf } from "./witnesses.js";

/** A class's prototype is not cached, since that would keep the class alive; nor is a placeholder. */
function witnessOfEntry(entry: Entry, answer: Answer): unknown {
  const witness = witnessOf(answer);
  if (answer.choice?.record.form === "class") entry.witness = null;
  else if (!answer.making) entry.witness = witness;
  return witness;
}

const witnessIn = (entry: Entry): unknown =>
  entry.witness ?? (entry.answer && witnessOfEntry(entry, entry.answer));

/** `instanceof` for protocols: whether the value's class, primitive kind or boxed type is declared to conform. */
export function conforms<Protocol>(value: unknown, type?: TypeArgument<Protocol>): value is Protocol {
  return entryForValue(value, type, "conforms").answer !== undefined;
}

/** The implementation of a protocol for its first type argument: the same object each time, or undefined. */
export function witness<Protocol>(type?: TypeArgument<Protocol>): Protocol | undefined {
  const query = queryFor(type, "witness");
  return witnessIn(entryForType(query, selfOf(query, "witness"))) as Protocol | undefined;
}

/** What a call to `witness` becomes once the build has checked its type, so that the bundle needs no advice. */
export function findWitness(type: Type): unknown {
  const query = queryOf(type);
  return witnessIn(entryForType(query, query.term.children[0].node));
}

function witnessOfValue(entry: Entry, answer: Answer, value: unknown): unknown {
  if (answer.choice?.record.form !== "class") return witnessOfEntry(entry, answer);
  entry.witness = null;
  return !entry.byClass && isBox(value) ? value.value : value;
}

/** The implementation for a value's dynamic type. Where its class implements the protocol, that is the value. */
export function witnessFor<Protocol>(value: unknown, type?: TypeArgument<Protocol>): Protocol | undefined {
  const entry = entryForValue(value, type, "witnessFor");
  const { witness: known, answer } = entry;
  if (known === undefined) return answer && (witnessOfValue(entry, answer, value) as Protocol);
  if (known !== null) return known as Protocol;
  return (entry.byClass ? value : witnessOfValue(entry, answer as Answer, value)) as Protocol;
}
