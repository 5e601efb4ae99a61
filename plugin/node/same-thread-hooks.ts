import type { LoadHookSync, ResolveHookSync } from "node:module";
import { loadModule, resolveImport } from "./hook-logic.js";

export const resolve: ResolveHookSync = (specifier, context, next) =>
  resolveImport(specifier, context) ?? next(specifier, context);

export const load: LoadHookSync = (url, context, next) =>
  loadModule(url, context.conditions) ?? next(url, context);
