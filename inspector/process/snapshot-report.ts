// What `inspect` gives, which is also its JSON. Scripts depend on these names: add to them, never change them.

import type { Problem } from "../problem.js";
import type { ImageSummary } from "../reports/report.js";
import type { ValueReport } from "../values/value-report.js";
import type { Target } from "./devtools/targets.js";

export interface CacheEntryReport {
  readonly type: string;
  readonly protocol: string;
  /** False in a negative entry. */
  readonly conforms: boolean;
  readonly hits: number;
  /**
   * `unchecked`: something has loaded since the last look-up, which may change the answer. `stale`: it has, and the
   * next look-up will replace the entry.
   */
  readonly status: "current" | "unchecked" | "stale";
  /** Where the conformance of a positive entry is. */
  readonly image?: string;
  readonly declaredIn?: string;
  readonly line?: number;
}

export interface CacheReport {
  readonly hits: number;
  readonly misses: number;
  readonly invalidations: number;
  readonly entries: readonly CacheEntryReport[];
}

export interface ThreadReport {
  readonly number: number;
  /** The one that was attached to. */
  readonly isInspected: boolean;
  /** How many modules with conformances it has announced, and how many answers it has written. */
  readonly modules: number;
  readonly answers: number;
}

export interface SharedCacheReport {
  readonly threads: readonly ThreadReport[];
  /** The URLs that any thread has announced. */
  readonly images: readonly string[];
  readonly entries: number;
  /** Those that no load has put out of date. */
  readonly negatives: number;
  /** In use, and in the whole buffer. */
  readonly bytes: number;
  readonly size: number;
  readonly indexWidth: 1 | 2 | 4;
  readonly full: boolean;
}

export interface InstantiationReport {
  /** With `?` for an argument that no record describes, such as one from `typeByName`. */
  readonly name: string;
  /** Absent where the name has a `?`. */
  readonly mangledName?: string;
}

export interface Snapshot {
  readonly address: string;
  readonly target: Target;
  /** In load order. */
  readonly images: readonly ImageSummary[];
  /** Absent if the program has not used protocols. */
  readonly cache?: CacheReport;
  /** Only after `shareCache` or `attachCache`. */
  readonly sharedCache?: SharedCacheReport;
  /** The generic types that were instantiated at run time. */
  readonly instantiations: readonly InstantiationReport[];
  /** Those that were asked for. Each is labelled with its path. */
  readonly globals: readonly ValueReport[];
  readonly problems: readonly Problem[];
}
