import type { Plugin, ResolvedConfig, ViteDevServer } from "vite";
import type { Diagnostic } from "../compiler/diagnostics/diagnostic.js";
import type { Alias } from "../compiler/project/aliases.js";
import type { Options } from "../compiler/settings/settings.js";
import { ABI_SPECIFIER } from "../emitters/linker.js";
import { bundlePlugin, createBundleHooks, isSplit } from "./adapters/bundle-plugin.js";
import { DevServer, environmentsOf } from "./adapters/dev-server.js";
import { LateFindings } from "./adapters/late-findings.js";
import { describeAll, errorsAmong, warningsAmong } from "./adapters/report.js";
import { RollupHooks, sourceOf } from "./adapters/rollup-hooks.js";
import { type Host, IMPORT_META_URL } from "./host.js";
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

const aliasesIn = ({ resolve }: ResolvedConfig): Alias[] =>
  resolve.alias.map(({ find, replacement }) => ({ find, replacement }));

/** A test run must fail on an error, and may be over before another thread has found it. */
const isVitest = ({ plugins }: ResolvedConfig): boolean => plugins.some(({ name }) => /^vitest\b/.test(name));

const serverHostOf = (config: ResolvedConfig): Host => ({
  root: config.root,
  aliases: aliasesIn(config),
  linking: "per-file",
  hasVirtualModules: true,
  isHot: true,
  imageUrl: IMPORT_META_URL,
  // With no watcher it is a script that loads a few modules, and will not wait either.
  findings: isVitest(config) || config.server.watch === null ? "inline" : "elsewhere",
});

function reportLate(diagnostics: readonly Diagnostic[], root: string, server: ViteDevServer): void {
  const { logger } = server.config;
  for (const warning of warningsAmong(diagnostics)) logger.warn(describeAll([warning], root));
  const errors = errorsAmong(diagnostics);
  if (errors.length === 0) return;
  const message = describeAll(errors, root);
  logger.error(message);
  environmentsOf(server)[0].hot.send({
    type: "error",
    err: { message, stack: "", plugin: "typeglass", id: errors[0].location.file },
  });
}

/** The plugin for Vite and Vitest. Its options override the settings in package.json. */
export default function typeglass(options: Options = {}): Plugin {
  let config: ResolvedConfig;
  let hooks: RollupHooks;
  let devServer: DevServer | undefined;
  let findings: LateFindings | undefined;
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
      hooks =
        config.command === "build"
          ? createBundleHooks(options, config.root, aliasesIn(config))
          : new RollupHooks(new Session(options, serverHostOf(config)), (...alias) =>
              findings?.learnAlias(...alias),
            );
    },

    configureServer(server) {
      const host = serverHostOf(config);
      if (host.findings === "elsewhere")
        findings = new LateFindings(
          { options, host },
          (diagnostics) => reportLate(diagnostics, hooks.session.root, server),
          (error) => config.logger.error(`typeglass could not check availability: ${error.stack}`),
        );
      devServer = new DevServer(hooks.session, server, findings);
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
        findings?.check(path, text);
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
  // Up to Vite 7, Rollup makes the build.
  const shouldTransformCachedModule = ({ id }: { id: string }) => hooks.shouldTransformAgain(id);
  return Object.assign(plugin, { configureVitest, shouldTransformCachedModule });
}
