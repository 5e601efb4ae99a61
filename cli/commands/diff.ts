import { EXIT_FINDINGS, type Verb } from "../command.js";
import { type Format, formatOption, printReport, withReader } from "../inspector/output.js";
import { repeated } from "../inspector/process-flags.js";

const declare: Verb = (program) =>
  program
    .command("diff")
    .description("show which types changed between two builds; exit 1 if a change breaks something")
    .argument("<old>", "a bundle or a folder")
    .argument("<new>", "a bundle or a folder")
    .option(
      "--stored <name>",
      "also treat this type as stored; * stands for anything; may be repeated",
      repeated,
    )
    .addOption(formatOption())
    .action(
      async (older: string, newer: string, { stored, format }: { stored?: string[]; format: Format }) => {
        const { diff, openFiles } = await import("../../inspector/index.js");
        const { diffLines } = await import("../inspector/diff-text.js");
        const difference = await withReader(
          () => openFiles(older),
          (reader) => diff(reader, openFiles(newer), { stored }),
        );
        if (difference.breaking) process.exitCode = EXIT_FINDINGS;
        printReport(difference, format, diffLines);
      },
    );

export default declare;
