import { currentEntries } from "./changes.js";
import { conformanceState, type SharedStatistics } from "../state.js";

export interface CacheStatistics {
  /** Look-ups that the cache answered, and those that it did not. */
  readonly hits: number;
  readonly misses: number;
  /** What is cached now, and how much of that says no. */
  readonly entries: number;
  readonly negatives: number;
  /** Partial answers that loads and withdrawals have dropped. */
  readonly invalidations: number;
  /** The images that hold conformances. */
  readonly images: number;
  /** Only after `shareCache` or `attachCache`. */
  readonly shared?: SharedStatistics;
}

/** For the calling thread. */
export function cacheStatistics(): CacheStatistics {
  const state = conformanceState();
  const entries = currentEntries(state);
  return {
    hits: state.hits,
    misses: state.misses,
    entries: entries.length,
    negatives: entries.filter((entry) => !entry.answer).length,
    invalidations: state.invalidations,
    images: new Set([...state.modules].map(({ section }) => section.url)).size,
    ...(state.sharing && { shared: state.sharing.statistics() }),
  };
}
