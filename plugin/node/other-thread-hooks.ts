import type { LoadHook, ResolveHook } from "node:module";
import { loadModule, resolveImport } from "./hook-logic.js";

export const resolve: ResolveHook = (specifier, context, next) =>
  resolveImport(specifier, context) ?? next(specifier, context);

export const load: LoadHook = (url, context, next) => loadModule(url) ?? next(url, context);
