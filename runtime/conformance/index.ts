export { conform } from "./declaring/conform.js";
export { type Conformance, conformanceFor, conformanceOf, conformers } from "./asking/descriptions.js";
export { onImageLoad } from "../images/image-events.js";
export { conforms, witness, witnessFor } from "./asking/lookups.js";
export { loadWitness } from "./shared/load-witness.js";
export { attachCache, shareCache, type ShareOptions } from "./shared/sharing.js";
export type { SharedStatistics } from "./state.js";
export { type CacheStatistics, cacheStatistics } from "./cache/statistics.js";
export { verifyCache } from "./cache/verify.js";
