// The build step with no bundler around it, for composing with other plugins or for a tool that has no adapter.

import { resolve } from "node:path";
import { COMPONENT_FILE } from "../compiler/project/components.js";
import type { Options } from "../compiler/settings/settings.js";
import { describeAll, errorFor, errorsAmong, warningsAmong } from "./adapters/report.js";
import { filesRead } from "./adapters/watch-list.js";
import { withInlineMap } from "./inline-map.js";
import { Session } from "./session.js";
import { writeSidecar } from "./sidecar/write.js";

export interface TransformerOptions extends Options {
  /** The project's folder. The default is the current one. */
  readonly root?: string;
}

export interface Transformed {
  /** Still TypeScript. If anything changed, it ends in an inline source map, unless it is a Vue or Svelte file. */
  readonly code: string;
  /** The source map as JSON, if anything changed. */
  readonly map?: string;
  /** Each as text with a code frame. */
  readonly warnings: readonly string[];
}

export interface Transformer {
  /**
   * `path` is where the text came from: absolute, or relative to `root`. Throws one error that lists every fault of
   * the file.
   */
  transform(text: string, path: string): Transformed;
  /** Call it before each build but the first, to take in what has changed on disk. */
  refresh(): void;
  /** Every file that has been read so far. A change to any of them calls for another build. */
  watchFiles(): string[];
  /** Call it after each build. It writes the cache, and throws if files conflict with one another. */
  finish(): void;
  /**
   * With the setting `sidecar`, call it for each script that the build has written. `sources` are the files that went
   * into it; the default is all that were transformed. Paths are absolute, or relative to `root`.
   */
  writeSidecar(script: string, sources?: readonly string[]): void;
}

/** The build step with no bundler around it. Keep one for as long as the tool runs. */
export function createTransformer({
  root = process.cwd(),
  ...options
}: TransformerOptions = {}): Transformer {
  const session = new Session(options, { root, linking: "shared" });
  return {
    transform(text, path) {
      const { output, diagnostics = [] } = session.transform(resolve(session.root, path), text) ?? {};
      const errors = errorsAmong(diagnostics);
      if (errors.length > 0) throw errorFor(errors, session.root);
      const warnings = warningsAmong(diagnostics).map((each) => describeAll([each], session.root));
      if (!output) return { code: text, warnings };
      // In a component, a comment at the end would be part of the page.
      return {
        code: COMPONENT_FILE.test(path) ? output.code : withInlineMap(output),
        map: output.map,
        warnings,
      };
    },
    refresh: () => session.begin(),
    watchFiles: () => filesRead(session),
    writeSidecar(script, sources) {
      const absolute = (path: string): string => resolve(session.root, path);
      writeSidecar(session, absolute(script), sources?.map(absolute));
    },
    finish() {
      session.save();
      const errors = errorsAmong(session.judge());
      if (errors.length > 0) throw errorFor(errors, session.root);
    },
  };
}
