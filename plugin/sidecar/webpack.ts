// For webpack and Rspack.

import { pointerLine } from "../../emitters/sidecar.js";
import type { Session } from "../session.js";
import { sidecarNameOf, sidecarOf } from "./write.js";

interface Module {
  readonly resource?: string;
  /** Of one that several were concatenated into. */
  readonly modules?: readonly Module[];
}

interface Chunk {
  readonly files: Iterable<string>;
}

/** As much of the two tools' compilations as is used here. */
interface Compilation {
  readonly compiler: {
    readonly webpack: {
      readonly Compilation: { readonly PROCESS_ASSETS_STAGE_DEV_TOOLING: number };
      readonly sources: Record<"ConcatSource" | "RawSource", new (...parts: unknown[]) => unknown>;
    };
  };
  readonly hooks: { processAssets: { tap(options: { name: string; stage: number }, run: () => void): void } };
  readonly chunks: Iterable<Chunk>;
  readonly chunkGraph: { getChunkModulesIterable(chunk: Chunk): Iterable<Module> };
  getAsset(name: string): { readonly info: { readonly hotModuleReplacement?: boolean } } | undefined;
  updateAsset(name: string, update: (source: unknown) => unknown): void;
  emitAsset(name: string, source: unknown, info: object): void;
}

const SCRIPT = /\.[cm]?js($|\?)/;

const sourcesOf = ({ resource, modules }: Module): string[] =>
  modules?.flatMap(sourcesOf) ?? (resource ? [resource] : []);

function addSidecars(compilation: Compilation, session: Session): void {
  const { ConcatSource, RawSource } = compilation.compiler.webpack.sources;
  for (const chunk of compilation.chunks) {
    const modules = [...compilation.chunkGraph.getChunkModulesIterable(chunk)];
    const sidecar = sidecarOf(session, modules.flatMap(sourcesOf));
    if (!sidecar) continue;
    for (const name of chunk.files) {
      if (!SCRIPT.test(name) || compilation.getAsset(name)?.info.hotModuleReplacement) continue;
      compilation.updateAsset(name, (source) => new ConcatSource(source, `\n${pointerLine(sidecar)}`));
      // Marked as a source map is, so that it does not count against a size budget.
      compilation.emitAsset(sidecarNameOf(name), new RawSource(sidecar.text), { development: true });
    }
  }
}

/** The pointer goes in after the minifier, and before source maps, content hashes and integrity hashes are made. */
export function setUpSidecars(given: object, session: Session): void {
  if (!session.settings()?.sidecar) return;
  const compilation = given as Compilation;
  const stage = compilation.compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_DEV_TOOLING - 1;
  compilation.hooks.processAssets.tap({ name: "typeglass", stage }, () => addSidecars(compilation, session));
}
