import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { terminalText } from "../../runtime/format/terminal-text.js";
import { CommandError, type Verb } from "../command.js";
import { printProblems, withReader } from "../inspector/output.js";
import { type ProcessFlags, withProcessFlags } from "../inspector/process-flags.js";

function writePage(path: string, html: string): void {
  try {
    // Such a file is a bundle, or an app's own page: it may well be the input.
    if (
      statSync(path, { throwIfNoEntry: false })?.isFile() &&
      /["'`]@typeglass:\d/.test(readFileSync(path, "latin1"))
    ) {
      throw new Error("it holds typeglass sections, which would be lost");
    }
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, html);
  } catch (error) {
    throw new CommandError(
      `cannot write ${path}: ${(error as Error).message}. Choose another file with --out.`,
    );
  }
}

const declare: Verb = (program) =>
  withProcessFlags(program.command("view"))
    .description("write one self-contained web page about a bundle or a running process")
    .argument("<sources...>", "bundles or folders, or the host:port of a process")
    .option("-o, --out <file>", "where to write it; - for standard output", "typeglass.html")
    .action(async (sources: string[], flags: ProcessFlags & { out: string }) => {
      const { openFiles, view } = await import("../../inspector/index.js");
      const { attach } = await import("../inspector/attach.js");
      const { isAddress } = await import("../../inspector/process/targets.js");
      const isLive = sources.length === 1 && !existsSync(sources[0]) && isAddress(sources[0]);
      if (!isLive && (flags.global || flags.target || flags.sidecars)) {
        throw new CommandError(
          "--global, --target and --sidecars need a running process. Give its host:port.",
        );
      }
      const { html, problems } = await withReader(
        () => (isLive ? attach(sources[0], flags) : openFiles(sources)),
        (reader) => view(reader, { globals: flags.global }),
      );
      if (flags.out === "-") process.stdout.write(html);
      else {
        writePage(flags.out, html);
        console.log(`Wrote ${terminalText(flags.out)}. Open it in a browser.`);
      }
      printProblems(problems);
    });

export default declare;
