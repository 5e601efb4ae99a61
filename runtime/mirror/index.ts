export { caseOf } from "./case-of.js";
export { dump, type DumpOptions } from "./dump.js";
export type { KeyPath, KeyPaths, WritableKeyPath } from "./key-path-types.js";
export { keyPaths } from "./key-paths.js";
export { type Mirror, mirror, type MirrorChild, type MirrorGetter } from "./mirror.js";
export { customMirror } from "./parts.js";
