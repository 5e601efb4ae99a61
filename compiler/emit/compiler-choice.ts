// Defaults and errors differ between versions of TypeScript, so a project is built with its own where that can be
// driven from JavaScript. TypeScript 7 cannot, and there, or with none installed, the carried compiler stands in.

import { createRequire } from "node:module";
import { attempt } from "../project/inputs.js";
import type { Compiler } from "./statement-order.js";

export interface ChosenCompiler {
  readonly compiler: Compiler;
  /** The carried one has no standard library on disk. */
  readonly isCarried: boolean;
}

export function compilerFor(tsconfig: string): ChosenCompiler {
  const require = createRequire(tsconfig);
  const version = attempt(() => (require("typescript/package.json") as { version: string }).version);
  if (/^[56]\./.test(version ?? "")) return { compiler: require("typescript") as Compiler, isCarried: false };
  const carried = createRequire(import.meta.url)("../typescript.js") as { ts: Compiler };
  return { compiler: carried.ts, isCarried: true };
}
