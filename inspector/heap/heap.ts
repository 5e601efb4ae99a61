import { statSync } from "node:fs";
import { openFiles } from "../files/file-reader.js";
import { InspectorError, withinStack } from "../problem.js";
import { readRecordsAt } from "../process/heap-snapshot.js";
import type { Reading } from "../reader.js";
import { Program } from "../records/program.js";
import { defined } from "../reports/defined.js";
import { STORE } from "../snapshot/heap-graph.js";
import {
  imagePathsOf,
  isLive,
  type OpenSnapshot,
  openSnapshot,
  type SnapshotOptions,
} from "../snapshot/open-snapshot.js";
import { type LiveScripts, Scripts } from "../snapshot/scripts.js";
import { someOf } from "../wording.js";
import { type Census, type Group, type Records, takeCensus } from "./census.js";
import { retainedSizes } from "./dominators.js";
import type { Heap, PathReport } from "./heap-report.js";
import { DeclaredTypes } from "./matching/declared-types.js";
import { reportHeap } from "./report-heap.js";
import { TypeNames } from "./type-names.js";

export interface HeapOptions extends SnapshotOptions {
  /** An earlier snapshot's file, to show growth since. */
  readonly since?: string;
  /** The type to find paths for, by its name or its mangled name. With `since`, the default is the one that grew most. */
  readonly type?: string;
}

/** Picks the groups to find paths for. `growthOf` is a group's bytes, less any that it had before. */
export type PathChoice = (
  groups: readonly Group[],
  growthOf: (group: Group) => number,
  records: Records,
) => readonly Group[];

export type Visit = (snapshot: OpenSnapshot, scripts: Scripts) => void;

type PathsByGroup = Map<string, PathReport[]>;

const MOST_PATHS = 5;
const MOST_PATHS_COMPARED = 1000;

function recordsFrom(reading: Reading | undefined): Records {
  const program = new Program(reading ?? { images: [], problems: [] });
  const declared = new DeclaredTypes(program);
  return { program, declared, names: new TypeNames(program, declared) };
}

/** The declared types that take the most room, or have grown most. */
export const largest =
  (most: number): PathChoice =>
  (groups, growthOf) =>
    groups
      .filter((group) => group.types.length === 1 && growthOf(group) > 0)
      .sort((a, b) => growthOf(b) - growthOf(a))
      .slice(0, most);

const named =
  (wanted: string): PathChoice =>
  (groups, _growthOf, records) => {
    const namesOf = ({ types, unmatched }: Group): (string | undefined)[] => {
      const { name, mangledName, usedIn } =
        types.length === 1
          ? records.names.describe(types[0])
          : { ...unmatched, mangledName: undefined, usedIn: undefined };
      return [name, mangledName, usedIn];
    };
    const found = groups.filter((group) => group.count > 0 && namesOf(group).includes(wanted));
    if (found.length > 0) return found;
    const present = largest(Infinity)(groups, ({ bytes }) => bytes, records).map(
      (group) => namesOf(group)[0] as string,
    );
    throw new InspectorError(
      "no-type",
      `no object in the heap is known to be a ${wanted}. ${present.length > 0 ? `It has ${someOf(present, 10)}.` : "Leave out --type to see what it has."}`,
    );
  };

function pathsOf(
  { graph }: OpenSnapshot,
  census: Census,
  chosen: readonly Group[],
  showsStrings = false,
): PathsByGroup {
  if (chosen.length === 0) return new Map();
  const paths = census.findPaths();
  function* nodesOf({ number }: Group): Generator<number> {
    const { groupNumbers } = census;
    for (let node = groupNumbers.indexOf(number); node >= 0; node = groupNumbers.indexOf(number, node + 1))
      if (graph.kinds[node] !== STORE) yield node;
  }
  return new Map(
    chosen.map((group) => [
      group.key,
      paths
        .group(nodesOf(group))
        .sort((a, b) => b.count - a.count || a.length - b.length)
        .slice(0, MOST_PATHS_COMPARED)
        .map(({ text, count, first }) =>
          defined({ path: text(), count, example: showsStrings ? paths.exactTextOf(first) : undefined }),
        ),
    ]),
  );
}

function withGrowth(paths: readonly PathReport[], earlier: readonly PathReport[] = []): PathReport[] {
  const before = new Map(earlier.map(({ path, count }) => [path, count]));
  return paths
    .map((each) => ({ ...each, growth: each.count - (before.get(each.path) ?? 0) }))
    .sort((a, b) => b.growth - a.growth);
}

/** What is kept of a snapshot once its graph is let go. */
interface Counted {
  readonly groups: readonly Group[];
  readonly paths: PathsByGroup;
}

class Counter {
  readonly #options: HeapOptions;
  #records: Records | undefined;
  /** A process's scripts serve for its earlier snapshot too. */
  #liveScripts: LiveScripts | undefined;

  constructor(options: HeapOptions, reading: Reading | undefined) {
    this.#options = options;
    this.#records = reading && withinStack(() => recordsFrom(reading));
  }

  get records(): Records {
    return (this.#records ??= recordsFrom(undefined));
  }

  async count(
    source: string,
    choose: (groups: readonly Group[]) => readonly Group[],
    visit?: Visit,
  ): Promise<Counted> {
    const { strings = false, onProgress } = this.#options;
    const snapshot = await openSnapshot(source, this.#options, !this.#records);
    onProgress?.({ step: "analysing" });
    this.#liveScripts ??= snapshot.live?.scripts;
    const scripts = new Scripts(snapshot.graph, imagePathsOf(this.#options), this.#liveScripts);
    visit?.(snapshot, scripts);
    return withinStack(() => {
      this.#records ??= recordsFrom(snapshot.live?.reading);
      const census = takeCensus(snapshot.graph, this.#records, scripts, strings);
      const { groups, groupNumbers } = census;
      const paths = pathsOf(snapshot, census, choose(groups), strings);
      retainedSizes(snapshot.graph, groupNumbers, groups.length).forEach(
        (bytes, i) => (groups[i].retained = bytes),
      );
      return { groups, paths };
    });
  }
}

/** One graph is in memory at a time. `visit` may read the later one before it is used up. */
export async function analyseHeap(
  source: string,
  options: HeapOptions,
  reading: Reading | undefined,
  choose: PathChoice,
  visit?: Visit,
): Promise<Heap> {
  const { since } = options;
  if (
    since !== undefined &&
    (isLive(since) || statSync(since, { throwIfNoEntry: false })?.isFile() === false)
  )
    throw new InspectorError(
      "unreadable-file",
      `the earlier snapshot must be a file, and ${since} is none. Keep one with --save.`,
    );
  const needsRecordsFirst = since !== undefined && !reading && isLive(source);
  const counter = new Counter(options, needsRecordsFirst ? await readRecordsAt(source, options) : reading);
  // The earlier one is read twice: now to learn what has grown, and again for the paths of just those types.
  const firstLook = since === undefined ? undefined : await counter.count(since, () => []);
  const bytesBefore = new Map(firstLook?.groups.map(({ key, bytes }) => [key, bytes]));
  const growthOf = ({ key, bytes }: Group): number => bytes - (bytesBefore.get(key) ?? 0);
  const later = await counter.count(source, (groups) => choose(groups, growthOf, counter.records), visit);
  const earlier =
    since === undefined
      ? undefined
      : await counter.count(since, (groups) => groups.filter(({ key }) => later.paths.has(key)));
  const pathsFor = ({ key }: Group): PathReport[] | undefined => {
    const paths = later.paths.get(key);
    return (paths && earlier ? withGrowth(paths, earlier.paths.get(key)) : paths)?.slice(0, MOST_PATHS);
  };
  return withinStack(() =>
    reportHeap({
      source,
      since,
      ...counter.records,
      later: later.groups,
      earlier: earlier?.groups,
      pathsFor,
    }),
  );
}

/**
 * Counts the objects of a heap by declared type. `source` is a `.heapsnapshot` file, or the `host:port` of a process,
 * which is paused while it takes one. A process has its own records, so it needs no `image`.
 */
export async function heap(source: string, options: HeapOptions = {}): Promise<Heap> {
  const paths = imagePathsOf(options);
  const reading = paths.length > 0 ? await openFiles(paths).read() : undefined;
  const choose =
    options.type === undefined ? largest(options.since === undefined ? 0 : 1) : named(options.type);
  return analyseHeap(source, options, reading, choose);
}
