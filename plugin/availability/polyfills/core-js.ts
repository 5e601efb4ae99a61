// What an import of core-js supplies. scripts/platform-table/core-js.js writes the map.

import { readFileSync } from "node:fs";
import { versionNumber } from "../../../runtime/availability/versions.js";

interface CoreJsMap {
  /** The release that added each module, then the APIs that it supplies. */
  readonly modules: readonly (readonly string[])[];
  /** The indices of the modules that each entry point loads. */
  readonly entries: Readonly<Record<string, readonly number[]>>;
}

const MAP = new URL("../../../compiler/availability/platform/core-js.json", import.meta.url);

let map: CoreJsMap | undefined;

/** An older `version` lacks some modules. */
export function suppliedByCoreJs(entry: string, version: string): string[] {
  const { modules, entries } = (map ??= JSON.parse(readFileSync(MAP, "utf8")) as CoreJsMap);
  const names = (Object.hasOwn(entries, entry) ? entries[entry] : []).flatMap((index) => {
    const [since, ...supplied] = modules[index];
    return versionNumber(version) < versionNumber(since) ? [] : supplied;
  });
  return [...new Set(names)];
}
