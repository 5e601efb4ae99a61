// The calls to `loadImage` in this thread, and how a piece of code is traced to one. Each call imports its file under
// a URL with a tag of its own. That makes the engine run the file again, and it tells loads that overlap apart.

import type { Listing } from "../../conformance/shared/load-slots.js";
import type { Table } from "../../conformance/shared/table.js";
import type { ConformanceModule } from "../../conformance/state.js";
import { registry, type Section, type SectionOwner, sharedState } from "../registry.js";

/** An image and those that replace it in turn. */
export interface Family {
  current?: Load;
  /** Its number in the shared table. */
  number?: number;
}

/** Copies of the runtime share these, so their shape is a format. */
export interface Load extends SectionOwner {
  readonly tag: string;
  /** Without the tag. */
  readonly url: string;
  /** Of a local file. Stack frames show this, and no tag, in Bun and for a file that turns out to be CommonJS. */
  path?: string;
  status: SectionOwner["status"];
  readonly family: Family;
  /** It is to replace another image, so none of it may be seen before all of it is. */
  readonly isReplacement: boolean;
  /** Each with its place in the registry's list. */
  readonly sections: Map<Section, number>;
  readonly modules: Set<ConformanceModule>;
  /** For calls to `conform` with a `Type` that arrives at run time. */
  readonly holders: Map<object, { conformance?: unknown }>;
  /** What else to do when it is unloaded. */
  readonly undo: (() => void)[];
  /** Other files that declared conformances while it loaded, and that it seems to have imported. */
  readonly otherFiles: Set<string | undefined>;
  listing?: Listing & { readonly table: Table; readonly modules: number };
}

export interface LoadState {
  /** Those that are loading or loaded, by tag. */
  readonly loads: Map<string, Load>;
  /** Starts each of this thread's tags. It is random, so that no HTTP cache has seen one. */
  readonly prefix: string;
  count: number;
  /** How many places in the registry's list hold an empty section. */
  gaps: number;
}

const TOPIC = "loads";
export const TAG_NAME = "typeglass-load";
const TAG = /typeglass-load=([\da-z]+-\d+)/;

export const loadState = (): LoadState =>
  sharedState(TOPIC, () => ({
    loads: new Map(),
    prefix: `${Math.random().toString(36).slice(2, 10)}-`,
    count: 0,
    gaps: 0,
  }));

export function createLoad(tag: string, url: string, replaced?: Load): Load {
  return {
    tag,
    url,
    status: "loading",
    family: replaced?.family ?? {},
    isReplacement: replaced !== undefined,
    sections: new Map(),
    modules: new Set(),
    holders: new Map(),
    undo: [],
    otherFiles: new Set(),
    announce() {},
  };
}

/** A frame that shows a `file:` URL with no tag is that of a plain `import()`, and does not count. */
function loadingByPathIn(stack: string): Load | undefined {
  const isIn = (path: string): boolean => stack.replaceAll(`file://${path}`, "").includes(`${path}:`);
  return [...loadState().loads.values()].find(
    ({ status, path }) => status === "loading" && path && isIn(path),
  );
}

/** The load whose tag comes first in a URL or a stack trace. Code can still run after its image is unloaded. */
export function loadNamedIn(text: string): Load | undefined {
  const { loads, prefix } = loadState();
  const tag = TAG.exec(text)?.[1];
  if (!tag?.startsWith(prefix)) return tag ? undefined : loadingByPathIn(text);
  return loads.get(tag) ?? { ...createLoad(tag, ""), status: "unloaded" };
}

interface StackSettings {
  prepareStackTrace?: (error: Error, frames: { isAsync(): boolean }[]) => string;
  stackTraceLimit?: number;
}

/** The nearest load among the last `depth` callers. For what registers without saying which file it is in. */
export function callerLoad(depth = 16): Load | undefined {
  if (!(registry().topics[TOPIC] as LoadState | undefined)?.loads.size) return undefined;
  const settings = Error as unknown as StackSettings;
  const { prepareStackTrace, stackTraceLimit } = settings;
  // V8 would otherwise apply source maps, which lose the tag. `Reflect.set` does not throw where `Error` is frozen.
  const apply = (values: StackSettings): void =>
    Object.entries(values).forEach(([key, value]) => Reflect.set(Error, key, value));
  apply({
    prepareStackTrace: (_error, frames) => frames.filter((frame) => !frame.isAsync()).join("\n"),
    stackTraceLimit: depth + 1,
  });
  const { stack = "" } = new Error();
  apply({ prepareStackTrace, stackTraceLimit });
  return loadNamedIn(stack.split("\n", depth + 1).join());
}
