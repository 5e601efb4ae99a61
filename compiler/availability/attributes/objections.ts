// Judges a declaration's attributes in a context, and puts the result into words.

import { ANY_DOMAIN, WORKER } from "../../../runtime/availability/platforms.js";
import { versionText } from "../../../runtime/availability/versions.js";
import type { AvailabilityRecord } from "../../../runtime/format/availability.js";
import {
  type Context,
  domainRecords,
  domainTerms,
  isUnreachable,
  judgedPlatforms,
  platformTerms,
  type Terms,
} from "../guards/context.js";
import { EVERYTHING, ON, type Ranges } from "../ranges.js";

/** Gravest first. */
const KINDS = ["unavailable", "obsoleted", "notYetAvailable", "deprecated"] as const;
export type ObjectionKind = (typeof KINDS)[number];

export interface Objection {
  readonly kind: ObjectionKind;
  /** The platform or domain that objects. */
  readonly domain: string;
  readonly record: AvailabilityRecord;
  /** The version from which it holds, or for `notYetAvailable` until which. Zero or less for every version. */
  readonly version: number;
  readonly oldest: number;
}

function objectionsOf(domain: string, possible: Ranges, terms: Terms | undefined): Objection[] {
  if (!terms) return [];
  const [[oldest]] = possible;
  const { record, introduced, deprecated, obsoleted } = terms;
  const objection = (kind: ObjectionKind, version: number) => [{ kind, domain, record, version, oldest }];
  if (record.unavailable) return possible.some(([, to]) => to > 0) ? objection("unavailable", 0) : [];
  if (oldest >= obsoleted) return objection("obsoleted", obsoleted);
  if (oldest < introduced) return objection("notYetAvailable", introduced);
  const isOff = possible.every(([, to]) => to <= 0);
  return oldest >= deprecated && !isOff ? objection("deprecated", deprecated) : [];
}

export function objections(records: readonly AvailabilityRecord[], context: Context): Objection[] {
  if (records.length === 0 || isUnreachable(context)) return [];
  const everywhere = records.find(({ domain }) => domain === ANY_DOMAIN);
  return [
    ...objectionsOf(ANY_DOMAIN, ON, everywhere && domainTerms(everywhere)),
    ...judgedPlatforms(context).flatMap(([name, ranges]) =>
      objectionsOf(name, ranges, platformTerms(records, name)),
    ),
    ...domainRecords(records).flatMap((record) =>
      objectionsOf(record.domain, context.domains.get(record.domain) ?? EVERYTHING, domainTerms(record)),
    ),
  ];
}

/** Those of the gravest kind, one for each domain. */
export function gravest<Found extends Objection>(all: readonly Found[]): Found[] {
  const kind = KINDS.find((each) => all.some((objection) => objection.kind === each));
  const sorted = all
    .filter((objection) => objection.kind === kind)
    .sort((a, b) => a.version - b.version || b.oldest - a.oldest);
  return [...new Map(sorted.map((objection) => [objection.domain, objection])).values()].sort((a, b) =>
    a.domain < b.domain ? -1 : 1,
  );
}

const named = (domain: string, version: number): string =>
  version > 0 ? `${domain} ${versionText(version)}` : domain;

/** The list that a guard or an attribute needs, in the terms that the declaration used. */
export const neededList = (found: readonly Objection[]): string =>
  [...new Set(found.map(({ record }) => [record.domain, record.introduced ?? []].flat().join(" ")))].join(
    ", ",
  );

/** Follows the declaration's name in a sentence. `found` is of one kind. */
export function reasonText(found: readonly Objection[]): string {
  const [{ kind, record }] = found;
  const specific = found.some(({ domain }) => domain === ANY_DOMAIN) ? [] : found;
  const where = specific.map(({ domain, version }) => named(domain, version)).join(", ");
  const oldest = found
    .map(({ domain, oldest }) => {
      if (oldest > 0) return `on ${named(domain, oldest)}`;
      return domain === WORKER ? "outside a worker" : `with ${domain} off`;
    })
    .join(", ")
    .replace(/(?<=^on .*), on /g, ", ");
  const reason = {
    unavailable: `is unavailable${where && ` in ${where}`}`,
    obsoleted: `was obsoleted in ${where}, and this code runs ${oldest} or later`,
    notYetAvailable: `needs ${where}, but this code may run ${oldest}`,
    deprecated: `is deprecated${where && ` in ${where}`}`,
  }[kind];
  return `${reason}${record.renamed ? `; it is now ${record.renamed}` : ""}${record.message ? `: ${record.message}` : ""}`;
}
