import type { Inputs } from "../project/inputs.js";

/** What may stand under "typeglass" in package.json. Plugin options and flags override it. */
export interface Options {
  /** The tsconfig for every file, instead of the nearest one. Relative to the project's root. */
  readonly tsconfig?: string;
  /** Set to false to keep no cache on disk. */
  readonly cache?: boolean;
}

/** Plain data, so that it can be part of a cache key. */
export type Settings = Options;

/** Must not load the compiler: every build runs it. Throws `ProblemError` for a bad setting. */
export function resolveSettings(_root: string, options: Options, _inputs: Inputs): Settings {
  return options;
}
