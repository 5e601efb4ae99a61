import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { terminalText } from "../../runtime/format/terminal-text.js";
import { CommandError, type Verb } from "../command.js";
import { printProblems, withReader } from "../inspector/output.js";
import { type ProcessFlags, withProcessFlags } from "../inspector/process-flags.js";
import { withSnapshot } from "../inspector/snapshots.js";

interface Flags extends ProcessFlags {
  readonly out: string;
  readonly heap?: boolean;
  readonly strings?: boolean;
}

const isSnapshotFile = (source: string): boolean => /\.heapsnapshot(\.gz)?$/i.test(source);

function writing(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw new CommandError(
      `cannot write ${path}: ${(error as Error).message}. Choose another file with --out.`,
    );
  }
}

const declare: Verb = (program) =>
  withProcessFlags(program.command("view"))
    .description("write one self-contained web page about a bundle or a running process")
    .argument(
      "<sources...>",
      "bundles or folders, or the host:port of a process; and up to two .heapsnapshot files",
    )
    .option("-o, --out <file>", "where to write it; - for standard output", "typeglass.html")
    .option("--heap", "have the process take a heap snapshot, which pauses it, for the tabs Heap and Tasks")
    .option("--strings", "show keys that came from data, which may be secrets")
    .action(async (given: string[], flags: Flags) => {
      const { openFiles, openProcess, view } = await import("../../inspector/index.js");
      const { isPage } = await import("../../inspector/page/view.js");
      const { attach } = await import("../inspector/attach.js");
      const { isAddress } = await import("../../inspector/process/devtools/targets.js");
      const { out, global: globals, target, timeout, strings } = flags;
      const sources = given.filter((source) => !isSnapshotFile(source));
      const isLive = sources.length === 1 && !existsSync(sources[0]) && isAddress(sources[0]);
      const snapshots = [...given.filter(isSnapshotFile), ...(flags.heap ? sources : [])];
      if (!isLive && (globals || target || flags.sidecars || flags.heap))
        throw new CommandError(
          "--global, --target, --sidecars and --heap need a running process. Give its host:port.",
        );
      if (sources.length === 0 || snapshots.length > 2)
        throw new CommandError(
          "name the build or the process, and at most two snapshots, the earlier one first.",
        );
      const refuseOthersFile = (): void =>
        writing(out, () => {
          const entry = out === "-" ? undefined : statSync(out, { throwIfNoEntry: false });
          if (entry?.isFile() && entry.size > 0 && !isPage(readFileSync(out, "latin1")))
            throw new Error("it was not written by typeglass view, so it is left alone");
        });
      // Before the work, which may pause a process, and again after it, which may be minutes later.
      refuseOthersFile();
      const [heap, since] = snapshots.toReversed();
      // With --heap, `withSnapshot` answers an interrupt for both connections.
      const open = () =>
        isLive ? (flags.heap ? openProcess : attach)(sources[0], flags) : openFiles(sources);
      const { html, problems } = await withSnapshot(heap, {}, (options) =>
        withReader(open, (reader) =>
          view(reader, { globals, heap, since, target, timeout, strings, ...options }),
        ),
      );
      if (out === "-") process.stdout.write(html);
      else {
        refuseOthersFile();
        writing(out, () => {
          mkdirSync(dirname(out), { recursive: true });
          writeFileSync(out, html);
        });
        console.log(`Wrote ${terminalText(out)}. Open it in a browser.`);
      }
      printProblems(problems);
    });

export default declare;
