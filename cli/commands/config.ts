import type { Verb } from "../command.js";
import { type SettingsFlags, withSettingsFlags } from "../settings-flags.js";

const declare: Verb = (program) =>
  withSettingsFlags(program.command("config"))
    .description("print the resolved settings and where each came from")
    .action(async (flags: SettingsFlags) => {
      const { printSettings } = await import("../print-settings.js");
      printSettings(flags);
    });

export default declare;
