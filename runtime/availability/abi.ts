export { isAvailableHere } from "./here.js";
export { hasPath, ifMissing, weakModule } from "./weak-linking.js";
