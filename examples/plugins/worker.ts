// Never names a plugin. It learns from the shared cache which one the page has now, and imports that.

import { attachCache, loadWitness } from "typeglass";
import { Money, type Render } from "./api.ts";
import "./basics.ts";

onmessage = async ({ data }: MessageEvent<SharedArrayBuffer>) => {
  try {
    attachCache(data);
    const prices = await loadWitness<Render<Money[]>>();
    postMessage(prices ? `renders ${prices.render([new Money(999, "USD")])}` : "cannot render Money[]");
  } catch (error) {
    postMessage(String(error));
  }
};
