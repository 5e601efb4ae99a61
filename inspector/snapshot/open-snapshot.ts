// A snapshot from a file, or from a process that takes one now.

import { createReadStream, existsSync } from "node:fs";
import { open } from "node:fs/promises";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { unreadableFile } from "../files/contents.js";
import { InspectorError } from "../problem.js";
import { type LiveOptions, type LiveSnapshot, takeHeapSnapshot } from "../process/heap-snapshot.js";
import { isAddress } from "../process/devtools/targets.js";
import { SnapshotFault } from "./graph-builder.js";
import type { HeapGraph } from "./heap-graph.js";
import { SnapshotParser } from "./snapshot-parser.js";

export interface SnapshotOptions extends LiveOptions {
  /** The build's output, as files or folders: where its records, scripts and source maps are. */
  readonly image?: string | readonly string[];
  /** Shows keys that came from data, which may be secrets. */
  readonly strings?: boolean;
}

export interface OpenSnapshot {
  readonly source: string;
  readonly graph: HeapGraph;
  readonly live?: LiveSnapshot;
}

const CHUNK_SIZE = 1 << 20;

const VERDICTS: Record<SnapshotFault["code"], (reason: string) => string> = {
  "foreign-snapshot": (reason) =>
    `is not a V8 heap snapshot: ${reason}. Give a .heapsnapshot file from Node or Chromium, or the host:port of a process.`,
  "truncated-snapshot": (reason) =>
    `is cut short: ${reason}. The process may have run out of memory or disk while it wrote; take the snapshot again.`,
  "damaged-snapshot": (reason) => `is inconsistent: ${reason}. Take the snapshot again, or copy it afresh.`,
};

export const isLive = (source: string): boolean => isAddress(source) && !existsSync(source);

export const imagePathsOf = ({ image = [] }: SnapshotOptions): readonly string[] =>
  typeof image === "string" ? [image] : image;

async function parseFile(path: string, { onProgress }: SnapshotOptions): Promise<HeapGraph> {
  const file = await open(path);
  try {
    const stats = await file.stat();
    const size = stats.isFile() ? stats.size : undefined;
    const report = (done: number) => onProgress?.({ step: "reading", done, total: size });
    // Two buffers serve for the whole file, so that no garbage piles up. One is filled while the other is parsed.
    const buffers = [Buffer.allocUnsafe(CHUNK_SIZE), Buffer.allocUnsafe(CHUNK_SIZE)];
    const next = async (): Promise<Buffer> => {
      const { buffer, bytesRead } = await file.read(buffers.reverse()[0], 0, CHUNK_SIZE, null);
      return buffer.subarray(0, bytesRead);
    };
    let chunk = await next();
    const isZipped = size !== undefined && chunk[0] === 0x1f && chunk[1] === 0x8b;
    const parser = new SnapshotParser(isZipped ? undefined : size);
    if (isZipped) {
      const zipped = createReadStream(path);
      for await (const part of pipeline(zipped, createGunzip({ chunkSize: CHUNK_SIZE }), () => {})) {
        parser.write(part);
        report(zipped.bytesRead);
      }
    } else {
      for (let done = 0; chunk.length > 0;) {
        const parse = async (): Promise<void> => parser.write(chunk);
        report((done += chunk.length));
        [chunk] = await Promise.all([next(), parse()]);
      }
    }
    return parser.end();
  } finally {
    await file.close();
  }
}

function refusalOf(source: string, error: unknown): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (error instanceof SnapshotFault)
    return new InspectorError(error.code, `${source} ${VERDICTS[error.code](message)}`);
  if (code?.startsWith("Z_"))
    return refusalOf(
      source,
      new SnapshotFault(
        code === "Z_BUF_ERROR" ? "truncated-snapshot" : "damaged-snapshot",
        "it cannot be unzipped",
      ),
    );
  if (error instanceof RangeError)
    return new InspectorError("too-complex", `${source} does not fit in memory here (${message}).`);
  return syscall ? unreadableFile(source, error) : error;
}

/** `source` is a path, or else `host:port`. `needsRecords` asks a process for its records too. */
export async function openSnapshot(
  source: string,
  options: SnapshotOptions,
  needsRecords = false,
): Promise<OpenSnapshot> {
  try {
    if (!isLive(source)) return { source, graph: await parseFile(source, options) };
    const parser = new SnapshotParser();
    const live = await takeHeapSnapshot(source, options, needsRecords, (chunk) => parser.write(chunk));
    return { source, graph: parser.end(), live };
  } catch (error) {
    throw refusalOf(source, error);
  }
}
