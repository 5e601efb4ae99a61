import { posix } from "node:path";
import { locationIn } from "../compiler/diagnostics/location.js";
import { Inputs, withSlashes } from "../compiler/project/inputs.js";
import { type DescribedSetting, describeSettings } from "../compiler/settings/describe.js";
import { explainSettings } from "../compiler/settings/settings.js";
import { ProjectPolyfills } from "../plugin/availability/polyfills/project-polyfills.js";
import { terminalText } from "../runtime/format/terminal-text.js";
import { optionsIn, type SettingsFlags } from "./settings-flags.js";

/** Beyond this, a long value pushes only its own origin to the right. */
const VALUE_COLUMN = 40;

/** An umbrella entry of core-js supplies hundreds. JSON has them all. */
const MOST_NAMES_SHOWN = 8;

export interface ConfigFlags extends SettingsFlags {
  readonly format: "text" | "json";
}

/** One entry for each import or definition, named `polyfills.found.1` and so on. */
function describePolyfills(root: string, inputs: Inputs): Record<string, DescribedSetting> {
  const found = new ProjectPolyfills(root, inputs).all().flatMap(({ path, text, scope, polyfills }) =>
    polyfills.map(({ names, offset, specifier }) => {
      const place = `${posix.relative(root, path)}:${locationIn(path, text, offset, offset).line}`;
      const origin = [place, specifier ? `import of ${specifier}` : [], scope ? `only for ${scope}` : []];
      return { value: names, origin: origin.flat().join(", ") };
    }),
  );
  return Object.fromEntries(found.map((entry, index) => [`polyfills.found.${index + 1}`, entry]));
}

function valueText(name: string, value: DescribedSetting["value"]): string {
  const all = [value ?? []].flat();
  const hidden = name.startsWith("polyfills.found") ? all.splice(MOST_NAMES_SHOWN).length : 0;
  return (all.join(", ") || "none") + (hidden > 0 ? ` and ${hidden} more` : "");
}

export function printSettings(flags: ConfigFlags): void {
  const [root, inputs] = [withSlashes(process.cwd()), new Inputs()];
  const explained = explainSettings(root, optionsIn(flags), inputs, "command line");
  const entries = { ...describeSettings(explained), ...describePolyfills(root, inputs) };
  if (flags.format === "json") return console.log(JSON.stringify(entries, undefined, 2));

  const rows = Object.entries(entries).map(([name, { value, origin }]) =>
    [name, valueText(name, value), origin].map(terminalText),
  );
  const width = (column: number): number => Math.max(...rows.map((row) => row[column].length));
  for (const [name, value, origin] of rows)
    console.log(`${name.padEnd(width(0))}  ${value.padEnd(Math.min(width(1), VALUE_COLUMN))}  (${origin})`);
}
