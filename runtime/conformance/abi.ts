export { honourAvailability } from "./availability.js";
export { provideClass, provideWitness, registerConformances, withdrawConformances } from "./registration.js";
