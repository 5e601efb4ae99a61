// The check on the cache: the same question again, with no index and no cached answer.

import { termOf } from "../../format/conformance-patterns.js";
import { indexKeyOf } from "../../format/conformances.js";
import { currentEntries } from "./changes.js";
import { describeChoice } from "../resolving/conflicts.js";
import { addressesIn, recordAt } from "../resolving/records.js";
import { agree, createResolution, fitsArguments, resolve, type Source } from "../resolving/resolution.js";
import { type Answer, type ConformanceState, conformanceState, type Entry } from "../state.js";

export function isVerifying(state: ConformanceState): boolean {
  type Host = { process?: { env?: Record<string, string | undefined> } };
  // Deno asks for permission to read the environment, or throws.
  return (state.verify ??=
    !("Deno" in globalThis) && /^(1|true)$/.test((globalThis as Host).process?.env?.TYPEGLASS_VERIFY ?? ""));
}

function scanOf({ modules }: ConformanceState): Source {
  const addresses = [...modules].flatMap(addressesIn);
  return {
    known: () => undefined,
    records: (protocol, indexKey) =>
      addresses.filter((address) => {
        const record = recordAt(address);
        return termOf(record.protocol).head === protocol && indexKeyOf(termOf(record.type)) === indexKey;
      }),
  };
}

const describe = (answer: Answer | undefined): string =>
  answer?.choice ? describeChoice(answer.choice) : "no conformance";

export function verifyEntry(state: ConformanceState, entry: Entry, scan = scanOf(state)): void {
  const found = resolve(createResolution(scan), entry.query.head, entry.lineage, []);
  const answer = found?.choice && fitsArguments(entry.query, entry.lineage, found.choice) ? found : undefined;
  if (agree(entry.answer, answer)) return;
  throw new Error(
    `typeglass: the cache is wrong about ${entry.typeName} and ${entry.protocolName}. It has ${describe(entry.answer)}, but a scan finds ${describe(answer)}. Please report this.`,
  );
}

/**
 * Turns verify mode on or off. While it is on, each look-up is compared with a plain scan of all records, and throws
 * if they differ. Turning it on first checks what is already cached, and returns how many answers that was.
 */
export function verifyCache(enabled = true): number {
  const state = conformanceState();
  const entries = enabled ? currentEntries(state) : [];
  state.verify = enabled;
  // No entry may be served without a check from now on.
  state.generation++;
  const scan = scanOf(state);
  for (const entry of entries) verifyEntry(state, entry, scan);
  return entries.length;
}
