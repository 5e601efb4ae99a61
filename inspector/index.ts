export { openFiles } from "./files/file-reader.js";
export { InspectorError, type Problem, type ProblemCode } from "./problem.js";
export type { Reader, Reading, StoredImage, StoredSection } from "./reader.js";
export { dump, type DumpOptions, listImages } from "./reports/dump.js";
export type * from "./reports/report.js";
export { demangleText } from "./demangle-text.js";
export { project, type Projection, type ProjectOptions } from "./values/project.js";
export type { ValueReport } from "./values/value-report.js";
