// The flags that override settings, shared by `check` and `config`.

import { type Command, Option } from "commander";
import type { Options } from "../compiler/settings/settings.js";

export interface SettingsFlags extends Pick<Options, "targets" | "flavor" | "tsconfig" | "baseline"> {
  readonly platformApis?: Options["platformApis"];
}

export const withSettingsFlags = (command: Command, formats: readonly string[]): Command =>
  command
    .option("--targets <list>", 'the oldest versions to run on, as in "node 20, safari 16"')
    .option("--flavor <names>", "only these flavors, separated by commas")
    .option("--tsconfig <file>", "the tsconfig to use instead of the nearest one")
    .option("--baseline <file>", "the file of accepted findings")
    .addOption(
      new Option("--platform-apis <severity>", "how to report a missing platform API").choices([
        "error",
        "warning",
        "off",
      ]),
    )
    .addOption(new Option("--format <format>", "what to print").choices(formats).default("text"));

export function optionsIn({ targets, flavor, tsconfig, baseline, platformApis }: SettingsFlags): Options {
  return { targets, flavor, tsconfig, baseline, platformApis };
}
