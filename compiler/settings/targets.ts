// Turns what users write as targets into sets of versions.

import { createRequire } from "node:module";
import {
  BASELINE,
  BASELINE_BROWSERS,
  builtInDomain,
  entryFor,
  isPlatform,
  WORKER,
} from "../../runtime/availability/platforms.js";
import { normalVersion, versionNumber } from "../../runtime/availability/versions.js";
import { parseList } from "../availability/attributes/attribute-parser.js";
import { andLater, between, EVERYTHING, intersect, ON, type Ranges, unite } from "../availability/ranges.js";
import { isRecord, type TargetsOption } from "./options.js";
import { type Place, refuseValue } from "./place.js";

export interface Targets {
  /** Every version that the code must run on, by platform. */
  readonly versions: Readonly<Record<string, Ranges>>;
  /** Platforms that nothing names and nothing rules out. They are not checked, and no guard is folded for them. */
  readonly open: readonly string[];
  /** Whether the code runs in a worker. */
  readonly worker: boolean;
}

/** The versions in a semver range, or undefined if it is not one or has no oldest version. */
export function semverRanges(text: string): Ranges | undefined {
  // The usual form needs no library, and every build comes here.
  const lowest = normalVersion(text.replace(/^>=\s*/, ""));
  if (lowest && text.startsWith(">=")) return andLater(lowest);
  const Range = createRequire(import.meta.url)("semver/classes/range") as typeof import("semver").Range;
  let alternatives: import("semver").Range["set"];
  try {
    alternatives = new Range(text, { loose: true }).set;
  } catch {
    return undefined;
  }
  const bounds = alternatives.map((comparators) =>
    comparators.map(({ operator, semver, value }): Ranges => {
      if (value === "") return ON;
      const at = versionNumber(semver.version);
      if (operator.startsWith(">")) return between(operator === ">" ? at + 1 : at);
      if (operator.startsWith("<")) return between(0, operator === "<" ? at : at + 1);
      return between(at, at + 1);
    }),
  );
  const ranges = unite(...bounds.map((all) => all.reduce(intersect, EVERYTHING)));
  return ranges[0]?.[0] > 0 ? ranges : undefined;
}

function itemsIn(option: TargetsOption): string[] {
  const lists = isRecord(option) ? Object.entries(option).map((entry) => entry.join(" ")) : [option].flat();
  return lists.flatMap((list) => list.split(",")).map((item) => item.trim());
}

export function parseTargets(
  option: TargetsOption,
  macros: Readonly<Record<string, string>>,
  place: Place,
): Targets {
  const example = 'Write the oldest versions, as in "node 20, safari 16" or "node ^18.17 || >=20.3".';
  const versions: Record<string, Ranges> = {};
  const add = (platform: string, ranges: Ranges): void => {
    versions[platform] = unite(versions[platform] ?? [], ranges);
  };
  const records = itemsIn(option).flatMap((item) => {
    const [, name = "", range] = /^([\w.-]+)\s*([<>^~=].*)$/.exec(item) ?? [];
    const platform = builtInDomain(name);
    if (platform && isPlatform(platform)) {
      add(
        platform,
        semverRanges(range) ??
          refuseValue(place, `"${range}" is not a range with an oldest version`, example),
      );
      return [];
    }
    // esbuild's targets have no space: node20.
    const spaced = Object.hasOwn(macros, item) ? item : item.replace(/^([a-z_]+)(?=\d[\d.]*$)/i, "$1 ");
    const { records, mistake } = parseList(spaced, 0, { domains: {}, macros });
    return mistake ? refuseValue(place, mistake.problem.message, example) : records;
  });

  for (const { domain, introduced } of records) {
    if (introduced && domain !== BASELINE) add(domain, andLater(introduced));
  }
  const baseline = records.filter(({ domain }) => domain === BASELINE);
  for (const platform of BASELINE_BROWSERS) {
    const introduced = entryFor(baseline, platform)?.record.introduced;
    if (introduced) versions[platform] ??= andLater(introduced);
  }
  if (Object.keys(versions).length === 0) refuseValue(place, "no platform is named", example);
  return { versions, open: [], worker: records.some(({ domain }) => domain === WORKER) };
}
