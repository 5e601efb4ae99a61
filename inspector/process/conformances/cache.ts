// The conformance cache of the thread that was attached to; runtime/conformance/state.ts describes it.

import type { ConformanceState, Entry } from "../../../runtime/conformance/state.js";
import { boolean, count, list, object, oneOf, optional, text } from "../../records/checks/checks.js";
import { type Session, UNNAMED_IMAGE } from "../process-reader.js";
import type { Mirror } from "../devtools/remote.js";
import type { CacheEntryReport, CacheReport } from "../snapshot-report.js";

/** With the keys of its type and its protocol, by which the page links to them. They are no part of a report. */
export interface KeyedEntry extends CacheEntryReport {
  readonly typeKey?: string;
  readonly protocolKey?: string;
}

export const withoutKeys = (cache: CacheReport): CacheReport => ({
  ...cache,
  entries: cache.entries.map(({ typeKey: _type, protocolKey: _protocol, ...entry }: KeyedEntry) => entry),
});

const cacheOf = (state: ConformanceState, held: { value: Entry }[], unnamed: string): CacheReport => {
  const entries: KeyedEntry[] = [];
  for (let i = 0; i < held.length; i++) {
    const { typeName, protocolName, answer, steps, generation, hits, lineage, query } = held[i].value;
    let isStale = steps.length === 0 && generation !== state.generation;
    for (let step = 0; step < steps.length; step++) isStale ||= steps[step].dropped;
    const choice = answer?.choice;
    const section = choice?.module.section;
    entries[i] = {
      type: typeName,
      protocol: protocolName,
      typeKey: lineage[0]?.key,
      protocolKey: query.key,
      conforms: answer !== undefined,
      hits,
      status: isStale ? "stale" : state.changes.length > 0 ? "unchecked" : "current",
      image: section && (section.url ?? unnamed),
      declaredIn: (section?.payload as { module?: string } | undefined)?.module,
      line: choice?.record.line,
    };
  }
  return { hits: state.hits, misses: state.misses, invalidations: state.invalidations, entries };
};

const cacheReport = object<CacheReport>({
  hits: count,
  misses: count,
  invalidations: count,
  entries: list(
    object<KeyedEntry>({
      typeKey: optional(text),
      protocolKey: optional(text),
      type: text,
      protocol: text,
      conforms: boolean,
      hits: count,
      status: oneOf("current", "unchecked", "stale"),
      image: optional(text),
      declaredIn: optional(text),
      line: optional(count),
    }),
  ),
});

export async function readCache({ remote }: Session, state: Mirror): Promise<CacheReport> {
  const entries = await remote.entriesOf(
    await remote.hold(({ entries }: ConformanceState) => entries, state),
  );
  return remote.copy(cacheReport, cacheOf, state, entries, UNNAMED_IMAGE);
}
