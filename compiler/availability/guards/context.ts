// What is known about the place where a piece of code runs. Guards and attributes only ever narrow it.

import { needsDomain } from "../../../runtime/availability/here.js";
import {
  ANY_DOMAIN,
  entryFor,
  isBrowser,
  namesPlatforms,
  WORKER,
} from "../../../runtime/availability/platforms.js";
import { versionNumber } from "../../../runtime/availability/versions.js";
import type { AvailabilityRecord } from "../../../runtime/format/availability.js";
import type { Flavor } from "../../settings/settings.js";
import type { Feature } from "../platform/feature.js";
import { versionOn } from "../platform/releases.js";
import { between, END, EVERYTHING, intersect, OFF, ON, type Ranges, subtract, unite } from "../ranges.js";

export interface Context {
  /** The code runs on one of these. None means that it never runs. */
  readonly platforms: ReadonlyMap<string, Ranges>;
  /** All of these hold at once: `worker`, and each domain of the project. */
  readonly domains: ReadonlyMap<string, Ranges>;
  /** Platform APIs that a test has found, by id. */
  readonly features: ReadonlyMap<string, Feature>;
  /** Declarations that a test has found. */
  readonly declarations: ReadonlySet<object>;
}

export const UNREACHABLE: Context = {
  platforms: new Map(),
  domains: new Map(),
  features: new Map(),
  declarations: new Set(),
};

export const isUnreachable = (context: Context): boolean => context.platforms.size === 0;

/** The platforms with an oldest version. Nothing is reported for the others, which are not targets. */
export const judgedPlatforms = (context: Context): [string, Ranges][] =>
  [...context.platforms].filter(([, ranges]) => ranges[0][0] > 0);

function rootContext(
  { targets, domains }: Flavor,
  worker: Ranges,
  rangesOf: (value: string) => Ranges,
): Context {
  const own = Object.entries(domains).map(([name, value]) => [name, rangesOf(value)] as const);
  return {
    ...UNREACHABLE,
    platforms: new Map([
      ...targets.open.map((name) => [name, ON] as const),
      ...Object.entries(targets.versions),
    ]),
    domains: new Map([[WORKER, targets.worker ? ON : worker], ...own]),
  };
}

/** For checking. A domain that is enabled here may be disabled in the next build, so its uses still need guards. */
export const checkingContext = (flavor: Flavor): Context =>
  rootContext(flavor, OFF, (value) => {
    if (/^\d/.test(value)) return between(versionNumber(value));
    return value === "always" ? ON : EVERYTHING;
  });

/** For folding: only what holds for every run of this build. */
export const buildContext = (flavor: Flavor): Context =>
  rootContext({ ...flavor, targets: { ...flavor.targets, worker: false } }, EVERYTHING, (value) => {
    if (/^\d/.test(value)) return between(versionNumber(value), versionNumber(value) + 1);
    if (value === "dynamic") return EVERYTHING;
    return value === "disabled" ? OFF : between(0, 1);
  });

function withRanges(context: Context, platforms: [string, Ranges][], domains: [string, Ranges][]): Context {
  const possible = platforms.filter(([, ranges]) => ranges.length > 0);
  if (possible.length === 0 || domains.some(([, ranges]) => ranges.length === 0)) return UNREACHABLE;
  return { ...context, platforms: new Map(possible), domains: new Map([...context.domains, ...domains]) };
}

export const withDomain = (context: Context, domain: string, ranges: Ranges): Context =>
  withRanges(context, [...context.platforms], [[domain, ranges]]);

export const inBrowsers = (context: Context): Context =>
  withRanges(
    context,
    [...context.platforms].filter(([name]) => isBrowser(name)),
    [],
  );

/** Where there is no `window`. Unless the code may be in a worker, that is a server, whether or not one is a target. */
export function outsidePages(context: Context): Context {
  if (isUnreachable(context) || mayBeInWorker(context)) return context;
  const servers = [...context.platforms].filter(([name]) => !isBrowser(name));
  return { ...context, platforms: new Map(servers.length > 0 ? servers : [["node", ON]]) };
}

const mayBeInWorker = ({ domains }: Context): boolean => intersect(domains.get(WORKER) ?? OFF, ON).length > 0;

/** What a list says about one platform or domain, in that one's own versions. */
export interface Terms {
  readonly record: AvailabilityRecord;
  readonly introduced: number;
  readonly deprecated: number;
  readonly obsoleted: number;
}

function termsOf(record: AvailabilityRecord, always: number, convert: (version: number) => number): Terms {
  const at = (version: string | undefined, otherwise: number): number =>
    version ? convert(versionNumber(version)) : otherwise;
  return {
    record,
    introduced: at(record.introduced, always),
    deprecated: record.deprecated === true ? always : at(record.deprecated, END),
    obsoleted: at(record.obsoleted, END),
  };
}

export function platformTerms(records: readonly AvailabilityRecord[], platform: string): Terms | undefined {
  const entry = entryFor(records, platform);
  return entry && termsOf(entry.record, 0, (version) => versionOn(platform, entry.platform, version));
}

export const domainTerms = (record: AvailabilityRecord): Terms =>
  termsOf(record, needsDomain(record) ? 0 : -1, (version) => version);

export const domainRecords = (records: readonly AvailabilityRecord[]): AvailabilityRecord[] =>
  records.filter(({ domain }) => domain !== ANY_DOMAIN && !namesPlatforms(domain));

function allowedOn(records: readonly AvailabilityRecord[], platform: string): Ranges {
  const terms = platformTerms(records, platform);
  if (!terms) return ON;
  return terms.record.unavailable ? [] : between(terms.introduced, terms.obsoleted);
}

function allowedIn(record: AvailabilityRecord): Ranges {
  const { introduced, obsoleted } = domainTerms(record);
  return record.unavailable ? OFF : between(introduced, obsoleted);
}

/** Inside a declaration with these attributes, or where a guard with this list is true. */
export function narrowed(context: Context, records: readonly AvailabilityRecord[]): Context {
  if (records.length === 0) return context;
  if (records.some(({ domain, unavailable }) => domain === ANY_DOMAIN && unavailable)) return UNREACHABLE;
  return withRanges(
    context,
    [...context.platforms].map(([name, ranges]) => [name, intersect(ranges, allowedOn(records, name))]),
    domainRecords(records).map((record) => [
      record.domain,
      intersect(possibleIn(context, record.domain), allowedIn(record)),
    ]),
  );
}

/** Code that asks about `worker` is shared between threads, whatever the targets say. */
const possibleIn = (context: Context, domain: string): Ranges =>
  domain === WORKER ? EVERYTHING : (context.domains.get(domain) ?? EVERYTHING);

/** Where a guard with this list is false: the platform is too old, or any one domain is not as listed. */
export function excluded(context: Context, records: readonly AvailabilityRecord[]): Context {
  const tooOld = withRanges(
    context,
    [...context.platforms].map(([name, ranges]) => [name, subtract(ranges, allowedOn(records, name))]),
    [],
  );
  return domainRecords(records)
    .map((record) =>
      withDomain(context, record.domain, subtract(possibleIn(context, record.domain), allowedIn(record))),
    )
    .reduce(either, tooOld);
}

export interface Shortfall {
  /** A platform, or `worker`. */
  readonly platform: string;
  readonly possible: Ranges;
  readonly missing: Ranges;
  readonly supported: Ranges;
}

/** Where, in a context, a platform API may be missing. */
export function shortfalls(feature: Feature, context: Context): Shortfall[] {
  const { id, provenBy } = feature;
  if (
    context.features.has(id) ||
    (provenBy && [...context.features.keys()].some((each) => provenBy.test(each)))
  )
    return [];
  const platforms = judgedPlatforms(context);
  if (feature.isWindowOnly && mayBeInWorker(context) && platforms.some(([name]) => isBrowser(name)))
    return [{ platform: WORKER, possible: ON, missing: ON, supported: [] }];
  const within = feature.module && !context.features.has(feature.module.id) ? undefined : feature.within;
  return platforms.flatMap(([platform, possible]) => {
    const supported = feature.support(platform);
    const missing = supported ? subtract(intersect(possible, within?.(platform) ?? ON), supported) : [];
    return supported && missing.length > 0 ? [{ platform, possible, missing, supported }] : [];
  });
}

/** What is still known where two paths meet. */
export function either(a: Context, b: Context): Context {
  if (a === b || isUnreachable(b)) return a;
  if (isUnreachable(a)) return b;
  const united = (x: ReadonlyMap<string, Ranges>, y: ReadonlyMap<string, Ranges>): Map<string, Ranges> =>
    new Map([...x.keys(), ...y.keys()].map((name) => [name, unite(x.get(name) ?? [], y.get(name) ?? [])]));
  const holdsInBoth = ([, feature]: [string, Feature]): boolean =>
    shortfalls(feature, a).length + shortfalls(feature, b).length === 0;
  return {
    platforms: united(a.platforms, b.platforms),
    domains: united(a.domains, b.domains),
    features: new Map([...a.features, ...b.features].filter(holdsInBoth)),
    declarations: new Set([...a.declarations].filter((each) => b.declarations.has(each))),
  };
}
