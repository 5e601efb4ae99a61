// Packs every source into the format that compiler/availability/platform/table.ts describes.
import { getLibFiles } from "@ts-morph/common";
import { END } from "../../dist/compiler/availability/ranges.js";
import { PARENTS } from "../../dist/runtime/availability/platforms.js";
import { versionText } from "../../dist/runtime/availability/versions.js";
import { markupFeatures, releaseMaps, webFeatures } from "./browser-data.js";
import { nodeFeatures } from "./node-data.js";

/** Gives each distinct value an index. */
function pool() {
  const indices = new Map();
  const values = [];
  const add = (value) => {
    const key = JSON.stringify(value);
    if (!indices.has(key)) indices.set(key, values.push(value) - 1);
    return indices.get(key);
  };
  return { values, add };
}

const cellText = (ranges) =>
  ranges?.map(([from, to]) => versionText(from) + (to === END ? "" : `-${versionText(to)}`)).join() ?? null;

function globalsOf(library) {
  const { text } = getLibFiles().find(({ fileName }) => fileName === library);
  return new Set([...text.matchAll(/^declare (?:var|function|namespace) (\w+)/gm)].map((match) => match[1]));
}

export default function makeTable() {
  const platforms = Object.keys(PARENTS);
  const cells = pool();
  const rows = pool();
  const notes = pool();
  const owners = Object.create(null);
  const partial = Object.create(null);
  for (const [owner, member, support] of [...webFeatures(), ...markupFeatures(), ...nodeFeatures()]) {
    const members = (owners[owner] ??= Object.create(null));
    // Node's data adds to a web API's row.
    const earlier = rows.values[members[member]];
    const cellOf = (platform, i) =>
      earlier && !support[platform] ? earlier[i] : cells.add(cellText(support[platform]));
    members[member] = rows.add(platforms.map(cellOf));
    for (const [platform, ranges, note] of support.partial ?? []) {
      const entry = [platforms.indexOf(platform), cells.add(cellText(ranges)), notes.add(note)];
      ((partial[owner] ??= Object.create(null))[member] ??= []).push(entry);
    }
  }
  const inWorkers = globalsOf("lib.webworker.d.ts");
  const windowOnly = [...globalsOf("lib.dom.d.ts")].filter((name) => !inWorkers.has(name));
  return {
    platforms,
    cells: cells.values,
    rows: rows.values,
    owners,
    partial,
    notes: notes.values,
    windowOnly,
    releases: releaseMaps(),
  };
}
