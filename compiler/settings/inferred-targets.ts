// Targets for a project that sets none: those that it already gives to browserslist and to npm.

import { createRequire } from "node:module";
import { posix } from "node:path";
import { builtInDomain, isBrowser, PARENTS } from "../../runtime/availability/platforms.js";
import { normalVersion } from "../../runtime/availability/versions.js";
import { andLater, type Ranges, unite } from "../availability/ranges.js";
import { browsersWithoutData } from "../diagnostics/catalogue/availability.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Inputs } from "../project/inputs.js";
import { foldersUpFrom } from "../project/packages.js";
import { type ManifestFile, manifestIn } from "./manifest.js";
import { isRecord } from "./options.js";
import { locationOfPlace, type Place, placeOf, refuseValue } from "./place.js";
import { semverRanges, type Targets } from "./targets.js";

export interface InferredTargets {
  readonly targets: Targets;
  readonly places: readonly Place[];
  readonly remarks: readonly Diagnostic[];
}

interface Queries {
  /** A query, a list of them, or lists by environment. */
  readonly read: () => unknown;
  readonly place: Place;
  readonly folder: string;
}

/** It takes tens of milliseconds to load, which only a project that uses it should pay. */
const loadBrowserslist = () =>
  createRequire(import.meta.url)("browserslist") as typeof import("browserslist");

/** Browserslist's own search reads the disk directly, so a change to what it found would go unnoticed. */
function findQueries(root: string, inputs: Inputs): Queries | undefined {
  const { BROWSERSLIST } = process.env;
  if (BROWSERSLIST)
    return { read: () => BROWSERSLIST, place: { source: "BROWSERSLIST", path: [] }, folder: root };
  for (const folder of foldersUpFrom(root)) {
    for (const name of [".browserslistrc", "browserslist"]) {
      const path = posix.join(folder, name);
      const text = inputs.texts.of(path);
      if (text === undefined) continue;
      const place = { source: posix.relative(root, path), path: [], file: { path, text } };
      return { read: () => loadBrowserslist().parseConfig(text), place, folder };
    }
    const manifest = manifestIn(folder, root, inputs);
    const queries = manifest?.fields.browserslist;
    if (manifest && queries)
      return { read: () => queries, place: placeOf(manifest.place, "browserslist"), folder };
  }
  return undefined;
}

function browsersOf({ read, place, folder }: Queries): string[] {
  try {
    const config = read();
    const environment = process.env.BROWSERSLIST_ENV ?? process.env.NODE_ENV ?? "production";
    const queries = isRecord(config) ? (config[environment] ?? config.defaults ?? "defaults") : config;
    // Without `mobileToDesktop`, every query for Chrome on Android gives only its latest version.
    return loadBrowserslist()(queries as string[], {
      path: posix.join(folder, "package.json"),
      mobileToDesktop: true,
    });
  } catch (error) {
    return refuseValue(place, (error as Error).message, 'Correct the query, or set "targets".');
  }
}

export function inferTargets(
  root: string,
  manifest: ManifestFile | undefined,
  inputs: Inputs,
): InferredTargets {
  const versions: Record<string, Ranges> = {};
  const places: Place[] = [];
  const withoutData = new Set<string>();

  const queries = findQueries(root, inputs);
  if (queries) places.push(queries.place);
  for (const browser of queries ? browsersOf(queries) : []) {
    const [name, written] = browser.split(" ");
    const platform = builtInDomain(name);
    const version = normalVersion(written.split("-")[0]);
    if (!platform) withoutData.add(name);
    else if (version) versions[platform] = unite(versions[platform] ?? [], andLater(version));
  }

  const engines = manifest?.fields.engines;
  if (manifest && isRecord(engines) && typeof engines.node === "string") {
    // A range that npm itself would ignore is no reason to fail a build.
    const ranges = semverRanges(engines.node);
    if (ranges) {
      versions.node = ranges;
      places.push(placeOf(placeOf(manifest.place, "engines"), "node"));
    }
  }

  // `engines.node` says nothing about browsers: a web app has one for its tools. The same holds the other way round.
  const named = Object.keys(versions);
  const open = Object.keys(PARENTS).filter(
    (each) => !named.some((name) => isBrowser(name) === isBrowser(each)),
  );
  const remarks =
    queries && withoutData.size > 0
      ? [
          {
            ...browsersWithoutData({ names: [...withoutData] }),
            location: locationOfPlace(queries.place, root),
          },
        ]
      : [];
  return { targets: { versions, open, worker: false }, places, remarks };
}
