// The settings as users would write them, for `typeglass config`.

import { WORKER } from "../../runtime/availability/platforms.js";
import { targetText } from "../availability/ranges.js";
import type { ExplainedSettings } from "./settings.js";
import type { Targets } from "./targets.js";

export interface DescribedSetting {
  readonly value: string | boolean | readonly string[] | null;
  readonly origin: string;
}

export const targetsText = ({ versions, worker }: Targets): string =>
  [...Object.entries(versions).map((entry) => targetText(...entry)), ...(worker ? [WORKER] : [])].join(", ");

/** By names such as `cache` and `flavors.web.targets`. */
export function describeSettings({ settings, origins }: ExplainedSettings): Record<string, DescribedSetting> {
  const { flavors, macros, platformApis, baseline, tsconfig = null, cache = true } = settings;
  type Entry = [name: string, value: DescribedSetting["value"]];
  const under = (prefix: string, values: object): Entry[] =>
    Object.entries(values).map(([name, value]) => [prefix + name, value]);
  const entries = [
    ...flavors.flatMap(({ name, targets, polyfills, domains }) => {
      const prefix = name && `flavors.${name}.`;
      return [
        ...under(prefix, { targets: targetsText(targets) || null, polyfills }),
        ...under(`${prefix}domains.`, domains),
      ];
    }),
    ...under("macros.", macros),
    ...under("", origins.has("flavor") ? { flavor: flavors.map(({ name }) => name) } : {}),
    ...under("", { platformApis, baseline, tsconfig, cache }),
    ...under("", { sidecar: settings.sidecar, docComments: settings.docComments }),
  ];
  return Object.fromEntries(
    entries.map(([name, value]) => [name, { value, origin: origins.get(name) ?? "default" }]),
  );
}
