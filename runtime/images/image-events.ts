import { type Image, imageAt } from "./images.js";
import { type ImageChange, registry, type Section } from "./registry.js";

/**
 * Calls `listener` once for each image that loads from now on, after the image's code has run, so its conformances
 * can be found; again if the image registers records later, as after an `await`; and after an image is unloaded.
 * Returns a function that stops it.
 */
export function onImageLoad(listener: (image: Image, change: ImageChange) => void): () => void {
  if (typeof listener !== "function") throw new TypeError("typeglass: onImageLoad needs a function to call.");
  const { observers } = registry();
  const waiting = new Set<string | undefined>();
  const observer = ({ url, load }: Pick<Section, "url" | "load">, change?: ImageChange): void => {
    if (!change) {
      // `loadImage` tells of its image once all of it has registered.
      if (waiting.has(url) || (load && load.status !== "loaded")) return;
      waiting.add(url);
    }
    const image = imageAt(url);
    queueMicrotask(() => {
      if (!change) waiting.delete(url);
      if (observers.has(observer)) listener(image, change ?? "load");
    });
  };
  observers.add(observer);
  return () => void observers.delete(observer);
}
