import { statSync } from "node:fs";
import { componentsFrom, reachableFrom } from "../../runtime/format/graph.js";
import { unreadableFile } from "../files/contents.js";
import { defined } from "../reports/defined.js";
import type { HeapGraph } from "../snapshot/heap-graph.js";
import {
  imagePathsOf,
  type OpenSnapshot,
  openSnapshot,
  type SnapshotOptions,
} from "../snapshot/open-snapshot.js";
import { plainNameOf, RetainingPaths } from "../snapshot/retaining-paths.js";
import { moduleScopesOf } from "../snapshot/scopes.js";
import { isEngineScript, Scripts } from "../snapshot/scripts.js";
import { foldTrees } from "./fold-trees.js";
import { PromiseGraph } from "./promise-graph.js";
import type { TaskReport, Tasks } from "./tasks-report.js";

/** What a promise comes down to, once the promises between are passed. */
interface Wait {
  readonly frames: ReadonlySet<number>;
  /** Promises that neither a task nor another promise will settle. */
  readonly ends: ReadonlySet<number>;
  readonly through: ReadonlySet<string>;
}

const MOST_HOLDERS = 5;
const NOTHING: Wait = { frames: new Set(), ends: new Set(), through: new Set() };

/** A long chain of `then` shares one set, where a copy for each link would take quadratic time. */
function united<Item>(sets: readonly ReadonlySet<Item>[]): ReadonlySet<Item> {
  const filled = sets.filter(({ size }) => size > 0);
  return filled.length === 1 ? filled[0] : new Set(filled.flatMap((set) => [...set]));
}

function waitsOf(promises: PromiseGraph, suspended: ReadonlySet<number>): Map<number, Wait> {
  const ownerOf = (promise: number): number[] =>
    [promises.owners.get(promise) ?? -1].filter((frame) => suspended.has(frame));
  const sourcesOf = (promise: number) => (ownerOf(promise).length > 0 ? [] : promises.sourcesOf(promise));
  const waits = new Map<number, Wait>();
  const ordered = componentsFrom(promises.awaited.values(), (promise) =>
    sourcesOf(promise).map((source) => source.promise),
  );
  for (const promise of ordered.flat()) {
    const [frames, sources] = [ownerOf(promise), sourcesOf(promise)];
    const below = sources.map((source) => waits.get(source.promise) ?? NOTHING);
    waits.set(promise, {
      frames: united([new Set(frames), ...below.map((wait) => wait.frames)]),
      ends: united([
        new Set(frames.length + sources.length === 0 ? [promise] : []),
        ...below.map((wait) => wait.ends),
      ]),
      through: united([
        new Set(sources.flatMap(({ through }) => through ?? [])),
        ...below.map((wait) => wait.through),
      ]),
    });
  }
  return waits;
}

function pathsIn(graph: HeapGraph, scripts: Scripts): RetainingPaths {
  const holderNameOf = (node: number): string | undefined => {
    if (graph.nameOf(node) === "Object") return undefined;
    const constructor = graph.property(graph.property(node, "__proto__"), "constructor");
    return (
      (graph.locationOf(constructor) && scripts.positionOf(constructor).name) || plainNameOf(graph, node)
    );
  };
  return new RetainingPaths(graph, moduleScopesOf(graph), scripts, {
    holderNameOf,
    isPublicKey: (key) => scripts.hasWord(key),
  });
}

export function findTasks(
  { source, graph, live }: OpenSnapshot,
  scripts: Scripts,
  showsStrings = false,
): Tasks {
  const promises = new PromiseGraph(graph);
  const functionOf = (frame: number): number => graph.internal(frame, "function");
  const isModule = (frame: number): boolean => {
    const { line = 0, column = 0 } = graph.locationOf(functionOf(frame)) ?? {};
    return line === 0 && column === 0 && graph.nameOf(functionOf(frame)) === "";
  };
  const suspended = new Set(
    promises.frames.filter((frame) =>
      isModule(frame) ? promises.awaited.has(frame) : promises.isSuspended(frame),
    ),
  );
  const waits = waitsOf(promises, suspended);
  const waitOf = (frame: number): Wait => waits.get(promises.awaited.get(frame) ?? -1) ?? NOTHING;

  // Node's own tasks are listed only where one of the program's waits for them.
  const own = [...suspended].filter((frame) => !isEngineScript(graph.scriptNameOf(functionOf(frame))));
  const ids = new Map(
    [...reachableFrom(own, (frame) => waitOf(frame).frames)].map((frame, i) => [frame, i + 1]),
  );
  let paths: RetainingPaths | undefined;
  const holdersOf = (ends: ReadonlySet<number>): string[] =>
    (paths ??= pathsIn(graph, scripts))
      .group(ends)
      .sort((a, b) => b.count - a.count)
      .slice(0, MOST_HOLDERS)
      .map(({ text, first }) => (showsStrings ? (paths as RetainingPaths).exactTextOf(first) : text()));

  const tasks = [...ids].map(([frame, id]): TaskReport => {
    const { name, file, line, column } = scripts.positionOf(functionOf(frame));
    const { frames, ends, through } = waitOf(frame);
    const awaited = [...frames].map((each) => ids.get(each) as number).sort((a, b) => a - b);
    return defined({
      id,
      function: isModule(frame) ? "(top level)" : name || "(anonymous)",
      file,
      line,
      column,
      kind: promises.kindOf(frame),
      awaits: awaited[0],
      awaitsAll: awaited.length > 1 ? awaited : undefined,
      through: through.size > 0 ? [...through] : undefined,
      waitsOn: ends.size > 0 ? holdersOf(ends) : undefined,
    });
  });
  return defined({ source, tasks, trees: foldTrees(tasks), workers: live?.workers, problems: [] });
}

/**
 * The suspended async functions and generators, and who awaits whom. `source` is a `.heapsnapshot` file, or the
 * `host:port` of a process, which is paused while it takes one. The program need not use typeglass.
 */
export async function tasks(source: string, options: SnapshotOptions = {}): Promise<Tasks> {
  const paths = imagePathsOf(options);
  for (const path of paths) {
    try {
      statSync(path);
    } catch (error) {
      throw unreadableFile(path, error);
    }
  }
  const snapshot = await openSnapshot(source, options);
  options.onProgress?.({ step: "analysing" });
  return findTasks(snapshot, new Scripts(snapshot.graph, paths, snapshot.live?.scripts), options.strings);
}
