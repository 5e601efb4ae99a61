import type { Plugin } from "rolldown";
import type { Options } from "../compiler/settings/settings.js";
import { aliasesOf } from "./adapters/alias-tables.js";
import { bundlePlugin, createBundleHooks, isSplit, outputsIn } from "./adapters/bundle-plugin.js";
import type { RollupHooks } from "./adapters/rollup-hooks.js";

export type { Options };

/** The plugin for Rolldown. Its options override the settings in package.json. */
export default function typeglass(options: Options = {}): Plugin {
  let hooks: RollupHooks;
  let hasChunks = false;
  return {
    ...bundlePlugin(() => hooks),
    options(input) {
      const tsconfig = typeof input.tsconfig === "string" ? { tsconfig: input.tsconfig } : {};
      hooks ??= createBundleHooks(
        { ...tsconfig, ...options },
        input.cwd ?? process.cwd(),
        aliasesOf(input.resolve?.alias),
      );
      hasChunks = outputsIn(input).every(isSplit);
    },
    buildStart: () => hooks.buildStart(hasChunks),
  };
}
