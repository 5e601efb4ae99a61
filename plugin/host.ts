import type { Alias } from "../compiler/project/aliases.js";

/** What an adapter knows about its tool. All of it is part of the cache's key. */
export interface Host {
  readonly root: string;
  /**
   * Where generated code goes: in modules that files share, so that a bundle holds each type once; in one module
   * for each file, where every module costs a request; or in the file itself, where imports are not followed.
   */
  readonly linking: "shared" | "per-file" | "inline";
  /** The adapter serves generated modules from `Session.load`. Otherwise they are written to disk. */
  readonly hasVirtualModules?: boolean;
  /** The tool has already followed the links in every path that it gives. */
  readonly hasRealPaths?: boolean;
  /** Modules may be replaced while the program runs. */
  readonly isHot?: boolean;
  /** An expression, as long as `IMAGE_URL`, for the URL of the chunk that it ends up in. */
  readonly imageUrl?: string;
  readonly aliases?: readonly Alias[];
  /**
   * Where the availability check runs for a file whose code it cannot change. A dev server leaves that to a second
   * session, which does nothing else.
   */
  readonly findings?: "inline" | "elsewhere" | "only";
}

export const IMPORT_META_URL = "import.meta.url ";
