// All state that two copies of the runtime must agree on hangs from one global symbol. A copy may be older or
// newer than this one, so what is stored here is a format: add to it, never change it.

import type { SectionPayload } from "../format/section.js";
import type { TypeNode } from "../format/records.js";

/** What the rest of the runtime knows of a call to `loadImage`. */
export interface SectionOwner {
  /** In the URL that it imported, which is how the inspector knows its script. */
  readonly tag?: string;
  readonly status: "loading" | "loaded" | "unloaded";
  /** Lists the image in a shared table, if it has loaded and is not listed as it is now. */
  announce(buffer: SharedArrayBuffer): void;
}

export type ImageChange = "load" | "unload";

export interface Section {
  readonly text: string;
  /** The URL of the chunk or module that holds it, where the output format can tell. */
  url: string | undefined;
  /** Set where `loadImage` brought it. */
  load?: SectionOwner;
  /** The sections that the payload's `needs` names, in that order. */
  readonly needs: readonly Section[];
  /** Filled on first use. */
  payload?: SectionPayload;
  nodes?: TypeNode[];
}

export interface Registry {
  /** In load order. One that was unloaded may leave an empty section in its place, whose load is `"unloaded"`. */
  readonly sections: Section[];
  /** Classes and unique symbols, by their record's `binding`. */
  readonly values: Map<string, () => unknown>;
  /** Called with each section as it registers, and with `change` when a whole image has come or gone. */
  readonly observers: Set<(section: Pick<Section, "url" | "load">, change?: ImageChange) => void>;
  /** The state of each topic; see `sharedState`. */
  readonly topics: Record<string, unknown>;
}

export const REGISTRY_SYMBOL_NAME = "typeglass.registry";

let cached: Registry | undefined;

export function registry(): Registry {
  return (cached ??= (globalThis as unknown as Record<symbol, Registry | undefined>)[
    Symbol.for(REGISTRY_SYMBOL_NAME)
  ] ??=
    { sections: [], values: new Map(), observers: new Set(), topics: {} });
}

/** State that every copy of the runtime in this thread shares, made by whichever asks first. */
export function sharedState<State>(topic: string, create: () => State): State {
  return (registry().topics[topic] ??= create()) as State;
}
