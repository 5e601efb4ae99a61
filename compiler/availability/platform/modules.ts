// Node's own modules, and which imports from them may fail. Nothing here loads the compiler.

import { isBuiltin } from "node:module";
import { MAJOR, versionNumber } from "../../../runtime/availability/versions.js";
import type { Flavor } from "../../settings/settings.js";
import { andLater, between, intersect, ON, type Ranges, subtract, unite } from "../ranges.js";
import { ITSELF, supportOf } from "./table.js";

export const withNodePrefix = (specifier: string): string => specifier.replace(/^(?!node:)/, "node:");

export const builtinModuleOf = (specifier: string): string | undefined =>
  specifier.startsWith("node:") || isBuiltin(specifier) ? withNodePrefix(specifier) : undefined;

/** Where no target names Node, imports are linked for the versions that typeglass itself runs on. */
const DEFAULT_VERSIONS = unite(between(versionNumber("20.19"), 21 * MAJOR), andLater("22.12"));

const nodeVersions = (flavors: readonly Flavor[]): Ranges =>
  unite(...flavors.map(({ targets }) => targets.versions.node ?? DEFAULT_VERSIONS));

const versionsWith = (module: string, name: string): Ranges => supportOf(module, name)?.("node") ?? ON;

/** Whether a target lacks an export of a module, or with no name the module itself. */
export const mayLack = (flavors: readonly Flavor[], module: string, name = ITSELF): boolean =>
  subtract(nodeVersions(flavors), versionsWith(module, name)).length > 0;

/** Whether a target has the module, but not the function that loads one without an import. */
export function needsRequire(flavors: readonly Flavor[], module: string): boolean {
  const having = intersect(nodeVersions(flavors), versionsWith(module, ITSELF));
  return subtract(having, versionsWith("node:process", "getBuiltinModule")).length > 0;
}
