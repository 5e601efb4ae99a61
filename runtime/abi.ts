// What emitted code calls. Published bundles import these by name, so each keeps its name and its meaning.
export * from "./availability/abi.js";
export * from "./conformance/abi.js";
export * from "./layout/abi.js";
export { bindValue, boundValue, globalValue, isInstance } from "./images/bound-values.js";
export { nodeAt, registerSection } from "./images/sections.js";
