import type { Plugin, ResolvedConfig } from "vite";
import { formatDiagnostic } from "../compiler/diagnostics/code-frame.js";
import type { Diagnostic } from "../compiler/diagnostics/diagnostic.js";
import type { Options } from "../compiler/settings/settings.js";
import { ABI_SPECIFIER, MODULE_PREFIX } from "../emitters/linker.js";
import { StandaloneChunks } from "./protocols/standalone-chunks.js";
import { Session, SOURCE_FILE } from "./session.js";

export type { Options };

function hasImportMeta({ command, build, worker, isWorker }: ResolvedConfig): boolean {
  if (command === "serve") return true;
  if (isWorker) return worker.format === "es";
  const outputs = [build.rollupOptions.output ?? []].flat().map(({ format }) => format ?? "es");
  const formats = [...outputs, ...(build.lib ? (build.lib.formats ?? ["umd"]) : [])];
  return formats.every((format) => /^(es|esm|module)$/.test(format));
}

export default function typeglass(options: Options = {}): Plugin {
  let session: Session;
  let config: ResolvedConfig;
  let chunks: StandaloneChunks | undefined;
  let errors: Diagnostic[] = [];
  const describe = (diagnostics: readonly Diagnostic[]): string =>
    diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, { root: config.root })).join("\n\n");

  return {
    name: "typeglass",
    // Later plugins see the code only after its types have been stripped.
    enforce: "pre",

    config: () => ({
      // Vite's first scan cannot see the imports that a transform adds, and would reload the page on meeting them.
      optimizeDeps: { include: ["typeglass", ABI_SPECIFIER] },
      worker: { plugins: () => [typeglass(options)] },
    }),

    configResolved(resolved) {
      config = resolved;
      const isServing = config.command === "serve";
      session = new Session(options, {
        root: config.root,
        isBundled: !isServing,
        isHot: isServing,
        hasImportMeta: hasImportMeta(config),
      });
    },

    buildStart() {
      session.refresh();
      errors = [];
      const outputs = [config.build.rollupOptions.output ?? []].flat();
      const isSplit = outputs.every((each) => each.codeSplitting !== false && !each.inlineDynamicImports);
      chunks = isSplit && hasImportMeta(config) ? new StandaloneChunks() : undefined;
    },

    moduleParsed(module) {
      for (const id of chunks?.add(module) ?? []) this.emitFile({ type: "chunk", id });
    },

    watchChange() {
      session.refresh();
    },

    resolveId(id, importer) {
      if (id.startsWith(MODULE_PREFIX)) return { id: `\0${id}`, moduleSideEffects: false };
      const from =
        id === ABI_SPECIFIER && importer?.startsWith("\0") ? session.load(importer.slice(1)) : undefined;
      return from && this.resolve(id, `${from.resolveFolder}/package.json`);
    },

    load: (id) => (id.startsWith(`\0${MODULE_PREFIX}`) ? session.load(id.slice(1))?.code : undefined),

    transform(text, id) {
      const [path, query = ""] = id.split("?");
      if (
        !SOURCE_FILE.test(path) ||
        path.startsWith("\0") ||
        /(^|&)(raw|url|worker|sharedworker)(&|$)/.test(query)
      )
        return undefined;
      const result = session.transform(path, text);
      if (!result) return undefined;
      for (const diagnostic of result.diagnostics)
        if (diagnostic.severity === "warning") this.warn(describe([diagnostic]));
      const own = result.diagnostics.filter(({ severity }) => severity === "error");
      if (own.length > 0 && config.command === "serve") this.error(describe(own));
      // A build goes on to the other files, so that one run shows every error.
      errors.push(...own);
      return result.output;
    },

    buildEnd(failure) {
      if (config.command === "serve") return;
      const all = [...errors, ...session.finish()];
      if (all.length > 0 && !failure) this.error(describe(all));
    },
  };
}
