// What a thread knows about conformances. Every copy of the runtime shares it and the inspector reads it from
// outside, so it is plain data and its shape is a format.

import type { AvailabilityRecord } from "../format/availability.js";
import type { Bindings, Term } from "../format/conformance-patterns.js";
import type { ConformanceRecord } from "../format/conformances.js";
import { type Section, sharedState } from "../images/registry.js";

export const CONFORMANCE_TOPIC = "conformances";

/** The conformances of one source file. */
export interface ConformanceModule {
  readonly section: Section;
  /** Given where modules are hot-replaced: it takes the place of the last with this name. */
  readonly name?: string;
  /** By site: the class, the witness or its function. A record counts once its site has run. */
  readonly values: unknown[];
  /** Linked on first use. */
  readonly records: ConformanceRecord[];
  /** Set only where a record has availability attributes. */
  isAvailable?: (attributes: readonly AvailabilityRecord[]) => boolean;
  domainObserver?: () => void;
  /** Its index has joined the thread's. */
  indexed: boolean;
  /** For good, or until the image that it is in has finished loading. */
  withdrawn: boolean;
}

/** Where a record is. */
export interface Address {
  readonly module: ConformanceModule;
  readonly number: number;
}

/** A record that applies to a type. */
export interface Choice extends Address {
  readonly record: ConformanceRecord;
  /** What its site provided. */
  readonly value: unknown;
  readonly bindings: Bindings;
  /** One for each of the record's conditions. */
  readonly conditions: Answer[];
}

/** What the records under one index key say about one type. A look-up goes through these until one has a choice. */
export interface Answer {
  readonly id: string;
  readonly protocol: string;
  readonly indexKey: string;
  readonly term: Term;
  choice?: Choice;
  /** Equally specific, and also applies. */
  rival?: Choice;
  /** Those that asked for this one as a condition, and go when it goes. */
  readonly dependents: Set<Answer>;
  /** Those that its conditions went through, each of which has it as a dependent. */
  steps?: Answer[];
  dropped: boolean;
  witness?: unknown;
  /** The dropped answer that this one replaces. If they agree, its witness is kept. */
  previous?: Answer;
  making?: boolean;
}

export interface Bucket {
  records: Address[];
  readonly answers: Set<Answer>;
}

/** The cached result of one look-up. It names its class and does not hold it. */
export interface Entry {
  readonly protocolName: string;
  readonly typeName: string;
  readonly query: Term;
  /** Found by a prototype, and not by a type that was named, boxed or primitive. */
  readonly byClass: boolean;
  readonly lineage: readonly Term[];
  /** The answers that the look-up went through. It is out of date once one of them is dropped. */
  steps: readonly Answer[];
  /** Undefined in a negative entry. */
  answer: Answer | undefined;
  /** Set once it has been asked for. Null where each value is its own witness. */
  witness: unknown;
  /** While this equals the state's, the entry needs no checking. */
  generation: number;
  hits: number;
}

/** A protocol with its type arguments, and what has been asked about it. */
export interface Query {
  readonly state: ConformanceState;
  readonly term: Term;
  /** By prototype; or by type node, for what has none. */
  readonly entries: WeakMap<object, Entry>;
}

/** Set by `shareCache` and `attachCache`. No other code refers to the shared table, so other apps never load it. */
export interface Sharing {
  readonly buffer: SharedArrayBuffer;
  readonly thread: number;
  announce(module: ConformanceModule): void;
  withdraw(module: ConformanceModule): void;
  isAbsent(protocol: string, lineage: readonly Term[]): boolean;
  share(
    protocol: string,
    lineage: readonly Term[],
    steps: readonly Answer[],
    choice: Choice | undefined,
  ): void;
  statistics(): SharedStatistics;
}

export interface SharedStatistics {
  /** Positive and negative, from all threads. */
  readonly entries: number;
  /** Those that no load has put out of date. */
  readonly negatives: number;
  /** Look-ups in this thread that another look-up's negative entry answered. */
  readonly hits: number;
  readonly images: number;
  /** Those that have ever attached. */
  readonly threads: number;
  /** In use. */
  readonly bytes: number;
  readonly indexWidth: 1 | 2 | 4;
  readonly full: boolean;
}

export interface ConformanceState {
  /** In load order. */
  readonly modules: Set<ConformanceModule>;
  /** Those that a later module may replace, by name. */
  readonly replaceable: Map<string, ConformanceModule>;
  /** What has happened since the last look-up: a module came or went, or one of its sites ran. */
  readonly changes: { readonly module: ConformanceModule; readonly site?: number }[];
  generation: number;
  /** By the protocol's head, then by index key. */
  readonly index: Map<string, Map<string, Bucket>>;
  readonly answers: Map<string, Answer>;
  readonly queries: Map<string, Query>;
  readonly entries: Set<Entry>;
  /** For a prototype, a record whose `instances` gives its type. */
  readonly classes: WeakMap<object, Address>;
  /** Records whose class has yet to be looked up. */
  readonly unlinked: Set<Address>;
  /** The conflicts that have been reported. */
  readonly reported: Set<string>;
  hits: number;
  misses: number;
  invalidations: number;
  verify?: boolean;
  sharing?: Sharing;
  /** Set by `loadImage`: the dropped answers that the next unload must look at. */
  dropped?: Set<Answer>;
  /** Set by `loadImage`: where the calling image keeps the module of its call to `conform` for a `Type`. */
  holderForCaller?: (type: object) => { conformance?: unknown } | undefined;
}

export function conformanceState(): ConformanceState {
  return sharedState(CONFORMANCE_TOPIC, () => ({
    modules: new Set(),
    replaceable: new Map(),
    changes: [],
    generation: 0,
    index: new Map(),
    answers: new Map(),
    queries: new Map(),
    entries: new Set(),
    classes: new WeakMap(),
    unlinked: new Set(),
    reported: new Set(),
    hits: 0,
    misses: 0,
    invalidations: 0,
  }));
}
