// The platforms, and the rule that picks which entry of a list speaks for one. The build and the runtime share both.

import type { AvailabilityRecord } from "../format/availability.js";

export const ANY_DOMAIN = "*";
export const BASELINE = "baseline";
export const WORKER = "worker";

/** Each platform, with the one whose entries it uses when it has none. The names are MDN's, except `node`. */
export const PARENTS: Readonly<Record<string, string | null>> = {
  chrome: null,
  chrome_android: "chrome",
  edge: "chrome",
  opera: "chrome",
  opera_android: "chrome_android",
  samsunginternet_android: "chrome_android",
  webview_android: "chrome_android",
  oculus: "chrome_android",
  firefox: null,
  firefox_android: "firefox",
  safari: null,
  safari_ios: "safari",
  webview_ios: "safari_ios",
  ie: null,
  node: null,
  deno: null,
  bun: null,
};

const SPELLINGS: Readonly<Record<string, string>> = {
  nodejs: "node",
  "node.js": "node",
  ios: "safari_ios",
  ios_saf: "safari_ios",
  ios_safari: "safari_ios",
  chromium: "chrome",
  and_chr: "chrome_android",
  ff: "firefox",
  and_ff: "firefox_android",
  android: "webview_android",
  samsung: "samsunginternet_android",
  op_mob: "opera_android",
  explorer: "ie",
};

export const BASELINE_BROWSERS = [
  "chrome",
  "chrome_android",
  "edge",
  "firefox",
  "firefox_android",
  "safari",
  "safari_ios",
];

/** The first version of each of those browsers that has everything in a finished Baseline year. */
export const BASELINE_YEARS: Readonly<Record<string, string>> = {
  2015: "44 44 13 41 41 9 9",
  2016: "53 53 14 49 49 10 10",
  2017: "62 62 16 53 57 11 11",
  2018: "66 66 18 64 64 11.1 11.3",
  2019: "66 66 18 65 65 13 13",
  2020: "87 87 87 83 83 14 14",
  2021: "96 96 96 95 94 15.2 15.2",
  2022: "108 108 108 108 108 16 16",
  2023: "120 120 120 121 121 17.2 17.2",
  2024: "130 130 130 132 132 18.2 18.2",
  2025: "141 141 141 145 145 26.2 26.2",
};

export const isPlatform = (name: string): boolean => Object.hasOwn(PARENTS, name);

export const isBrowser = (platform: string): boolean => !/^(node|deno|bun)$/.test(platform);

/** Whether a domain's versions are those of platforms. The rest are switches or a project's own versions. */
export const namesPlatforms = (domain: string): boolean => domain === BASELINE || isPlatform(domain);

/** The built-in domain that a name spells, if any. */
export function builtInDomain(spelling: string): string | undefined {
  const name = spelling.toLowerCase().replace(/-/g, "_");
  if (Object.hasOwn(SPELLINGS, name)) return SPELLINGS[name];
  return namesPlatforms(name) || name === WORKER ? name : undefined;
}

/** The platform, then its parents. */
export function lineageOf(platform: string): string[] {
  const parent = PARENTS[platform];
  return parent ? [platform, ...lineageOf(parent)] : [platform];
}

export interface PlatformEntry {
  readonly record: AvailabilityRecord;
  /** The platform whose versions `record` is written in: the one asked about, or one of its parents. */
  readonly platform: string;
}

/** The platform's own entry, else its nearest parent's, else for a browser the `baseline` entry. */
export function entryFor(records: readonly AvailabilityRecord[], target: string): PlatformEntry | undefined {
  const lineage = lineageOf(target);
  for (const platform of lineage) {
    const record = records.find(({ domain }) => domain === platform);
    if (record) return { record, platform };
  }
  const record = records.find(({ domain }) => domain === BASELINE);
  if (!record || !isBrowser(target)) return undefined;
  const platform = lineage.find((name) => BASELINE_BROWSERS.includes(name));
  // Internet Explorer meets no Baseline year.
  if (!platform)
    return record.introduced ? { record: { ...record, unavailable: true }, platform: target } : undefined;
  const version = (year: string | undefined): string | undefined =>
    year && BASELINE_YEARS[year]?.split(" ")[BASELINE_BROWSERS.indexOf(platform)];
  const { introduced, deprecated, obsoleted } = record;
  return {
    platform,
    record: {
      ...record,
      introduced: version(introduced),
      deprecated: deprecated === true || version(deprecated),
      obsoleted: version(obsoleted),
    },
  };
}
