import { sharedState } from "../images/registry.js";
import { builtInDomain } from "./platforms.js";
import { normalVersion } from "./versions.js";

/** The values of dynamic domains. One that was never set is off. */
export const dynamicDomains = (): Map<string, boolean | string> => sharedState("domains", () => new Map());

/** Called after each `setDomain`, so that answers which depend on a domain can be dropped. */
export const domainObservers = (): Set<() => void> => sharedState("domainObservers", () => new Set());

/** Turns a domain that the settings call `"dynamic"` on or off, or gives it a version, for this thread. */
export function setDomain(name: string, value: boolean | string): void {
  if (builtInDomain(name)) throw new TypeError(`setDomain: ${name} is built in, and cannot be set.`);
  const state = typeof value === "boolean" ? value : normalVersion(String(value));
  if (state === undefined)
    throw new TypeError(
      `setDomain: ${name} takes true, false or a version such as "3.1", not ${String(value)}.`,
    );
  dynamicDomains().set(name, state);
  for (const observer of domainObservers()) observer();
}
