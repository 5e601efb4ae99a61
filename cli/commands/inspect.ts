import type { Verb } from "../command.js";
import { type Format, formatOption, printReport, withReader } from "../inspector/output.js";
import { type ProcessFlags, withProcessFlags } from "../inspector/process-flags.js";

const declare: Verb = (program) =>
  withProcessFlags(program.command("inspect"))
    .description("show the images and caches of a running Node process or Chromium page")
    .argument("<host:port>", "where it listens for a debugger")
    .addOption(formatOption())
    .action(async (address: string, flags: ProcessFlags & { format: Format }) => {
      const { inspect } = await import("../../inspector/index.js");
      const { attach } = await import("../inspector/attach.js");
      const { snapshotLines } = await import("../inspector/snapshot-text.js");
      await withReader(
        () => attach(address, flags),
        async (reader) =>
          printReport(await inspect(reader, { globals: flags.global }), flags.format, snapshotLines),
      );
    });

export default declare;
