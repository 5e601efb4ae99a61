// The plugin does the work. A loader is only the one way to get at a module's text.

import type { FileResult } from "../file-result.js";
import { handOn, type LoaderContext, type LoaderSetup, runLoader } from "./standalone-loader.js";

export interface PluginLink extends LoaderSetup {
  /** Missing behind thread-loader, since no function can cross to its worker. The loader then works by itself. */
  run?(context: LoaderContext, text: string): FileResult["output"];
}

export default function load(this: LoaderContext, text: string, map: unknown): void {
  const link = this.getOptions() as PluginLink;
  if (link.run) handOn(this, link.run(this, text), text, map);
  else runLoader(this, link, text, map);
}
