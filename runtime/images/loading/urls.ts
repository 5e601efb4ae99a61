import { TAG_NAME } from "./loads.js";

interface Host {
  readonly document?: { readonly baseURI: string };
  readonly location?: { readonly href: string };
}

const ADVICE =
  'Pass a whole URL, such as new URL("./plugin.js", import.meta.url), or pathToFileURL(path) in Node.';

/** As `fetch` would read it. */
export function resolveUrl(given: unknown): string {
  if (!(given instanceof URL) && (typeof given !== "string" || given === "")) {
    throw new TypeError(`typeglass: loadImage needs the URL of a module. ${ADVICE}`);
  }
  const host = globalThis as Host;
  let url: URL;
  try {
    url = new URL(given, host.document?.baseURI ?? host.location?.href);
  } catch (cause) {
    throw new TypeError(`typeglass: loadImage cannot tell what "${given}" is relative to. ${ADVICE}`, {
      cause,
    });
  }
  if (url.protocol === "file:" && /\.c[jt]s$/.test(url.pathname)) {
    throw new TypeError(
      `typeglass: loadImage cannot run ${url} afresh, because it is CommonJS. Build it as an ES module.`,
    );
  }
  return url.href;
}

/**
 * The tag goes in the query, so that no HTTP cache answers, and in the fragment, which a redirect keeps and which is
 * all that a `blob:` or `data:` URL can take.
 */
export function taggedUrl(href: string, tag: string): string {
  const url = new URL(href);
  const pair = `${TAG_NAME}=${tag}`;
  if (/^(file|https?):/.test(href)) url.search += (url.search && "&") + pair;
  if (url.protocol !== "file:") url.hash += (url.hash && "&") + pair;
  return url.href;
}
