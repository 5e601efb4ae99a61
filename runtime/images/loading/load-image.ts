import { sharedState } from "../registry.js";
import type { Load } from "./loads.js";
import { runLoad, unload } from "./transaction.js";
import { resolveUrl } from "./urls.js";

export interface LoadedImage<Exports = Record<string, unknown>> {
  readonly url: string;
  /** What `import()` would give. */
  readonly exports: Exports;
  /** Withdraws its conformances, and what they had overridden answers again. A second call does nothing. */
  unload(): void;
}

export interface LoadImageOptions {
  /** An image to unload in the step that puts the new one in force. It stays if the new one fails. */
  readonly replace?: LoadedImage<unknown> | undefined;
}

const loadsByImage = (): WeakMap<object, Load> => sharedState("loadedImages", () => new WeakMap());

/** Runs a separately built ES module as it is now. Either all of its conformances come into force, or none does. */
export async function loadImage<Exports = Record<string, unknown>>(
  url: string | { readonly href: string },
  { replace }: LoadImageOptions = {},
): Promise<LoadedImage<Exports>> {
  const href = resolveUrl(url);
  const replaced = replace && loadsByImage().get(replace);
  if (replace !== undefined && !replaced) {
    throw new TypeError(
      "typeglass: `replace` must be an image that loadImage gave in this thread. Await that call.",
    );
  }
  const { load, exports } = await runLoad(href, { replace: replaced }).catch((cause: unknown) => {
    const reason = cause instanceof Error || Object(cause) !== cause ? String(cause) : "it threw an object.";
    throw new Error(`typeglass: could not load ${href}, and none of it is in force. ${reason}`, { cause });
  });
  const image = { url: href, exports: exports as Exports, unload: () => unload(load) };
  loadsByImage().set(image, load);
  return image;
}
