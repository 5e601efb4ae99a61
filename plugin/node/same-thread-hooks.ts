import type { LoadHookSync, ResolveHookSync } from "node:module";
import { acceptResolved, loadModule, resolveAfterFailure } from "./hook-logic.js";

export const resolve: ResolveHookSync = (specifier, context, next) => {
  try {
    return acceptResolved(next(specifier, context), context);
  } catch (failure) {
    return resolveAfterFailure(specifier, context, failure);
  }
};

export const load: LoadHookSync = (url, context, next) =>
  loadModule(url, context.conditions) ?? next(url, context);
