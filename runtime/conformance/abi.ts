export { provideClass, provideWitness, registerConformances, withdrawConformances } from "./registration.js";
