import type { Plugin, ResolvedConfig } from "vite";
import type { Options } from "../compiler/settings/settings.js";
import { ABI_SPECIFIER } from "../emitters/linker.js";
import { bundlePlugin, createBundleHooks, isSplit } from "./adapters/bundle-plugin.js";
import { DevServer } from "./adapters/dev-server.js";
import { errorsAmong } from "./adapters/report.js";
import { RollupHooks, sourceOf } from "./adapters/rollup-hooks.js";
import { IMPORT_META_URL } from "./host.js";
import { Session } from "./session.js";

export type { Options };

interface VitestContext {
  defineCacheKeyGenerator?(
    generator: (module: { id: string; sourceCode: string }) => false | undefined,
  ): void;
  experimental_defineCacheKeyGenerator?: VitestContext["defineCacheKeyGenerator"];
}

function hasChunks({ command, build, worker, isWorker }: ResolvedConfig): boolean {
  if (command === "serve") return false;
  const formats = isWorker ? [worker.format] : build.lib ? (build.lib.formats ?? ["umd"]) : [];
  return [...[build.rollupOptions.output ?? []].flat(), ...formats.map((format) => ({ format }))].every(
    isSplit,
  );
}

function createHooks(options: Options, { command, root, resolve }: ResolvedConfig): RollupHooks {
  const aliases = resolve.alias.map(({ find, replacement }) => ({ find, replacement }));
  if (command === "build") return createBundleHooks(options, root, aliases);
  const host = {
    root,
    aliases,
    linking: "per-file",
    hasVirtualModules: true,
    isHot: true,
    imageUrl: IMPORT_META_URL,
  } as const;
  return new RollupHooks(new Session(options, host));
}

export default function typeglass(options: Options = {}): Plugin {
  let config: ResolvedConfig;
  let hooks: RollupHooks;
  let devServer: DevServer | undefined;
  const common = bundlePlugin(() => hooks);

  const plugin: Plugin = {
    ...common,
    enforce: "pre",

    config: () => ({
      // Vite's first scan cannot see the imports that a transform adds, and would reload the page on meeting them.
      optimizeDeps: { include: ["typeglass", ABI_SPECIFIER] },
      worker: { plugins: () => [typeglass(options)] },
    }),

    configResolved(resolved) {
      config = resolved;
      hooks = createHooks(options, config);
    },

    configureServer(server) {
      devServer = new DevServer(hooks.session, server);
    },

    buildStart() {
      if (!devServer) hooks.buildStart(hasChunks(config));
    },

    watchChange: () => devServer?.afterChange(),

    transform: {
      ...common.transform,
      async handler(text, id) {
        const path = sourceOf(id);
        if (!path) return null;
        if (!devServer) return hooks.transform(this, text, id);
        // The file was saved, and the watcher has yet to say so.
        if (text.replace(/^\uFEFF/, "") !== hooks.session.savedText(path)) await devServer.afterChange();
        const result = await hooks.rewrite(this, path, text);
        devServer.afterTransform();
        const errors = errorsAmong(result?.diagnostics ?? []);
        return errors.length > 0 ? hooks.fail(this, errors) : result?.output;
      },
    },

    buildEnd(failure) {
      if (devServer) devServer.close();
      else hooks.buildEnd(this, failure);
    },
  };

  const configureVitest = (context: VitestContext): void => {
    if (devServer) devServer.isVitest = true;
    // Vitest's own cache knows nothing of the other files that a result depends on.
    (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(
      ({ id, sourceCode }) => {
        const path = sourceOf(id);
        return path && hooks.session.transform(path, sourceCode) ? false : undefined;
      },
    );
  };
  return Object.assign(plugin, { configureVitest });
}
