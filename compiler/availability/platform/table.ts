// The platform table: which versions have which API. scripts/build-steps/platform-table.js writes it.

import { readFileSync } from "node:fs";
import { versionNumber } from "../../../runtime/availability/versions.js";
import { END, type Ranges } from "../ranges.js";

/**
 * An owner is an interface, a global, a namespace or a Node module. Its members are keyed `name`, `name_static`,
 * `name_event`, `new`, `name(option)` and `@@symbol`; the owner itself is `""`.
 */
export interface TableFile {
  readonly platforms: readonly string[];
  /** Each distinct set of versions, such as `5-7,16`. Empty for none, and null where there is no data. */
  readonly cells: readonly (string | null)[];
  /** Each distinct row, as the index of a cell for each platform. */
  readonly rows: readonly (readonly number[])[];
  /** The index of a row for each member. */
  readonly owners: Readonly<Record<string, Readonly<Record<string, number>>>>;
  /** Globals that a page has and a worker does not. */
  readonly windowOnly: readonly string[];
  /** For each platform with a parent, its releases as `[the parent's equivalent, its own version]`, oldest first. */
  readonly releases: Readonly<Record<string, readonly (readonly [string, string])[]>>;
}

/** The versions of a platform that have something, or undefined if that is not known. */
export type Support = (platform: string) => Ranges | undefined;

export const ITSELF = "";

/** A browser makes an element of any tag, so having one is no proof that its interface exists. */
export const isElement = (owner: string): boolean => /^(?:HTML|SVG)\w+Element$/.test(owner);

let file: TableFile | undefined;

export function table(): TableFile {
  return (file ??= JSON.parse(readFileSync(new URL("table.json", import.meta.url), "utf8")) as TableFile);
}

const decodedCells: Ranges[] = [];

export function cellRanges(index: number): Ranges | undefined {
  const cell = table().cells[index];
  if (cell === null) return undefined;
  return (decodedCells[index] ??= (cell ? cell.split(",") : []).map((stretch) => {
    const [from, to] = stretch.split("-");
    return [versionNumber(from), to ? versionNumber(to) : END] as const;
  }));
}

/** Members have names such as `constructor` and `toString`, hence the tests for own properties. */
export function supportOf(owner: string, member: string): Support | undefined {
  const { owners, rows, platforms } = table();
  if (!Object.hasOwn(owners, owner) || !Object.hasOwn(owners[owner], member)) return undefined;
  const row = rows[owners[owner][member]];
  return (platform) => cellRanges(row[platforms.indexOf(platform)]);
}
