// Who imports what, as the scan and each of the compiler's programs resolved it. They nearly always agree.

import type { ImportTargets } from "../../compiler/project/program/program-info.js";

export interface Edge {
  readonly importer: string;
  readonly specifier: string;
}

type Targets = ReadonlyMap<string, readonly string[]>;

export type StoredGraph = [
  layer: string,
  [importer: string, [specifier: string, targets: readonly string[]][]][],
][];

export class ImportGraph {
  readonly #layers = new Map<string, Map<string, Targets>>();

  static from(stored: StoredGraph): ImportGraph {
    const graph = new ImportGraph();
    for (const [layer, files] of stored)
      graph.#layers.set(layer, new Map(files.map(([importer, targets]) => [importer, new Map(targets)])));
    return graph;
  }

  toStored(): StoredGraph {
    return [...this.#layers].map(([layer, files]) => [
      layer,
      [...files].map(([path, targets]) => [path, [...targets]]),
    ]);
  }

  /** Returns the imports that now lead somewhere else. Files that `imports` leaves out stay as they were. */
  update(layer: string, imports: ImportTargets): Edge[] {
    const files = this.#layers.get(layer) ?? new Map<string, Targets>();
    this.#layers.set(layer, files);
    const moved: Edge[] = [];
    for (const [importer, targets] of imports) {
      const old = files.get(importer);
      if (old === targets) continue;
      files.set(importer, targets);
      for (const [specifier, paths] of old ?? [])
        if (targets.has(specifier) && targets.get(specifier)?.join() !== paths.join())
          moved.push({ importer, specifier });
    }
    return moved;
  }

  /** `other` must describe the same files. */
  absorb(other: ImportGraph): void {
    for (const [layer, files] of other.#layers)
      this.#layers.set(layer, new Map([...files, ...(this.#layers.get(layer) ?? [])]));
  }

  /** By the imported file. */
  importers(): Map<string, Edge[]> {
    const edges = new Map<string, Edge[]>();
    for (const files of this.#layers.values()) {
      for (const [importer, targets] of files) {
        for (const [specifier, paths] of targets)
          for (const path of paths)
            if (!edges.get(path)?.push({ importer, specifier })) edges.set(path, [{ importer, specifier }]);
      }
    }
    return edges;
  }
}
