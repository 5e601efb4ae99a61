// The platform table: which versions have which API. scripts/build-steps/platform-table.js writes it.

import { readFileSync } from "node:fs";
import { versionNumber } from "../../../runtime/availability/versions.js";
import { END, type Ranges } from "../ranges.js";

/**
 * An owner is an interface, a global, a namespace or a Node module. Its members are keyed `name`, `name_static`,
 * `name_event`, `new`, `name(option)`, `name(option.detail)`, `name[position parameter]` and `@@symbol`; the owner
 * itself is `""`. An element is an owner too, such as `<input>`, with the members `attribute` and `attribute=value`.
 */
export interface TableFile {
  readonly platforms: readonly string[];
  /** Each distinct set of versions, such as `5-7,16`. Empty for none, and null where there is no data. */
  readonly cells: readonly (string | null)[];
  /** Each distinct row, as the index of a cell for each platform. */
  readonly rows: readonly (readonly number[])[];
  /** The index of a row for each member. */
  readonly owners: Readonly<Record<string, Readonly<Record<string, number>>>>;
  /** For each owner and member that some version has only in part: indices of platforms, cells and notes. */
  readonly partial: Readonly<Record<string, Readonly<Record<string, readonly (readonly number[])[]>>>>;
  readonly notes: readonly string[];
  /** Globals that a page has and a worker does not. */
  readonly windowOnly: readonly string[];
  /** For each platform with a parent, its releases as `[the parent's equivalent, its own version]`, oldest first. */
  readonly releases: Readonly<Record<string, readonly (readonly [string, string])[]>>;
}

export interface PartialSupport {
  readonly platform: string;
  readonly versions: Ranges;
  /** The data's own words on what does not work. */
  readonly note: string;
}

export interface Support {
  /** The versions of a platform that have something, in whole or in part. Undefined if that is not known. */
  (platform: string): Ranges | undefined;
  readonly partial?: readonly PartialSupport[];
}

export const ITSELF = "";

export const elementOwner = (tag: string): string => `<${tag}>`;

/** The owner of the attributes that every element takes. */
export const ANY_ELEMENT = elementOwner("*");

/** `createElement("dialog")` succeeds even without HTMLDialogElement, so having an element does not prove its interface. */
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
  const { owners, rows, platforms, partial, notes } = table();
  if (!Object.hasOwn(owners, owner) || !Object.hasOwn(owners[owner], member)) return undefined;
  const row = rows[owners[owner][member]];
  const support: Support = (platform) => cellRanges(row[platforms.indexOf(platform)]);
  if (!Object.hasOwn(partial, owner) || !Object.hasOwn(partial[owner], member)) return support;
  const stretches = partial[owner][member].map(([column, cell, note]) => ({
    platform: platforms[column],
    versions: cellRanges(cell) as Ranges,
    note: notes[note],
  }));
  return Object.assign(support, { partial: stretches });
}
