import { InvalidArgumentError } from "commander";
import type { CheckFlags } from "../check/run-check.js";
import type { Verb } from "../command.js";
import { withSettingsFlags } from "../settings-flags.js";

function count(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

const declare: Verb = (program) =>
  withSettingsFlags(program.command("check"), ["text", "json", "sarif", "github"])
    .description("report code that may run where what it uses is not available")
    .argument("[paths...]", "files and folders; the default is the whole project")
    .option("--fix", "apply the new names that attributes give")
    .option("--update-baseline", "accept every present finding, so that only new ones are reported")
    .option("--max-warnings <count>", "fail if there are more warnings than this", count)
    .action(async (paths: string[], flags: CheckFlags) => {
      const { runCheck } = await import("../check/run-check.js");
      process.exitCode = runCheck(paths, flags);
    });

export default declare;
