// The version map: what a parent's version is called on a platform that derives from it.

import { PARENTS } from "../../../runtime/availability/platforms.js";
import { MAJOR, versionNumber } from "../../../runtime/availability/versions.js";
import { table } from "./table.js";

/** The first release of `platform` whose engine is at least that of `version` of `ancestor`. */
export function versionOn(platform: string, ancestor: string, version: number): number {
  const parent = PARENTS[platform];
  if (platform === ancestor || !parent) return version;
  const wanted = versionOn(parent, ancestor, version);
  const releases = table().releases[platform].map((pair) => pair.map(versionNumber));
  const index = releases.findIndex(([equivalent]) => equivalent >= wanted);
  const [equivalent, own] = releases.at(index) as number[];
  // Past the end of the data, the two are taken to keep their distance.
  if (index < 0) return own === equivalent ? wanted : own + Math.ceil((wanted - equivalent) / MAJOR) * MAJOR;
  const isInStep = index > 0 && own === equivalent && releases[index - 1][0] === releases[index - 1][1];
  return isInStep ? wanted : own;
}
