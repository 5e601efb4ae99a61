import { extname } from "node:path";
import type { BuildOptions, Loader, OnLoadResult, Plugin } from "esbuild";
import type { Options } from "../compiler/settings/settings.js";
import { messagesFor } from "./adapters/esbuild-messages.js";
import { InputWatcher } from "./adapters/input-watcher.js";
import { Trigger, WatchList } from "./adapters/watch-list.js";
import { type Host, IMPORT_META_URL } from "./host.js";
import { withInlineMap } from "./inline-map.js";
import { Session } from "./session.js";
import { setUpSidecars } from "./sidecar/esbuild.js";
import { SOURCE_FILE } from "./source-kinds.js";

export type { Options };

const QUIET_TIME = 1000;

function hostOf({
  absWorkingDir,
  bundle,
  format,
  platform,
  preserveSymlinks,
  alias = {},
}: BuildOptions): Host {
  const isEsm = (format ?? (platform === "neutral" ? "esm" : undefined)) === "esm";
  return {
    root: absWorkingDir ?? process.cwd(),
    linking: bundle ? "shared" : "inline",
    // Elsewhere a real path also settles the case of its letters, which esbuild does not.
    hasRealPaths: !preserveSymlinks && process.platform === "linux",
    imageUrl: isEsm ? IMPORT_META_URL : undefined,
    aliases: Object.entries(alias).map(([find, replacement]) => ({ find, replacement })),
  };
}

/** The plugin for esbuild. Its options override the settings in package.json. */
export default function typeglass(options: Options = {}): Plugin {
  return {
    name: "typeglass",
    setup(build) {
      const { initialOptions } = build;
      const tsconfig = initialOptions.tsconfig ? { tsconfig: initialOptions.tsconfig } : {};
      const session = new Session({ ...tsconfig, ...options }, hostOf(initialOptions));
      const trigger = new Trigger(session);
      const watcher = new InputWatcher(session, trigger.pull);
      const watchList = new WatchList(session);
      let loadCount = 0;
      let saving: NodeJS.Timeout | undefined;

      const load = (path: string, loader: Loader, isFirst: boolean): OnLoadResult | undefined => {
        const result = session.transform(path);
        // The watcher stands in for the list while there is nothing to rewrite, which spares large builds the reads.
        if (!result) return isFirst ? { watchFiles: [trigger.path] } : undefined;
        // esbuild does not follow the imports of a file that failed, so their errors are gathered here.
        const hasFailed = result.diagnostics.some(({ severity }) => severity === "error");
        const diagnostics = session.unreported(
          hasFailed ? session.transformAllBelow(path) : result.diagnostics,
        );
        const messages = {
          watchFiles: [trigger.path, ...watchList.takeNew()],
          errors: messagesFor(diagnostics, "error"),
          warnings: messagesFor(diagnostics, "warning"),
        };
        const { output } = result;
        if (!output) return messages;
        return {
          ...messages,
          loader,
          contents: initialOptions.sourcemap ? withInlineMap(output) : output.code,
        };
      };

      build.onStart(() => {
        watcher.stop();
        session.begin();
        watchList.restart();
        loadCount = 0;
      });

      build.onLoad({ filter: SOURCE_FILE, namespace: "file" }, ({ path, with: attributes }) => {
        const extension = extname(path);
        const loader: Loader = initialOptions.loader?.[extension] ?? (extension === ".tsx" ? "tsx" : "ts");
        if (attributes.type || !loader.startsWith("ts")) return undefined;
        return load(path, loader, loadCount++ === 0);
      });

      setUpSidecars(build, session, options);

      build.onEnd(() => {
        // A rebuild is awaited by someone at a keyboard, so its cache is written once things are quiet.
        if (saving) saving.refresh();
        else {
          session.save();
          saving = setTimeout(() => session.save(), QUIET_TIME).unref();
        }
        watcher.resume();
        const diagnostics = session.judge();
        return { errors: messagesFor(diagnostics, "error"), warnings: messagesFor(diagnostics, "warning") };
      });

      build.onDispose(() => {
        watcher.stop();
        clearTimeout(saving);
        session.close();
      });
    },
  };
}
