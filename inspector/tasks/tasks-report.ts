// What `tasks` gives, which is also its JSON. Scripts depend on these names: add to them, never change them.

import type { Problem } from "../problem.js";
import type { WorkerReport } from "../process/devtools/attachment.js";

export interface TaskReport {
  readonly id: number;
  /** Its name in the source, where a map tells. */
  readonly function: string;
  /** Where the function starts: a snapshot does not say at which `await` it stands. Both numbers count from 1. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly kind: "async" | "generator" | "async generator";
  /** The task that it waits for, or the first of them. */
  readonly awaits?: number;
  /** Where there are several. */
  readonly awaitsAll?: readonly number[];
  /** What lies between it and what it waits for, such as `Promise.all` or `then`. */
  readonly through?: readonly string[];
  /** For the promises that it waits for and that no task will settle: what holds each, and so could. */
  readonly waitsOn?: readonly string[];
}

/** One line of the trees, which stands for equal tasks. Its children follow it, one level deeper. */
export interface TreeLine {
  readonly depth: number;
  /** The `id` of one of them. */
  readonly task: number;
  /** How many there are: of a root in all, and otherwise for each task of the line above. */
  readonly count: number;
  /** The function awaits itself, and the line stands for this many levels. */
  readonly recursion?: number;
  /** Its children are left out: it waits for a task above it, which is a deadlock, or they were listed before. */
  readonly ends?: "cycle" | "repeat";
  /** Several tasks wait for this very one. */
  readonly shared?: true;
}

export interface Tasks {
  readonly source: string;
  readonly tasks: readonly TaskReport[];
  /** The commonest tree first. */
  readonly trees: readonly TreeLine[];
  /** Only of a live process. */
  readonly workers?: readonly WorkerReport[];
  readonly problems: readonly Problem[];
}
