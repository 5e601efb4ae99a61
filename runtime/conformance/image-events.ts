import { type Image, imageAt } from "../images/images.js";
import { registry, type Section } from "../images/registry.js";

/**
 * Calls `listener` once for each image that loads from now on, after the image's code has run, so its conformances
 * can be found; and again if the image registers records later, as after an `await`. Returns a function that stops it.
 */
export function onImageLoad(listener: (image: Image) => void): () => void {
  if (typeof listener !== "function") throw new TypeError("typeglass: onImageLoad needs a function to call.");
  const { observers } = registry();
  const waiting = new Set<string | undefined>();
  const observer = ({ url }: Section): void => {
    if (waiting.has(url)) return;
    waiting.add(url);
    queueMicrotask(() => {
      waiting.delete(url);
      if (observers.has(observer)) listener(imageAt(url));
    });
  };
  observers.add(observer);
  return () => void observers.delete(observer);
}
