// The output hooks of Rollup, Rolldown and Vite.

import type { Session } from "../session.js";
import { attachSidecar, sidecarOf } from "./write.js";

export interface Chunk {
  readonly type: "chunk";
  readonly fileName: string;
  readonly moduleIds: readonly string[];
  code: string;
}

export interface OutputContext {
  emitFile(asset: { type: "asset"; fileName: string; source: string }): string;
}

export function sidecarHooks(session: () => Session) {
  return {
    /** The pointer is added after a chunk is named, and two chunks of one name must hold the same bytes. */
    augmentChunkHash: ({ moduleIds }: Pick<Chunk, "moduleIds">) => sidecarOf(session(), moduleIds)?.id,

    /** This comes after every minifier, which would drop the pointer. */
    generateBundle(
      this: OutputContext,
      _options: unknown,
      bundle: Record<string, Chunk | { type: "asset" }>,
    ) {
      if (!session().settings()?.sidecar) return;
      for (const chunk of Object.values(bundle)) {
        if (chunk.type !== "chunk") continue;
        const attached = attachSidecar(
          session(),
          { name: chunk.fileName, code: chunk.code },
          chunk.moduleIds,
        );
        if (!attached) continue;
        chunk.code = attached.code;
        this.emitFile({ type: "asset", fileName: attached.name, source: attached.text });
      }
    },
  };
}
