import { Inputs, withSlashes } from "../compiler/project/inputs.js";
import { describeSettings } from "../compiler/settings/describe.js";
import { explainSettings } from "../compiler/settings/settings.js";
import { terminalText } from "../runtime/format/terminal-text.js";
import { optionsIn, type SettingsFlags } from "./settings-flags.js";

/** Beyond this, a long value pushes only its own origin to the right. */
const VALUE_COLUMN = 40;

export function printSettings(flags: SettingsFlags): void {
  const explained = explainSettings(
    withSlashes(process.cwd()),
    optionsIn(flags),
    new Inputs(),
    "command line",
  );
  const entries = describeSettings(explained);
  if (flags.format === "json") return console.log(JSON.stringify(entries, undefined, 2));

  const rows = Object.entries(entries).map(([name, { value, origin }]) =>
    [name, [value ?? []].flat().join(", ") || "none", origin].map(terminalText),
  );
  const width = (column: number): number => Math.max(...rows.map((row) => row[column].length));
  for (const [name, value, origin] of rows)
    console.log(`${name.padEnd(width(0))}  ${value.padEnd(Math.min(width(1), VALUE_COLUMN))}  (${origin})`);
}
