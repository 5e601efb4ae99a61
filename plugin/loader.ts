// A loader for webpack, Rspack and Turbopack that needs no plugin beside it. Its options are plain data and it asks
// nothing of the compiler, so it also runs in a worker.

import type { Options } from "../compiler/settings/settings.js";
import { type LoaderContext, runLoader } from "./adapters/standalone-loader.js";

export type { Options };

export default function typeglass(this: unknown, text: string, map?: unknown): void {
  const context = this as LoaderContext;
  runLoader(context, { options: context.getOptions() as Options }, text, map);
}
