export { isAvailableHere } from "./here.js";
export { weakModule } from "./weak-module.js";
