export * from "./wrappers.js";
export { default as listOf, typeOfValue as renamed } from "./wrappers.js";
