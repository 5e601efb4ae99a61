// Targets for a project that sets none: those that it already gives to browserslist and to npm.

import { createRequire } from "node:module";
import { posix, resolve } from "node:path";
import { builtInDomain, isBrowser, PARENTS } from "../../runtime/availability/platforms.js";
import { normalVersion } from "../../runtime/availability/versions.js";
import { andLater, type Ranges, unite } from "../availability/ranges.js";
import { browsersWithoutData } from "../diagnostics/catalogue/availability.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { type Inputs, withSlashes } from "../project/inputs.js";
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

/** Undefined if the file is missing, or is a package.json with no queries. */
function queriesIn(path: string, root: string, inputs: Inputs): Queries | undefined {
  const folder = posix.dirname(path);
  if (posix.basename(path) === "package.json") {
    const manifest = manifestIn(folder, root, inputs);
    const queries = manifest?.fields.browserslist;
    if (!manifest || !queries) return undefined;
    return { read: () => queries, place: placeOf(manifest.place, "browserslist"), folder };
  }
  const text = inputs.texts.of(path);
  if (text === undefined) return undefined;
  const place = { source: posix.relative(root, path), path: [], file: { path, text } };
  // Browserslist ends a line only at LF, so after a bare CR a comment would swallow the rest of the file.
  return { read: () => loadBrowserslist().parseConfig(text.replace(/\r\n?/g, "\n")), place, folder };
}

/** Browserslist's own search reads the disk directly, so a change to what it found would go unnoticed. */
function findQueries(root: string, inputs: Inputs): Queries | undefined {
  const { BROWSERSLIST, BROWSERSLIST_CONFIG, BROWSERSLIST_ROOT_PATH } = process.env;
  if (BROWSERSLIST)
    return { read: () => BROWSERSLIST, place: { source: "BROWSERSLIST", path: [] }, folder: root };
  if (BROWSERSLIST_CONFIG) {
    const path = withSlashes(resolve(BROWSERSLIST_CONFIG));
    if (inputs.texts.of(path) !== undefined) return queriesIn(path, root, inputs);
    const place = { source: "BROWSERSLIST_CONFIG", path: [] };
    refuseValue(place, `there is no file ${path}`, "Correct the variable, or unset it.");
  }
  const top = BROWSERSLIST_ROOT_PATH && inputs.realPaths.of(withSlashes(resolve(BROWSERSLIST_ROOT_PATH)));
  for (const folder of foldersUpFrom(root)) {
    if (top && posix.relative(top, folder).startsWith("..")) break;
    for (const name of [".browserslistrc", "browserslist", "package.json"]) {
      const queries = queriesIn(posix.join(folder, name), root, inputs);
      if (queries) return queries;
    }
  }
  return undefined;
}

function browsersOf({ read, place, folder }: Queries): string[] {
  try {
    const config = read();
    const environment = process.env.BROWSERSLIST_ENV || process.env.NODE_ENV || "production";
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
