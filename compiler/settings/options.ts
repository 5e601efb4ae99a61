// What users may write, and the check that they did.

import { KEYWORDS } from "../availability/attributes/attribute-parser.js";
import { builtInDomain } from "../../runtime/availability/platforms.js";
import { normalVersion } from "../../runtime/availability/versions.js";
import { unknownSetting } from "../diagnostics/catalogue/settings.js";
import { nearestName } from "../diagnostics/nearest-name.js";
import { type Place, placeOf, refuse, refuseValue } from "./place.js";

/** `"node 20, safari 16"`, `["node 20", "safari 16"]` or `{ node: "20", safari: 16 }`. */
export type TargetsOption = string | readonly string[] | Readonly<Record<string, string | number>>;

export interface FlavorOptions {
  /** The oldest version of each platform that the code must run on. */
  readonly targets?: TargetsOption;
  /** Platform APIs that count as present, such as `"Array.prototype.at"`. */
  readonly polyfills?: readonly string[];
  /** The project's own domains: `"enabled"`, `"disabled"`, `"always"`, `"dynamic"` or a version. */
  readonly domains?: Readonly<Record<string, string | boolean>>;
}

/** What may stand under "typeglass" in package.json. Plugin options and flags override it. */
export interface Options extends FlavorOptions {
  /** The tsconfig for every file, instead of the nearest one. Relative to the project's root. */
  readonly tsconfig?: string;
  /** Set to false to keep no cache on disk. */
  readonly cache?: boolean;
  /** Writes the records of every type that a call uses to a file beside each script. */
  readonly sidecar?: boolean;
  /** Where doc comments are kept. `"sidecar"` leaves them out of the bundle, and turns `sidecar` on. */
  readonly docComments?: "bundle" | "sidecar";
  /** Names for availability lists. */
  readonly macros?: Readonly<Record<string, string>>;
  /** Named sets of targets. */
  readonly flavors?: Readonly<Record<string, FlavorOptions>>;
  /** The flavors to build or check. The default is all of them at once. */
  readonly flavor?: string | readonly string[];
  /** How to report a platform API that a target lacks. The default is `"warning"`. */
  readonly platformApis?: "error" | "warning" | "off";
  /** The file of accepted findings. Relative to the project's root. */
  readonly baseline?: string;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const isText = (value: unknown): value is string => typeof value === "string";
const isTextList = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

type Check = (value: unknown, place: Place) => void;

const expecting =
  (wanted: string, fits: (value: unknown) => boolean): Check =>
  (value, place) => {
    if (!fits(value)) refuseValue(place, `${JSON.stringify(value)} does not fit`, `Write ${wanted}.`);
  };

const eachEntry =
  (example: string, check: Check): Check =>
  (value, place) => {
    expecting(`an object, as in ${example}`, isRecord)(value, place);
    for (const [key, entry] of Object.entries(value as object)) check(entry, placeOf(place, key));
  };

/** The one spelling of a domain's value, or undefined if it has none. */
export function domainValue(written: unknown): string | undefined {
  if (typeof written === "boolean") return written ? "enabled" : "disabled";
  if (!isText(written)) return undefined;
  if (/^always(?:[ _-]?enabled)?$/i.test(written)) return "always";
  return /^(?:enabled|disabled|dynamic)$/.test(written) ? written : normalVersion(written);
}

const withOwnName =
  (pattern: RegExp, check: Check): Check =>
  (value, place) => {
    const name = place.path.at(-1) as string;
    if (builtInDomain(name) || KEYWORDS.some((keyword) => keyword === name))
      refuseValue(place, `"${name}" already has a meaning`, "Choose another name.");
    if (!pattern.test(name))
      refuseValue(place, `"${name}" cannot stand in a list`, "Use letters, digits, _ and -.");
    check(value, place);
  };

const FLAVOR_CHECKS: Record<keyof FlavorOptions, Check> = {
  targets: expecting(
    'a list such as "node 20, safari 16"',
    (value) => isText(value) || isTextList(value) || isRecord(value),
  ),
  polyfills: expecting('a list such as ["Array.prototype.at"]', isTextList),
  domains: eachEntry(
    '{ "NewCheckout": "dynamic" }',
    withOwnName(
      /^\p{L}[\p{L}\d_.-]*$/u,
      expecting(
        '"enabled", "disabled", "always", "dynamic" or a version in quotes',
        (value) => !!domainValue(value),
      ),
    ),
  ),
};

const CHECKS: Record<keyof Options, Check> = {
  ...FLAVOR_CHECKS,
  tsconfig: expecting("a path", isText),
  cache: expecting("true or false", (value) => typeof value === "boolean"),
  sidecar: expecting("true or false", (value) => typeof value === "boolean"),
  docComments: expecting('"bundle" or "sidecar"', (value) => value === "bundle" || value === "sidecar"),
  macros: eachEntry(
    '{ "modern": "node 22, safari 17" }',
    withOwnName(
      /^\p{L}[\p{L}\d_.-]*(?: [\d.]+)?$/u,
      expecting('a list such as "node 22, safari 17"', isText),
    ),
  ),
  flavors: eachEntry('{ "web": { "targets": "safari 16" } }', (value, place) =>
    checkKeys(value, place, FLAVOR_CHECKS),
  ),
  flavor: expecting(
    "the name of a flavor, or a list of names",
    (value) => isText(value) || isTextList(value),
  ),
  platformApis: expecting(
    '"error", "warning" or "off"',
    (value) => isText(value) && /^(?:error|warning|off)$/.test(value),
  ),
  baseline: expecting("a path", isText),
};

function checkKeys(options: unknown, place: Place, checks: Record<string, Check>): void {
  expecting("an object of settings", isRecord)(options, place);
  const valid = Object.keys(checks);
  for (const [name, value] of Object.entries(options as object)) {
    if (!valid.includes(name))
      refuse(
        placeOf(place, name),
        unknownSetting({ name, nearest: nearestName(name, valid) as string, valid }),
      );
    if (value !== undefined) checks[name](value, placeOf(place, name));
  }
}

export function checkedOptions(options: unknown, place: Place): Options {
  checkKeys(options, place, CHECKS);
  return options as Options;
}
