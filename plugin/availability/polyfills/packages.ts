// What the well-known polyfill packages supply. Only entry points that install something when they load are listed:
// `cross-fetch/polyfill` is, and `cross-fetch`, which only exports a function, is not.

import { suppliedByCoreJs } from "./core-js.js";

const FETCH = "fetch Headers Request Response";
const ABORT = "AbortController AbortSignal";
const STREAMS =
  "ReadableStream WritableStream TransformStream ByteLengthQueuingStrategy CountQueuingStrategy ReadableStream.from ReadableStream.values ReadableStream.@@asyncIterator";
const IDLE = "requestIdleCallback cancelIdleCallback";
const ITERATOR_HELPERS = "from map filter take drop flatMap reduce toArray forEach some every find";

const membersOf = (owner: string, members: string): string => members.replace(/\S+/g, `${owner}.$&`);

const PACKAGES: Readonly<Record<string, string>> = {
  "@oddbird/popover-polyfill": `popovertarget popovertargetaction ToggleEvent ${membersOf("HTMLElement", "popover showPopover hidePopover togglePopover onbeforetoggle")}`,
  "@ungap/custom-elements": "customElements is",
  "@ungap/with-resolvers": "Promise.withResolvers",
  "@webcomponents/custom-elements": "customElements",
  "@webcomponents/webcomponentsjs": "customElements ShadowRoot Element.attachShadow <slot> <template>",
  "abort-controller/polyfill": ABORT,
  "abortcontroller-polyfill/dist/abortcontroller-polyfill-only": ABORT,
  "abortcontroller-polyfill/dist/polyfill-patch-fetch": `${ABORT} fetch.signal`,
  "barcode-detector/polyfill": "BarcodeDetector",
  "broadcastchannel-polyfill": "BroadcastChannel",
  "canvas-roundrect-polyfill":
    "CanvasRenderingContext2D.roundRect OffscreenCanvasRenderingContext2D.roundRect Path2D.roundRect",
  "compression-streams-polyfill": "CompressionStream DecompressionStream",
  "construct-style-sheets-polyfill": `CSSStyleSheet Document.adoptedStyleSheets ShadowRoot.adoptedStyleSheets ${membersOf("CSSStyleSheet", "replace replaceSync")}`,
  "cross-fetch/polyfill": FETCH,
  "disposablestack/auto":
    "DisposableStack AsyncDisposableStack SuppressedError Symbol.dispose Symbol.asyncDispose",
  "element-internals-polyfill": "ElementInternals CustomStateSet HTMLElement.attachInternals",
  "es-iterator-helpers/auto": `Iterator ${membersOf("Iterator", ITERATOR_HELPERS)}`,
  "es6-promise/auto": "Promise Promise.finally",
  "event-target-polyfill": "EventTarget Event",
  "fast-text-encoding": "TextEncoder TextDecoder",
  "form-request-submit-polyfill": "HTMLFormElement.requestSubmit",
  "formdata-polyfill": membersOf("FormData", "delete entries forEach get getAll has keys set values"),
  "intersection-observer": "IntersectionObserver IntersectionObserverEntry",
  "intl-pluralrules": "Intl.PluralRules Intl.PluralRules.selectRange",
  "invokers-polyfill": "<button>.command <button>.commandfor CommandEvent HTMLElement.oncommand",
  "isomorphic-fetch": FETCH,
  "isomorphic-unfetch": "fetch",
  "loading-attribute-polyfill": "loading",
  pepjs: "PointerEvent",
  "promise-polyfill/src/polyfill": "Promise Promise.finally Promise.allSettled",
  "raf/polyfill": "requestAnimationFrame cancelAnimationFrame",
  requestidlecallback: IDLE,
  "requestidlecallback-polyfill": IDLE,
  "resize-observer-polyfill/dist/ResizeObserver.global": "ResizeObserver",
  "scheduler-polyfill": "scheduler Scheduler.yield TaskController TaskPriorityChangeEvent",
  scrollyfills: "onscrollend Element.onscrollend Document.onscrollend",
  setimmediate: "setImmediate clearImmediate",
  "temporal-polyfill/global": "Temporal Date.toTemporalInstant",
  "unfetch/polyfill": "fetch",
  "url-polyfill": "URL URLSearchParams",
  "url-search-params-polyfill": "URLSearchParams URLSearchParams.size URLSearchParams.sort",
  "urlpattern-polyfill": "URLPattern",
  "web-animations-js": "Element.animate",
  "web-streams-polyfill/polyfill": STREAMS,
  "whatwg-fetch": FETCH,
  "wicg-inert": "HTMLElement.inert",
};

/** These install nothing until they are called, so an import with a name is taken as that call. */
const CALLED_PACKAGES: Readonly<Record<string, string>> = {
  "dialog-polyfill": "<dialog>",
  "smoothscroll-polyfill": `Element.scrollIntoView.options ${["scroll", "scrollTo", "scrollBy"].map((each) => `${each}.behavior Element.${each}.behavior`).join(" ")}`,
};

/** Each loads one of core-js's entry points. */
const WRAPPERS: Readonly<Record<string, string>> = { "react-app-polyfill/stable": "core-js/stable" };

const FORMATJS = /^@formatjs\/intl-(\w+)\/polyfill(?:-force)?$/;
/** An es-shims package is named after its API, as `array.prototype.at` is. */
const ES_SHIM = /^([a-z]+\.[a-z.]+)\/auto$/;

const entryOf = (specifier: string): string => specifier.replace(/(?:\/index)?(?:\.min)?(?:\.[cm]?js)?$/, "");
const listed = (table: Readonly<Record<string, string>>, entry: string): string[] =>
  Object.hasOwn(table, entry) ? table[entry].split(" ") : [];

/** The APIs that loading a module makes present. */
export function suppliedByImport(specifier: string, coreJsVersion: () => string): string[] {
  const [entry] = [...listed(WRAPPERS, entryOf(specifier)), entryOf(specifier)];
  if (/^core-js(?:\/|$)/.test(entry)) return suppliedByCoreJs(entry, coreJsVersion());
  const [, intl] = FORMATJS.exec(entry) ?? [];
  if (intl) return [`Intl.${intl === "enumerator" ? "supportedValuesOf" : intl}.*`];
  const [, shimmed] = ES_SHIM.exec(entry) ?? [];
  return shimmed ? [shimmed] : [...listed(PACKAGES, entry), ...listed(CALLED_PACKAGES, entry)];
}
