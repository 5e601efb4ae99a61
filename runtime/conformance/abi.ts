export { findConformers } from "./asking/descriptions.js";
export { findWitness } from "./asking/lookups.js";
export { honourAvailability } from "./declaring/availability.js";
export {
  provideClass,
  provideWitness,
  registerConformances,
  withdrawConformances,
} from "./declaring/registration.js";
