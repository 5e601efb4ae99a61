// Hooks on another thread never see `require`, so there it is taught TypeScript in the old way.

import Module, { createRequire, isBuiltin } from "node:module";
import { SOURCE_FILE } from "../source-kinds.js";

interface Internals {
  _resolveFilename(specifier: string, parent: { filename?: string } | undefined, ...rest: unknown[]): string;
}

const require = createRequire(import.meta.url);

/** Most programs never require TypeScript, and need not load the build on this thread. */
const loader = () => (require("./loader.js") as typeof import("./loader.js")).threadLoader();

export function hookRequire(): void {
  const internals = Module as unknown as Internals;
  const resolveFilename = internals._resolveFilename;
  internals._resolveFilename = (specifier, parent, ...rest) => {
    const importer = parent?.filename ?? "";
    const isOurs = SOURCE_FILE.test(importer) && !isBuiltin(specifier);
    return (
      (isOurs && loader().resolve(importer, specifier, ["node", "require"])) ||
      resolveFilename.call(Module, specifier, parent, ...rest)
    );
  };
  for (const extension of [".ts", ".tsx", ".cts", ".mts"]) {
    require.extensions[extension] = (module, path) =>
      (module as unknown as { _compile(code: string, path: string): void })._compile(
        loader().compile(path, "cjs"),
        path,
      );
  }
}
