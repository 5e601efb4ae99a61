import type { AvailabilityRecord } from "../format/availability.js";
import { dynamicDomains } from "./domains.js";
import { currentHosts, type Host, isInWorker } from "./host.js";
import { ANY_DOMAIN, entryFor, namesPlatforms, WORKER } from "./platforms.js";
import { versionNumber } from "./versions.js";

/** A version that is not known is older than any that a record names, so that guards take their fallback. */
function admits({ introduced, obsoleted, unavailable }: AvailabilityRecord, version = "0"): boolean {
  const number = versionNumber(version);
  return (
    !unavailable &&
    !(introduced && number < versionNumber(introduced)) &&
    !(obsoleted && number >= versionNumber(obsoleted))
  );
}

function domainAdmits(record: AvailabilityRecord): boolean {
  const { domain, unavailable, fixed } = record;
  if (domain === ANY_DOMAIN) return !unavailable;
  const state = domain === WORKER ? isInWorker() : (fixed ?? dynamicDomains().get(domain));
  if (!state) return !needsDomain(record);
  return admits(record, state === true ? "0" : state);
}

/** Whether a record of a switch asks for it to be on. One that only takes away, or only warns, does not. */
export const needsDomain = ({
  introduced,
  deprecated,
  obsoleted,
  unavailable,
}: AvailabilityRecord): boolean => !unavailable && (!!introduced || !(deprecated || obsoleted));

export function isAvailableOn(records: readonly AvailabilityRecord[], ...hosts: readonly Host[]): boolean {
  const hostAdmits = ({ platform, versions }: Host): boolean => {
    const entry = entryFor(records, platform);
    return !entry || admits(entry.record, versions[entry.platform]);
  };
  return (
    hosts.every(hostAdmits) &&
    records.every((record) => namesPlatforms(record.domain) || domainAdmits(record))
  );
}

/** Whether what these records describe may be used now. `setDomain` can change the answer. */
export function isAvailableHere(records: readonly AvailabilityRecord[]): boolean {
  return isAvailableOn(records, ...currentHosts());
}
