import { commonJsError } from "./commonjs.js";
import { type Load, TAG_NAME } from "./loads.js";

interface Host {
  readonly document?: { readonly baseURI: string };
  readonly location?: { readonly href: string };
}

const ADVICE =
  'Pass a whole URL, such as new URL("./plugin.js", import.meta.url), or pathToFileURL(path) in Node.';

/** As `fetch` would read it. Where there is no page, a path from the root names a file, as it does for `import()`. */
export function resolveUrl(argument: unknown): string {
  // Not `instanceof`: a test environment or another frame has a `URL` of its own.
  const given = (argument as { href?: unknown } | undefined)?.href ?? argument;
  if (typeof given !== "string" || given === "") {
    throw new TypeError(`typeglass: loadImage needs the URL of a module. ${ADVICE}`);
  }
  const host = globalThis as Host;
  const base = host.document?.baseURI ?? host.location?.href;
  let url: URL;
  try {
    url = new URL(given, base ?? (given.startsWith("/") ? "file:///" : undefined));
  } catch (cause) {
    throw new TypeError(`typeglass: loadImage cannot tell what "${given}" is relative to. ${ADVICE}`, {
      cause,
    });
  }
  if (url.protocol === "file:" && /\.c[jt]s$/.test(url.pathname)) throw commonJsError(url.href);
  return url.href;
}

/**
 * The tag goes in the query, so that no HTTP cache answers, and in the fragment, which a redirect keeps and which is
 * all that a `blob:` or `data:` URL can take.
 */
export function taggedUrl({ url: href, tag, path }: Load): string {
  const url = new URL(href);
  const pair = `${TAG_NAME}=${tag}`;
  if (/^(file|https?):/.test(href)) url.search += (url.search && "&") + pair;
  if (url.protocol !== "file:") url.hash += (url.hash && "&") + pair;
  // Bun drops the query of a `file:` URL, and keeps that of a path.
  return path && "Bun" in globalThis ? path + url.search : url.href;
}
