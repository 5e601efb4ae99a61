import type { LoadHook, ResolveHook } from "node:module";
import { acceptResolved, loadModule, resolveAfterFailure } from "./hook-logic.js";

export { reportThrough as initialize } from "./watch-reports.js";

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return acceptResolved(await next(specifier, context), context);
  } catch (failure) {
    return resolveAfterFailure(specifier, context, failure);
  }
};

export const load: LoadHook = (url, context, next) => loadModule(url) ?? next(url, context);
