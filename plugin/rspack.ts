import type { RspackPluginInstance } from "@rspack/core";
import type { Options } from "../compiler/settings/settings.js";
import { applyToCompiler } from "./adapters/webpack-plugin.js";

export type { Options };

/** The plugin for Rspack. Its options override the settings in package.json. */
export default function typeglass(options: Options = {}): RspackPluginInstance {
  return { apply: (compiler) => applyToCompiler(options, compiler) };
}
