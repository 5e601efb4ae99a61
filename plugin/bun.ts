// For `Bun.build`, and for Bun's runtime, where `typeglass/register` adds it.

import { resolve } from "node:path";
import { isInDependency } from "../compiler/project/packages.js";
import type { Options } from "../compiler/settings/settings.js";
import { quote } from "../emitters/quote.js";
import { describeAll, errorsAmong, throwOrWarn } from "./adapters/report.js";
import { SingleFiles } from "./adapters/single-files.js";
import { IMPORT_META_URL } from "./host.js";
import { withInlineMap } from "./inline-map.js";
import { Session } from "./session.js";
import { writeSidecar } from "./sidecar/write.js";
import { SOURCE_FILE } from "./source-kinds.js";

export type { Options };

interface Loaded {
  contents: string;
  loader: "ts" | "tsx";
}

interface Built {
  readonly outputs: readonly { readonly path: string; readonly kind: string }[];
  readonly metafile?: { readonly outputs: Record<string, { readonly inputs: object }> };
}

/** As much of Bun's `PluginBuilder` as is used here. The runtime gives only `onLoad`. */
interface Builder {
  readonly config?: {
    format?: string;
    outdir?: string;
    sourcemap?: unknown;
    tsconfig?: string;
    metafile?: unknown;
  };
  onLoad(
    only: { filter: RegExp; namespace: "file" },
    load: (file: { path: string }) => Loaded | undefined,
  ): unknown;
  onStart(listener: () => void): unknown;
  onEnd(listener: (built: Built) => void): unknown;
}

const TEST_FILE = /[._](test|spec)\.[cm]?[jt]sx?$/;

const SOURCES = { filter: SOURCE_FILE, namespace: "file" } as const;

const loaded = (path: string, contents: string): Loaded => ({
  contents,
  loader: path.endsWith("x") ? "tsx" : "ts",
});

function setUpBundler(build: Builder, config: NonNullable<Builder["config"]>, options: Options): void {
  const { format = "esm", outdir, sourcemap, tsconfig } = config;
  const session = new Session(
    { ...(tsconfig && { tsconfig }), ...options },
    { root: process.cwd(), linking: "shared", imageUrl: format === "esm" ? IMPORT_META_URL : undefined },
  );
  // Only the metafile says which sources went into which script.
  if (session.settings()?.sidecar) config.metafile ||= true;
  build.onStart(() => session.begin());
  build.onLoad(SOURCES, ({ path }) => {
    const { output, diagnostics = [] } = session.transform(path) ?? {};
    // Bun does not follow the imports of a file that failed, so their errors are gathered here.
    throwOrWarn(errorsAmong(diagnostics).length > 0 ? session.transformAllBelow(path) : diagnostics, session);
    return output && loaded(path, sourcemap ? withInlineMap(output) : output.code);
  });
  build.onEnd(({ outputs, metafile }) => {
    session.close();
    throwOrWarn(session.judge(), session);
    const chunks = Object.entries(metafile?.outputs ?? {});
    for (const { path, kind } of outdir ? outputs : []) {
      if (kind !== "entry-point" && kind !== "chunk") continue;
      const inputs = chunks.find(([name]) => resolve(outdir as string, name) === path)?.[1].inputs;
      writeSidecar(session, path, inputs && Object.keys(inputs).map((each) => resolve(each)));
    }
  });
}

function setUpRuntime(build: Builder, options: Options): void {
  const files = new SingleFiles(options, {
    root: process.cwd(),
    linking: "per-file",
    imageUrl: IMPORT_META_URL,
  });
  const { session } = files;
  // `bun test` does not show its flags, so it is taken to be watching.
  const isWatched =
    TEST_FILE.test(process.argv[1] ?? "") ||
    process.execArgv.some((flag) => flag === "--watch" || flag === "--hot");
  const [seen, watched] = [new Set<string>(), new Set<string>()];

  /** Bun watches only what is imported. A file that is imported for its path is watched, and does not run. */
  const loadWatched = (path: string): Loaded | undefined => {
    // With --hot, the program has started again.
    if (seen.has(path)) for (const each of [seen, watched]) each.clear();
    seen.add(path);
    const { result, dependencies } = files.rewriteCurrent(path);
    if (!result) return undefined;
    const fresh = dependencies.files.filter(
      (each) => !isInDependency(each) && !watched.has(each) && watched.add(each),
    );
    const imports = fresh
      .map((each) => `\nimport ${quote(`${each}?typeglass`)} with { type: "file" };`)
      .join("");
    const errors = errorsAmong(result.diagnostics);
    if (errors.length > 0) {
      // Throwing here would leave the cause unwatched. The file's text stays, so that its importers still link.
      const text = (session.savedText(path) ?? "").replace(/^#!.*/, "");
      return loaded(path, `throw ${quote(describeAll(errors, session.root))};${text}${imports}`);
    }
    throwOrWarn(result.diagnostics, session);
    return result.output && loaded(path, result.output.code + imports);
  };

  build.onLoad(SOURCES, ({ path }) => {
    if (isWatched) return loadWatched(path);
    const { output, diagnostics = [] } = files.rewrite(path) ?? {};
    throwOrWarn(diagnostics, session);
    return output && loaded(path, output.code);
  });
}

export default function typeglass(options: Options = {}): { name: string; setup(build: unknown): void } {
  return {
    name: "typeglass",
    setup(given) {
      const build = given as Builder;
      if (build.config) setUpBundler(build, build.config, options);
      else setUpRuntime(build, options);
    },
  };
}
