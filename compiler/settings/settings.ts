// Merges package.json with plugin options or flags. Every build runs this, so it never loads the compiler.

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { nearestName } from "../diagnostics/nearest-name.js";
import type { Inputs } from "../project/inputs.js";
import { inferTargets, type InferredTargets } from "./inferred-targets.js";
import { nearestManifest } from "./manifest.js";
import { checkedOptions, domainValue, type FlavorOptions, type Options } from "./options.js";
import { type Place, placeOf, placeText, refuseValue } from "./place.js";
import { parseTargets, type Targets } from "./targets.js";

export type { Options } from "./options.js";

/** One way in which the code ships. A project that names no flavors has one, with an empty name. */
export interface Flavor {
  readonly name: string;
  readonly targets: Targets;
  readonly polyfills: readonly string[];
  /** `enabled`, `disabled`, `always`, `dynamic` or a version, for every domain of the project. */
  readonly domains: Readonly<Record<string, string>>;
}

/** Plain data, so that it can be part of a cache key. */
export interface Settings {
  readonly tsconfig?: string;
  readonly cache?: boolean;
  readonly sidecar: boolean;
  readonly docComments: "bundle" | "sidecar";
  readonly platformApis: "error" | "warning" | "off";
  readonly baseline: string;
  readonly macros: Readonly<Record<string, string>>;
  /** Every domain of the project, with its value outside any flavor. */
  readonly domains: Readonly<Record<string, string>>;
  /** What this build or check is for. Never empty. */
  readonly flavors: readonly Flavor[];
  /** The project's other flavors. A guard that one of them needs is not needless. */
  readonly otherFlavors: readonly Flavor[];
  /** Warnings about the settings themselves, to be shown once. */
  readonly remarks: readonly Diagnostic[];
}

export interface ExplainedSettings {
  readonly settings: Settings;
  /** Where each value that is not a default came from, by names such as `cache` and `flavors.web.targets`. */
  readonly origins: ReadonlyMap<string, string>;
}

interface Layer<Values = Options> {
  readonly values: Values;
  readonly place: Place;
}

class Resolver {
  readonly origins = new Map<string, string>();

  /** Later layers win. */
  pick<Values, Key extends keyof Values & string>(layers: Layer<Values>[], key: Key, prefix = "") {
    const layer = layers.findLast(({ values }) => values[key] !== undefined);
    if (!layer) return undefined;
    const place = placeOf(layer.place, key);
    this.origins.set(prefix + key, placeText(place));
    return { value: layer.values[key] as NonNullable<Values[Key]>, place };
  }

  /** The entries of a setting that is an object. Later layers win, name by name. */
  entries<Values, Key extends keyof Values & string>(layers: Layer<Values>[], key: Key, prefix = "") {
    type Entry = NonNullable<Values[Key]>[keyof NonNullable<Values[Key]>];
    const entries = new Map<string, Layer<Entry>>();
    for (const layer of layers) {
      for (const [name, values] of Object.entries(layer.values[key] ?? {})) {
        const place = placeOf(placeOf(layer.place, key), name);
        entries.set(name, { values: values as Entry, place });
        this.origins.set(`${prefix}${key}.${name}`, placeText(place));
      }
    }
    return [...entries];
  }

  domains(layers: Layer<FlavorOptions>[], prefix = ""): Record<string, string> {
    const entries = this.entries(layers, "domains", prefix);
    return Object.fromEntries(entries.map(([name, { values }]) => [name, domainValue(values) as string]));
  }
}

function chosenNames(chosen: string | readonly string[], place: Place, names: string[]): string[] {
  const list = [chosen].flat().flatMap((each) => each.split(",").map((name) => name.trim()));
  const unknown = list.find((name) => !names.includes(name));
  if (unknown === undefined) return list;
  const nearest = nearestName(unknown, names);
  const reason = `there is no flavor "${unknown}"${nearest ? `; did you mean "${nearest}"?` : ""}`;
  return refuseValue(place, reason, 'Flavors are declared under "flavors" in the settings.');
}

/** `source` says where the options came from. */
export function explainSettings(
  root: string,
  options: Options,
  inputs: Inputs,
  source = "options",
): ExplainedSettings {
  const layerOf = (values: unknown, place: Place): Layer => ({
    values: checkedOptions(values, place),
    place,
  });
  const manifest = nearestManifest(root, inputs);
  const written = manifest?.fields.typeglass;
  const stored =
    manifest && written !== undefined ? [layerOf(written, placeOf(manifest.place, "typeglass"))] : [];
  const given = layerOf(options, { source, path: [] });
  const layers = [...stored, given];

  const resolver = new Resolver();
  const macros = Object.fromEntries(
    resolver.entries(layers, "macros").map(([name, { values }]) => [name, values]),
  );
  const declared = resolver.entries(layers, "flavors");
  // A domain that only some flavors mention is off in the others.
  const mentioned = declared.flatMap(([, { values }]) => Object.keys(values.domains ?? {}));
  const off = Object.fromEntries(mentioned.map((name) => [name, "disabled"]));

  let inferred: InferredTargets | undefined;
  const flavorOf = (name: string, own: Layer<FlavorOptions>[]): Flavor => {
    const prefix = name && `flavors.${name}.`;
    const stack = [...stored, ...own, given];
    const picked = resolver.pick(stack, "targets", prefix);
    const targets = picked
      ? parseTargets(picked.value, macros, picked.place)
      : (inferred ??= inferTargets(root, manifest, inputs)).targets;
    if (!picked && inferred?.places.length)
      resolver.origins.set(`${prefix}targets`, inferred.places.map(placeText).join("; "));
    const polyfills = resolver.pick(stack, "polyfills", prefix)?.value ?? [];
    return { name, targets, polyfills, domains: { ...off, ...resolver.domains(stack, prefix) } };
  };

  const named = declared.map(([name, layer]) => flavorOf(name, [layer]));
  const hasOwnTargets = layers.some(({ values }) => values.targets !== undefined);
  const all = named.length === 0 || hasOwnTargets ? [flavorOf("", []), ...named] : named;
  const choice = resolver.pick(layers, "flavor");
  const names = choice
    ? chosenNames(
        choice.value,
        choice.place,
        named.map(({ name }) => name),
      )
    : [];
  // Targets that were asked for outright replace those of every flavor.
  if (names.length === 0 && options.targets !== undefined) names.push("");
  const flavors = names.length > 0 ? all.filter(({ name }) => names.includes(name)) : all;

  const docComments = resolver.pick(layers, "docComments")?.value ?? "bundle";
  const settings: Settings = {
    tsconfig: resolver.pick(layers, "tsconfig")?.value,
    cache: resolver.pick(layers, "cache")?.value,
    sidecar: resolver.pick(layers, "sidecar")?.value ?? docComments === "sidecar",
    docComments,
    platformApis: resolver.pick(layers, "platformApis")?.value ?? "warning",
    baseline: resolver.pick(layers, "baseline")?.value ?? "typeglass-baseline.json",
    macros,
    domains: { ...off, ...resolver.domains(layers) },
    flavors,
    otherFlavors: all.filter((flavor) => !flavors.includes(flavor)),
    remarks: inferred?.remarks ?? [],
  };
  return { settings, origins: resolver.origins };
}

/** Throws `ProblemError` for a bad setting. */
export function resolveSettings(root: string, options: Options, inputs: Inputs): Settings {
  return explainSettings(root, options, inputs).settings;
}
