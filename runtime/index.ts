export * from "./availability/index.js";
export * from "./conformance/index.js";
export * from "./layout/index.js";
