import type { Verb } from "../command.js";
import type { ConfigFlags } from "../print-settings.js";
import { withSettingsFlags } from "../settings-flags.js";

const declare: Verb = (program) =>
  withSettingsFlags(program.command("config"), ["text", "json"])
    .description("print the resolved settings and where each came from, and the polyfills that were found")
    .action(async (flags: ConfigFlags) => {
      const { printSettings } = await import("../print-settings.js");
      printSettings(flags);
    });

export default declare;
