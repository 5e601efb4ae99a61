// `TYPEGLASS_PROFILE=1`: where a build's time went, and why each file was computed again.

import { writeSync } from "node:fs";
import { posix } from "node:path";
import { terminalText } from "../runtime/format/terminal-text.js";

const MOST_LISTED = 20;

const isProfiling = !["", "0"].includes(process.env.TYPEGLASS_PROFILE ?? "");

/** Milliseconds by step. Time in an inner step does not count towards the outer one. */
const times = new Map<string, number>();
const reasons: [path: string, reason: string][] = [];
const openSteps: string[] = [];
let lastReading = 0;

function chargeOpenStep(): void {
  const [now, step] = [performance.now(), openSteps.at(-1)];
  if (step) times.set(step, (times.get(step) ?? 0) + now - lastReading);
  lastReading = now;
}

export function timed<Result>(step: string, action: () => Result): Result {
  if (!isProfiling) return action();
  chargeOpenStep();
  openSteps.push(step);
  try {
    return action();
  } finally {
    chargeOpenStep();
    openSteps.pop();
  }
}

export function noteComputed(path: string, reason: string): void {
  if (isProfiling) reasons.push([path, reason]);
}

/** A line for each file, or one for all those of a reason that many share. */
function reasonLines(root: string): string[] {
  const files = new Map<string, string[]>();
  for (const [path, reason] of reasons) if (!files.get(reason)?.push(path)) files.set(reason, [path]);
  return [...files].flatMap(([reason, paths]) => {
    const subjects =
      paths.length > MOST_LISTED
        ? [`${paths.length} files`]
        : paths.sort().map((path) => posix.relative(root, path));
    return subjects.map((subject) => terminalText(`  ${subject}: ${reason.replaceAll(`${root}/`, "")}`));
  });
}

/** Prints what was gathered since the last call. `label` sets apart a second thread's report. */
export function printProfile(root: string, label = ""): void {
  const total = [...times.values()].reduce((sum, time) => sum + time, 0);
  if (total < 1 && reasons.length === 0) return;
  const files = reasons.length === 1 ? "1 file" : `${reasons.length} files`;
  const lines = [
    `typeglass${label && ` (${label})`}: ${Math.round(total)} ms, ${files} computed`,
    ...[...times]
      .sort(([, a], [, b]) => b - a)
      .map(([step, time]) => `${String(Math.round(time)).padStart(7)} ms  ${step}`),
    ...reasonLines(root),
  ];
  times.clear();
  reasons.length = 0;
  // A thread's console is written by the main thread, which may be waiting for this one.
  let rest = Buffer.from(`${lines.join("\n")}\n`);
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(2, rest));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return;
    }
  }
}
