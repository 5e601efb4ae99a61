// A plugin for Rollup or Rolldown.

import type { Alias } from "../../compiler/project/aliases.js";
import type { Options } from "../../compiler/settings/settings.js";
import type { ParsedModule } from "../protocols/standalone-chunks.js";
import { Session } from "../session.js";
import { sidecarHooks } from "../sidecar/rollup.js";
import { type Context, PENDING_URL, RollupHooks } from "./rollup-hooks.js";

interface OutputOptions {
  readonly format?: string;
  readonly file?: string;
  readonly inlineDynamicImports?: boolean;
  readonly codeSplitting?: unknown;
}

export const OWN_IMPORT = /^typeglass(-module:|\/abi$)/;
export const VIRTUAL_ID = /typeglass-module:/;
export const POSSIBLE_SOURCE = /\.([cm]?ts|tsx|vue|svelte)($|\?)/;

export const isSplit = ({
  format = "es",
  file,
  inlineDynamicImports,
  codeSplitting,
}: OutputOptions): boolean =>
  /^(es|esm|module)$/.test(format) && !file && !inlineDynamicImports && codeSplitting !== false;

export const createBundleHooks = (options: Options, root: string, aliases: readonly Alias[]): RollupHooks =>
  new RollupHooks(
    new Session(options, {
      root,
      aliases,
      linking: "shared",
      hasVirtualModules: true,
      imageUrl: PENDING_URL,
    }),
  );

/** The outputs that a configuration names. A build that is driven through the API names none until it is done. */
export const outputsIn = (input: object): OutputOptions[] =>
  [(input as { output?: OutputOptions }).output ?? []].flat();

/** The hooks that need nothing from the adapter but its `RollupHooks`. */
export function bundlePlugin(hooks: () => RollupHooks) {
  return {
    name: "typeglass",
    resolveId: {
      order: "pre" as const,
      filter: { id: OWN_IMPORT },
      handler(this: Context, id: string, importer: string | undefined) {
        return hooks().resolveId(this, id, importer);
      },
    },
    load: { filter: { id: VIRTUAL_ID }, handler: (id: string) => hooks().load(id) },
    transform: {
      // Later plugins see the code only after its types have been stripped.
      order: "pre" as const,
      filter: { id: POSSIBLE_SOURCE },
      handler(this: Context, text: string, id: string) {
        return hooks().transform(this, text, id);
      },
    },
    moduleParsed(this: Context, module: ParsedModule) {
      hooks().moduleParsed(this, module);
    },
    buildEnd(this: Context, failure?: Error) {
      hooks().buildEnd(this, failure);
    },
    renderChunk: {
      order: "pre" as const,
      handler: (code: string, _chunk: unknown, { format }: { format: string }) =>
        hooks().renderChunk(code, format),
    },
    ...sidecarHooks(() => hooks().session),
    closeWatcher: () => hooks().close(),
  };
}
