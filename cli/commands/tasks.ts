import type { Verb } from "../command.js";
import { printReport } from "../inspector/output.js";
import { type SnapshotFlags, withSnapshot, withSnapshotFlags } from "../inspector/snapshots.js";

const declare: Verb = (program) =>
  withSnapshotFlags(program.command("tasks"))
    .description("show suspended async functions and generators, as trees of who awaits whom")
    .argument("<snapshot>", "a .heapsnapshot file, or the host:port of a process")
    .action(async (source: string, flags: SnapshotFlags) => {
      const { tasks } = await import("../../inspector/index.js");
      const { taskLines } = await import("../inspector/tasks-text.js");
      printReport(
        await withSnapshot(source, flags, (options) => tasks(source, { ...flags, ...options })),
        flags.format,
        taskLines,
      );
    });

export default declare;
