// Adds `typeglass/loader` to both of Next.js's bundlers.

import { fileURLToPath } from "node:url";
import type { Options } from "../compiler/settings/settings.js";
import { SOURCE_FILE } from "./source-kinds.js";

export type { Options };

const LOADER = fileURLToPath(new URL("loader.js", import.meta.url));
const GLOB = "*.{ts,tsx,mts,cts}";

interface WebpackConfig {
  module: { rules: unknown[] };
}

/** As much of Next.js's configuration as is changed here. */
interface NextConfig {
  readonly turbopack?: { readonly rules?: Readonly<Record<string, unknown>> };
  readonly webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

function withLoader(config: NextConfig, options: Options): NextConfig {
  // Turbopack refuses options that do not survive JSON, such as one that is undefined.
  const loader = { loader: LOADER, options: JSON.parse(JSON.stringify(options)) as Options };
  const { [GLOB]: existing, ...others } = config.turbopack?.rules ?? {};
  const rule = { loaders: [loader] };
  return {
    ...config,
    turbopack: {
      ...config.turbopack,
      rules: { [GLOB]: existing ? [rule, existing].flat() : rule, ...others },
    },
    webpack(given, context) {
      const result = config.webpack ? config.webpack(given, context) : given;
      result.module.rules.push({ test: SOURCE_FILE, enforce: "pre", use: [loader] });
      return result;
    },
  };
}

/** Takes what next.config may export: an object, a promise of one, or a function that gives either. */
export default function withTypeglass<Config extends object>(
  nextConfig?: Config,
  options: Options = {},
): Config {
  const wrap = (given: object): object => {
    if (typeof given === "function") return async (...context: unknown[]) => wrap(await given(...context));
    return given instanceof Promise ? given.then(wrap) : withLoader(given, options);
  };
  return wrap(nextConfig ?? {}) as Config;
}
