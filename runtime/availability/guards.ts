import type { AvailabilityRecord } from "../format/availability.js";
import { dynamicDomains } from "./domains.js";
import { isAvailableHere } from "./here.js";
import { ANY_DOMAIN, BASELINE, BASELINE_YEARS, builtInDomain, namesPlatforms } from "./platforms.js";
import { normalVersion } from "./versions.js";

function recordOf(item: string): AvailabilityRecord {
  const [name, written, ...rest] = item.split(/\s+/);
  const domain = builtInDomain(name) ?? (dynamicDomains().has(name) ? name : undefined);
  if (!domain)
    throw new TypeError(
      `available: "${name}" is neither a platform nor a domain given to setDomain. ` +
        "Macros and the domains in package.json need a build step: add a typeglass plugin, or use `typeglass run`.",
    );
  if (written === undefined && !namesPlatforms(domain)) return { domain };
  const introduced = rest.length === 0 && normalVersion(written ?? "");
  if (!introduced)
    throw new TypeError(`available: "${item}" needs a version, as in "node 22" or "baseline 2023".`);
  if (domain === BASELINE && !BASELINE_YEARS[introduced]) {
    const years = Object.keys(BASELINE_YEARS);
    throw new TypeError(`available: "${item}" needs a year from ${years[0]} to ${years.at(-1)}.`);
  }
  return { domain, introduced };
}

/**
 * Whether this is at least the listed version of its platform, and every other listed domain is on. True on a platform
 * that is not listed. The build checks the guarded code against the list, and folds a call that the targets decide.
 */
export function available(list: string): boolean {
  if (typeof list !== "string")
    throw new TypeError(`available: expected a list such as "node 22, safari 17", not ${typeof list}.`);
  const items = list.split(",").map((item) => item.trim());
  return isAvailableHere(items.filter((item) => item !== ANY_DOMAIN).map(recordOf));
}

/** Whether a weakly linked import, or a member that a platform may lack, is there. */
export function hasSymbol(symbol: unknown): boolean {
  return symbol !== undefined;
}
