import { Option } from "commander";
import type { Verb } from "../command.js";
import { type Format, formatOption, printReport, withReader } from "../inspector/output.js";

interface Flags {
  readonly name?: string;
  readonly list?: boolean;
  readonly format: Format;
}

const declare: Verb = (program) =>
  program
    .command("dump")
    .description("show the records in a bundle, without running it")
    .argument("<paths...>", "bundles, generated modules or folders of them")
    .option("--name <name>", "only what matches: part of a name, a pattern with *, or a mangled name")
    .addOption(new Option("--list", "only list the images, and decode nothing").conflicts("name"))
    .addOption(formatOption())
    .action(async (paths: string[], { name, list, format }: Flags) => {
      const { dump, listImages, openFiles } = await import("../../inspector/index.js");
      const { dumpLines, imageListLines } = await import("../inspector/dump-text.js");
      await withReader(
        () => openFiles(paths),
        async (reader) =>
          list
            ? printReport(await listImages(reader), format, imageListLines)
            : printReport(await dump(reader, { name }), format, (report) => dumpLines(report, name)),
      );
    });

export default declare;
