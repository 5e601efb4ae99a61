// What the commands that read heap snapshots share: their options, their warning and their progress.

import type { Command } from "commander";
import { InspectorError } from "../../inspector/problem.js";
import type { LiveOptions, Progress } from "../../inspector/process/heap-snapshot.js";
import { byteSize } from "../../inspector/wording.js";
import { terminalText } from "../../runtime/format/terminal-text.js";
import { CommandError } from "../command.js";
import { showProgress } from "../terminal.js";
import { type Format, formatOption } from "./output.js";
import { type ProcessFlags, repeated, withTargetFlags } from "./process-flags.js";

export interface SnapshotFlags extends Omit<ProcessFlags, "global"> {
  readonly image?: string[];
  readonly save?: string;
  readonly strings?: boolean;
  readonly format: Format;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export const withSnapshotFlags = (command: Command): Command =>
  withTargetFlags(command, "10, and 600 for the snapshot")
    .option("--image <path>", "the build's output, as a folder or a file; may be repeated", repeated)
    .option("--save <file>", "keep the snapshot that a process takes")
    .option("--strings", "show keys that came from data, which may be secrets")
    .addOption(formatOption());

function progressText(progress: Exclude<Progress, { step: "pausing" }>): string {
  if (progress.step === "analysing") return "Analysing the snapshot";
  const { step, done, total } = progress;
  const share = total
    ? `${Math.min(100, Math.floor((100 * done) / total))}%`
    : `${Math.floor(done / 1e6)} MB`;
  return `${step === "taking" ? "Taking" : "Reading"} the snapshot: ${share}`;
}

/** Warns before a process is paused, and detaches from it before an interrupt ends the command. */
export async function withSnapshot<Result>(
  source: string | undefined,
  { target, save }: Pick<SnapshotFlags, "target" | "save">,
  work: (options: Pick<LiveOptions, "onProgress" | "signal">) => Promise<Result>,
): Promise<Result> {
  const { isLive } = await import("../../inspector/snapshot/open-snapshot.js");
  if ((target !== undefined || save !== undefined) && !(source && isLive(source)))
    throw new CommandError("--target and --save need a running process. Give its host:port.");
  const controller = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => controller.abort(signal);
  const release = (): void => SIGNALS.forEach((signal) => process.off(signal, interrupt));
  const guard = (): void => {
    release();
    for (const signal of SIGNALS) process.once(signal, interrupt);
  };
  if (source && isLive(source)) guard();
  let shown = "";
  const onProgress = (progress: Progress): void => {
    if (progress.step === "pausing") {
      guard();
      showProgress("");
      console.error(
        `Taking a heap snapshot of ${terminalText(source ?? "")}. The process is paused until that is done, and may need several times its ${byteSize(progress.heapBytes)} of heap in extra memory.`,
      );
    } else if (progressText(progress) !== shown) showProgress((shown = progressText(progress)));
    if (progress.step === "analysing") release();
  };
  try {
    return await work({ onProgress, signal: controller.signal });
  } catch (error) {
    release();
    if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason);
    throw error instanceof InspectorError ? new CommandError(error.message) : error;
  } finally {
    showProgress("");
  }
}
