export { conform } from "./conform.js";
export { type Conformance, conformanceFor, conformanceOf, conformers } from "./descriptions.js";
export { onImageLoad } from "./image-events.js";
export { conforms, witness, witnessFor } from "./lookups.js";
export { loadWitness } from "./shared/load-witness.js";
export { attachCache, shareCache, type ShareOptions } from "./shared/sharing.js";
export type { SharedStatistics } from "./state.js";
export { type CacheStatistics, cacheStatistics } from "./statistics.js";
export { verifyCache } from "./verify.js";
