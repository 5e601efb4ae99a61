import type { Declaration } from "../../runtime/format/records.js";
import type { ts } from "../typescript.js";
import type { Inputs } from "./inputs.js";

/** The `file` that a declaration is known by. A library's .d.ts must give the name that its source had. */
export function publishedFileName(_file: ts.SourceFile, declaration: Declaration, _inputs: Inputs): string {
  return declaration.file;
}
