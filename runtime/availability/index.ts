export type { AvailabilityRecord } from "../format/availability.js";
export { setDomain } from "./domains.js";
export { available, hasSymbol } from "./guards.js";
