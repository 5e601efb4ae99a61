import { domainObservers } from "../../availability/domains.js";
import { isAvailableHere } from "../../availability/here.js";
import { addressesIn, recordAt } from "../resolving/records.js";
import { noteChange } from "./registration.js";
import type { ConformanceModule } from "../state.js";

/** Emitted only for a module that has availability attributes on its records, so no other app carries this. */
export function honourAvailability(module: ConformanceModule): ConformanceModule {
  module.isAvailable = isAvailableHere;
  const observer = (): void => {
    if (module.withdrawn && module.section.load?.status !== "loading") domainObservers().delete(observer);
    else if (module.indexed) {
      for (const { site, availability } of addressesIn(module).map(recordAt)) {
        if (availability) noteChange(module, site);
      }
    }
  };
  domainObservers().add((module.domainObserver = observer));
  return module;
}
