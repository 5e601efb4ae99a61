// Phrases that the terminal, the page and messages share.

import type { AvailabilityRecord } from "../runtime/format/availability.js";
import type { Constraints } from "../runtime/format/constraints.js";
import type { Annotations } from "../runtime/format/records.js";
import type { AmbiguousReport, UnmatchedReport } from "./heap/heap-report.js";
import type { TaskReport, TreeLine } from "./tasks/tasks-report.js";

export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${grouped(count)} ${count === 1 ? one : many}`;

export function byteSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  if (bytes >= 999_950_000) return `${(bytes / 1e9).toFixed(1)} GB`;
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** A change, such as `+1.2 kB`. Empty for none. */
export const signed = (change: number, print: (size: number) => string): string =>
  change === 0 ? "" : (change > 0 ? "+" : "-") + print(Math.abs(change));

export const shortened = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

/** The first few of a list that may be long. */
export function someOf(items: readonly string[], most = 5): string {
  const rest = items.length > most ? ` and ${grouped(items.length - most)} more` : "";
  return items.slice(0, most).join(", ") + rest;
}

/** In the syntax of the tag, less `@available`. */
export function printAvailability(record: AvailabilityRecord): string {
  const { domain, introduced, deprecated, obsoleted, unavailable, renamed, message } = record;
  const details = [
    unavailable && "unavailable",
    deprecated && (deprecated === true ? "deprecated" : `deprecated: ${deprecated}`),
    obsoleted && `obsoleted: ${obsoleted}`,
    renamed && `renamed: ${renamed}`,
    message && `message: ${JSON.stringify(message)}`,
  ].filter(Boolean);
  if (details.length === 0) return introduced ? `${domain} ${introduced}` : domain;
  return [domain, ...(introduced ? [`introduced: ${introduced}`] : []), ...details].join(", ");
}

/** A member has its owner's attributes too. These are the ones that it adds. */
export function ownAvailability(member: Annotations, owner: Annotations): AvailabilityRecord[] {
  const inherited = new Set(owner.availability?.map(printAvailability));
  return (member.availability ?? []).filter((record) => !inherited.has(printAvailability(record)));
}

export const printConstraints = (constraints: Constraints = []): string =>
  constraints.map(({ name, limit }) => (limit === true ? `@${name}` : `@${name} ${limit}`)).join(" ");

/** What the status of a cached answer means. */
export const STATUS_NOTES = {
  current: "",
  unchecked: "not checked since the last load",
  stale: "out of date",
} as const;

const placeLabel = (usedIn: string): string =>
  usedIn.length > 50 ? usedIn.replace(/\..*(?=\.)/s, "…") : usedIn;

/** An anonymous type is best known by where it is used. */
export const typeLabel = ({ name, usedIn }: { name: string; usedIn?: string }): string =>
  usedIn ? `${placeLabel(usedIn)}: ${shortened(name, 40)}` : shortened(name, 80);

export function choiceLabel({ candidates }: AmbiguousReport): string {
  const rest = candidates.length > 4 ? [`${grouped(candidates.length - 4)} more`] : [];
  return [
    ...candidates.slice(0, 4).map((each) => (each.usedIn ? placeLabel(each.usedIn) : typeLabel(each))),
    ...rest,
  ].join(" or ");
}

export const unmatchedLabel = ({ kind, name }: UnmatchedReport): string =>
  kind === "class" ? `class ${name}` : kind === "engine" ? `(${name})` : name;

/** What there is to say about a line of the task trees, after its function and position. */
export const remarksOn = ({ recursion, ends, shared }: TreeLine, { kind, through }: TaskReport): string[] =>
  [
    kind !== "async" && kind,
    recursion && `${grouped(recursion)} levels of recursion`,
    shared && "awaited by several",
    ends === "cycle" && "deadlock: this task is listed above",
    ends === "repeat" && "as listed before",
    !ends && through && `waits through ${through.join(", ")}`,
  ].filter((remark) => typeof remark === "string");
