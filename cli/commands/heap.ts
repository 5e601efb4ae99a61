import type { Verb } from "../command.js";
import { printReport } from "../inspector/output.js";
import { type SnapshotFlags, withSnapshot, withSnapshotFlags } from "../inspector/snapshots.js";

const declare: Verb = (program) =>
  withSnapshotFlags(program.command("heap"))
    .description("count the objects in a heap by declared type, or their growth between two snapshots")
    .argument("<snapshot>", "a .heapsnapshot file, or the host:port of a process")
    .argument("[later]", "a later snapshot, or host:port, to show the growth up to")
    .option("--type <name>", "show the shortest paths that keep this type alive")
    .action(async (first: string, later: string | undefined, flags: SnapshotFlags & { type?: string }) => {
      const { heap } = await import("../../inspector/index.js");
      const { heapLines } = await import("../inspector/heap-text.js");
      const [source, since] = later === undefined ? [first] : [later, first];
      const report = await withSnapshot(source, flags, (options) =>
        heap(source, { ...flags, ...options, since }),
      );
      printReport(report, flags.format, () => heapLines(report, flags.type !== undefined));
    });

export default declare;
