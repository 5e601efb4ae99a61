import type { Heap } from "../heap/heap-report.js";
import type { Tasks } from "../tasks/tasks-report.js";
import type { Problem } from "../problem.js";
import type { Snapshot } from "../process/snapshot-report.js";
import type { StoredImage, StoredSection } from "../reader.js";

/** What a page holds: the sections as they were found, which is the smallest form of the records. */
export interface PageData {
  readonly source: string;
  readonly images: readonly StoredImage[];
  /** Sections that the images need, from files that were not named. */
  readonly neighbours: readonly StoredSection[];
  readonly problems: readonly Problem[];
  readonly snapshot?: Snapshot;
  readonly heap?: Heap;
  /** Holds only the tasks that its trees name. */
  readonly tasks?: Tasks & { readonly count: number };
}

export const DATA_ELEMENT_ID = "data";
