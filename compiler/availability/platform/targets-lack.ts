import type { Flavor } from "../../settings/settings.js";
import { checkingContext, shortfalls } from "../guards/context.js";
import type { Feature } from "./feature.js";

/** Whether the targets of some flavor lack one of these, where no guard applies. */
export function targetsLackAny(
  features: readonly (Feature | undefined)[],
  flavors: readonly Flavor[],
): boolean {
  const contexts = flavors.map(checkingContext);
  return features.some((each) => each && contexts.some((context) => shortfalls(each, context).length > 0));
}
