export { honourAvailability } from "./declaring/availability.js";
export {
  provideClass,
  provideWitness,
  registerConformances,
  withdrawConformances,
} from "./declaring/registration.js";
