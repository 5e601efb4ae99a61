// Hooks on another thread never see `require`, so there it is taught TypeScript in the old way.

import Module, { createRequire } from "node:module";
import { SOURCE_FILE } from "../source-kinds.js";

interface Internals {
  _resolveFilename(specifier: string, parent: { filename?: string } | undefined, ...rest: unknown[]): string;
}

interface CompilingModule {
  _compile(code: string, path: string): void;
}

const require = createRequire(import.meta.url);

/** Most programs never require TypeScript, and need not load the build on this thread. */
const loader = () => (require("./loader.js") as typeof import("./loader.js")).threadLoader();

export function hookRequire(): void {
  const internals = Module as unknown as Internals;
  const resolveFilename = internals._resolveFilename;
  internals._resolveFilename = (specifier, parent, ...rest) => {
    try {
      return resolveFilename.call(Module, specifier, parent, ...rest);
    } catch (failure) {
      const importer = parent?.filename ?? "";
      const isOwnPath =
        importer !== "" && specifier.startsWith(".") && !/[\\/]node_modules[\\/]/.test(importer);
      const mayBeSource = SOURCE_FILE.test(importer) || isOwnPath;
      const path = mayBeSource && loader().resolver.resolve(importer, specifier, ["node", "require"]);
      if (!path) throw failure;
      return path;
    }
  };
  const value = (module: CompilingModule, path: string) =>
    module._compile(loader().compile(path, "cjs"), path);
  // Node tries every extension that it can enumerate, and would then take `./x` for x.ts before x/index.js.
  for (const extension of [".ts", ".tsx", ".cts", ".mts"])
    Object.defineProperty(require.extensions, extension, { value, writable: true, configurable: true });
}
