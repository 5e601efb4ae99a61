// Phrases that the terminal, the page and messages share.

import type { AvailabilityRecord } from "../runtime/format/availability.js";
import type { Constraints } from "../runtime/format/constraints.js";
import type { Annotations } from "../runtime/format/records.js";

export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${grouped(count)} ${count === 1 ? one : many}`;

export function byteSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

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
