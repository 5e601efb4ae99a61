// Judges a platform API in a context, and puts the result into words.

import { WORKER } from "../../../../runtime/availability/platforms.js";
import { versionText } from "../../../../runtime/availability/versions.js";
import { partialSupport, platformApi } from "../../../diagnostics/catalogue/availability.js";
import type { Flavor } from "../../../settings/settings.js";
import { ts } from "../../../typescript.js";
import {
  checkingContext,
  type Context,
  isUnreachable,
  judgedPlatforms,
  type Shortfall,
  shortfalls,
} from "../../guards/context.js";
import { type Feature, isPolyfilled } from "../../platform/feature.js";
import type { PartialSupport } from "../../platform/table.js";
import { END, intersect, type Ranges, rangesText, targetText, unite } from "../../ranges.js";
import type { FileCheck } from "../file-check.js";

/** One for each platform, where several flavors name it. */
function merged(all: readonly Shortfall[]): Shortfall[] {
  const byPlatform = new Map<string, Shortfall>();
  for (const each of all) {
    const { possible, missing } = byPlatform.get(each.platform) ?? each;
    byPlatform.set(each.platform, {
      ...each,
      possible: unite(possible, each.possible),
      missing: unite(missing, each.missing),
    });
  }
  return [...byPlatform.values()];
}

/** The version from which it has been there without a break. */
const since = ({ supported }: Shortfall): number | undefined =>
  supported.at(-1)?.[1] === END ? supported.at(-1)?.[0] : undefined;

const neededList = (all: readonly Shortfall[]): string =>
  all.map((each) => `${each.platform} ${versionText(since(each) as number)}`).join(", ");

function reasonText(all: readonly Shortfall[]): string {
  const never = all.filter(({ supported }) => supported.length === 0);
  const late = all.filter((each) => each.supported.length === 1 && since(each) !== undefined);
  const gaps = all.filter((each) => !never.includes(each) && !late.includes(each));
  const oldest = late.map(({ platform, missing }) => `${platform} ${versionText(missing[0][0])}`).join(", ");
  const gapText = ({ platform, possible, missing, supported }: Shortfall): string => {
    const passing = intersect(possible, supported);
    const range = targetText(platform, passing.length > 0 ? passing : supported);
    return `is missing from ${platform} ${rangesText(missing)} (the target "${range}" would pass)`;
  };
  return [
    late.length > 0 ? `needs ${neededList(late)}, but this code may run on ${oldest}` : [],
    never.length > 0
      ? `does not exist in ${never.map(({ platform }) => (platform === WORKER ? "a worker" : platform)).join(", ")}`
      : [],
    gaps.map(gapText),
  ]
    .flat()
    .join("; it ");
}

function fixText(all: readonly Shortfall[], isSyntax: boolean): string {
  if (isSyntax)
    return "A literal fails when its file loads, even behind a guard. Rewrite it, or guard a `new RegExp(…)`.";
  if (all.some((each) => since(each) === undefined))
    return 'Test that it is there first, or list it under "polyfills".';
  const list = neededList(all);
  return `Guard it with \`if (available("${list}"))\` or a feature test, mark the enclosing declaration \`@available ${list}\`, or list it under "polyfills".`;
}

/** The stretches in which a version that can reach the node has only part of a feature. */
function partialAt(check: FileCheck, node: ts.Node, feature: Feature, flavor: Flavor): PartialSupport[] {
  const within = (context: Context): PartialSupport[] =>
    judgedPlatforms(context).flatMap(([platform, possible]) =>
      (feature.support.partial ?? [])
        .filter((each) => each.platform === platform)
        .map((each) => ({ ...each, versions: intersect(each.versions, possible) }))
        .filter(({ versions }) => versions.length > 0),
    );
  // A listener is not affected by a missing `onname` property.
  const applies = ({ note }: PartialSupport): boolean =>
    !(ts.isStringLiteralLike(node) || ts.isJsxAttribute(node)) ||
    !/handler property is not supported/.test(note);
  if (isPolyfilled(feature, flavor.polyfills) || !within(checkingContext(flavor)).some(applies)) return [];
  return within(check.contextAt(node, flavor)).filter(applies);
}

function notePartialSupport(check: FileCheck, node: ts.Node, feature: Feature): void {
  const { found, suffix } = check.inEachFlavor((flavor) => partialAt(check, node, feature, flavor));
  if (found.length === 0 || check.isSupplied(feature.polyfills)) return;
  const versionsOn = (name: string): Ranges =>
    unite(...found.filter(({ platform }) => platform === name).map(({ versions }) => versions));
  const places = new Set(found.map(({ platform }) => `${platform} ${rangesText(versionsOn(platform))}`));
  const notes = [...new Set(found.map(({ note }) => note))].join(" ");
  const problem = partialSupport({
    name: feature.name,
    reason: `works only in part in ${[...places].join(", ")}${suffix}${notes && `: ${notes}`}`,
    fix: "See whether that affects this use. If not, accept it with a `typeglass-ignore` comment or the baseline.",
  });
  check.report(node, problem, feature.name);
}

/** Reports the first of these features that may be missing. `isSyntax` is for what no guard can protect. */
export function judgeFeatures(
  check: FileCheck,
  node: ts.Node,
  given: readonly (Feature | undefined)[],
  isSyntax = false,
): void {
  const { platformApis } = check.analysis.settings;
  if (platformApis === "off") return;
  const features = given.filter((feature) => feature !== undefined);
  for (const feature of features) {
    const { found, suffix } = check.inEachFlavor((flavor) => {
      if (isPolyfilled(feature, flavor.polyfills)) return [];
      const anywhere = shortfalls(feature, checkingContext(flavor));
      if (anywhere.length === 0 && !feature.isWindowOnly) return [];
      const context = check.contextAt(node, flavor);
      return isSyntax && !isUnreachable(context) ? anywhere : shortfalls(feature, context);
    });
    if (found.length === 0 || (!isSyntax && check.isSupplied(feature.polyfills))) continue;
    const all = merged(found);
    const problem = platformApi({
      name: feature.name,
      reason: reasonText(all) + suffix,
      fix: fixText(all, isSyntax),
    });
    return check.report(node, { ...problem, severity: platformApis }, feature.name);
  }
  for (const feature of features) if (feature.support.partial) notePartialSupport(check, node, feature);
}
