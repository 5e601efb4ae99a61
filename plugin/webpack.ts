import type { WebpackPluginInstance } from "webpack";
import type { Options } from "../compiler/settings/settings.js";
import { applyToCompiler } from "./adapters/webpack-plugin.js";

export type { Options };

/** The plugin for webpack. Its options override the settings in package.json. */
export default function typeglass(options: Options = {}): WebpackPluginInstance {
  return { apply: (compiler) => applyToCompiler(options, compiler) };
}
