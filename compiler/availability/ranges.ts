// Sets of versions. Support has holes, so one lower bound is not enough. These are plain data that survives JSON.

import { MAJOR, versionNumber, versionText } from "../../runtime/availability/versions.js";

/** Sorted, disjoint stretches of version numbers, each from `from` up to but not including `to`. */
export type Ranges = readonly (readonly [from: number, to: number])[];

export const END = Number.MAX_SAFE_INTEGER;

/** A domain that is switched off has this one version, below every other. */
export const OFF: Ranges = [[-1, 0]];
export const ON: Ranges = [[0, END]];
export const EVERYTHING: Ranges = [[-1, END]];

export const between = (from: number, to = END): Ranges => (from < to ? [[from, to]] : []);

export const andLater = (version: string): Ranges => between(versionNumber(version));

export function unite(...sets: Ranges[]): Ranges {
  const united: [number, number][] = [];
  for (const [from, to] of sets.flat().sort(([a], [b]) => a - b)) {
    const last = united.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else united.push([from, to]);
  }
  return united;
}

export const intersect = (a: Ranges, b: Ranges): Ranges =>
  a.flatMap(([from, to]) => b.flatMap(([start, end]) => between(Math.max(from, start), Math.min(to, end))));

export function subtract(a: Ranges, b: Ranges): Ranges {
  const starts = [-1, ...b.map(([, to]) => to)];
  return intersect(
    a,
    starts.flatMap((start, i) => between(start, b[i]?.[0])),
  );
}

/** In the syntax of `engines.node`, which `targets` takes too. */
export function rangesText(ranges: Ranges): string {
  const parts = ranges.map(([from, to]) => {
    if (to === END) return `>=${versionText(from)}`;
    const isRestOfMajor = from >= MAJOR && to === (Math.floor(from / MAJOR) + 1) * MAJOR;
    return isRestOfMajor ? `^${versionText(from)}` : `>=${versionText(from)} <${versionText(to)}`;
  });
  return parts.join(" || ");
}

/** `node 20` for that version and later, else the whole range. */
export function targetText(platform: string, ranges: Ranges): string {
  return `${platform} ${ranges[0][1] === END ? versionText(ranges[0][0]) : rangesText(ranges)}`;
}
