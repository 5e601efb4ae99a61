// Has a process take a heap snapshot, and reads what helps to make sense of it: its scripts, workers and records.

import { closeSync, openSync, rmSync, writeFileSync } from "node:fs";
import { InspectorError, problemFrom } from "../problem.js";
import type { Reading } from "../reader.js";
import type { LiveScripts } from "../snapshot/scripts.js";
import {
  type Attachment,
  attachTo,
  type ProcessOptions,
  timeoutOf,
  type WorkerReport,
} from "./devtools/attachment.js";
import { readerOver } from "./process-reader.js";
import { readScriptTexts } from "./devtools/scripts.js";
import type { Target } from "./devtools/targets.js";

export type Progress =
  /** Comes before the process is paused. */
  | { readonly step: "pausing"; readonly target: Target; readonly heapBytes: number }
  /** In objects while taking, and in bytes while reading. */
  | { readonly step: "taking" | "reading"; readonly done: number; readonly total?: number }
  | { readonly step: "analysing" };

export interface LiveOptions extends ProcessOptions {
  /** A new file in which to keep the snapshot that a process takes. */
  readonly save?: string;
  readonly onProgress?: (progress: Progress) => void;
  /** Detaches from a process, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface LiveSnapshot {
  readonly target: Target;
  readonly workers: readonly WorkerReport[];
  readonly scripts: LiveScripts;
  readonly reading?: Reading;
}

/** V8 is silent while it collects garbage and sizes up a large heap. */
const SNAPSHOT_TIMEOUT = 600_000;

/** Undefined for a program that has registered nothing, whose heap can still be counted. */
async function readRecords(attachment: Attachment, options: ProcessOptions): Promise<Reading | undefined> {
  try {
    return await (await readerOver(attachment, options)).read();
  } catch (error) {
    const problem = problemFrom(error);
    return problem.code === "no-runtime" ? undefined : { images: [], problems: [problem] };
  }
}

export async function readRecordsAt(address: string, options: ProcessOptions): Promise<Reading | undefined> {
  const attachment = await attachTo(address, options);
  return readRecords(attachment, options).finally(() => attachment.connection.close());
}

function createFile(path: string): number {
  try {
    return openSync(path, "wx", 0o600);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === "EEXIST" ? "it exists already" : message;
    throw new InspectorError(
      "unreadable-file",
      `cannot save the snapshot as ${path}: ${reason}. Choose another name.`,
    );
  }
}

async function streamSnapshot(
  { connection, target }: Attachment,
  { save, onProgress, timeout = SNAPSHOT_TIMEOUT }: LiveOptions,
  write: (chunk: Buffer) => void,
): Promise<void> {
  const { usedSize } = await connection.send("Runtime.getHeapUsage", {});
  const file = save === undefined ? undefined : createFile(save);
  let received = 0;
  connection.on("HeapProfiler.reportHeapSnapshotProgress", ({ done, total }) =>
    onProgress?.({ step: "taking", done: Number(done), total: Number(total) }),
  );
  connection.on("HeapProfiler.addHeapSnapshotChunk", ({ chunk }) => {
    const bytes = Buffer.from(String(chunk));
    if (file !== undefined) writeFileSync(file, bytes);
    write(bytes);
    onProgress?.({ step: "reading", done: (received += bytes.length) });
  });
  try {
    onProgress?.({ step: "pausing", target, heapBytes: Number(usedSize) });
    // With numbers, the cases of a union can be told apart by a numeric enum.
    const parameters = { reportProgress: true, captureNumericValue: true };
    await connection.send("HeapProfiler.takeHeapSnapshot", parameters, timeoutOf(timeout));
  } catch (error) {
    if (save !== undefined) rmSync(save, { force: true });
    throw error;
  } finally {
    if (file !== undefined) closeSync(file);
  }
  // Otherwise V8 goes on tracking every object's id.
  await connection.send("HeapProfiler.disable", {});
}

export async function takeHeapSnapshot(
  address: string,
  options: LiveOptions,
  needsRecords: boolean,
  write: (chunk: Buffer) => void,
): Promise<LiveSnapshot> {
  const { signal } = options;
  const attachment = await attachTo(address, options);
  const { connection, target } = attachment;
  const detach = (): void => void connection.close();
  signal?.addEventListener("abort", detach);
  try {
    signal?.throwIfAborted();
    // First, so that nothing which the later steps make in the process is counted.
    await streamSnapshot(attachment, options, write);
    const reading = needsRecords ? await readRecords(attachment, options) : undefined;
    return {
      target,
      reading,
      workers: await attachment.workers(),
      scripts: await readScriptTexts(connection),
    };
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener("abort", detach);
    await connection.close();
  }
}
