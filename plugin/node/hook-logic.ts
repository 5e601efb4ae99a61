// What Node's two kinds of hook have in common. Each function answers, or leaves the question to the next hook.

import { fileURLToPath, pathToFileURL } from "node:url";
import { quote } from "../../emitters/quote.js";
import { SOURCE_FILE } from "../source-kinds.js";
import { threadLoader } from "./loader.js";

interface ResolveContext {
  readonly parentURL?: string;
  readonly conditions: readonly string[];
}

const sourceAt = (url: string | undefined): string | undefined =>
  url?.startsWith("file:") && SOURCE_FILE.test(new URL(url).pathname) ? fileURLToPath(url) : undefined;

/** Takes what Node's own rules found. A TypeScript file may import JSON without saying so. */
export function acceptResolved<Found extends { url: string }>(found: Found, { parentURL }: ResolveContext) {
  const entry = parentURL === undefined && sourceAt(found.url);
  if (entry) threadLoader().entry ??= entry;
  const isJson = sourceAt(parentURL) && /^file:[^?#]*\.json($|[?#])/.test(found.url);
  return isJson ? { ...found, importAttributes: { type: "json" } } : found;
}

/** Where Node's rules fail, an import that is written in TypeScript gets a bundler's. Throws `failure` if they do too. */
export function resolveAfterFailure(specifier: string, context: ResolveContext, failure: unknown) {
  const importer = sourceAt(context.parentURL);
  if (!importer || /^[a-z][\w+.-]+:/i.test(specifier)) throw failure;
  const [, name, suffix] = /^(#?[^?#]*)(.*)$/s.exec(specifier) as string[];
  const path = threadLoader().resolver.resolve(importer, name, [...context.conditions]);
  if (!path) throw failure;
  return acceptResolved({ url: pathToFileURL(path).href + suffix, shortCircuit: true }, context);
}

/** Node finds a CommonJS file's exports in its text on disk, which here is TypeScript. So a module stands in for it. */
function facadeOf(path: string): string {
  const listed =
    /^0 && \(module\.exports = \{([^}]*)\}/m.exec(threadLoader().compile(path, "cjs"))?.[1] ?? "";
  const names = listed.match(/(?<![.\w$"(])[\w$]+(?=,|\s*$)/gm) ?? [];
  return `import { createRequire } from "node:module";
const $exports = createRequire(import.meta.url)(${quote(path)});
export default $exports?.__esModule && "default" in $exports ? $exports.default : $exports;
export const { ${names.join(", ")} } = ${names.length > 0 ? "$exports" : "{}"};`;
}

/** `conditions` are given only on the main thread, where hooks also see `require`. */
export function loadModule(url: string, conditions?: readonly string[]) {
  const path = sourceAt(url);
  if (!path) return undefined;
  const loader = threadLoader();
  if (loader.isCommonJs(path)) {
    // With no source, Node runs the file through `require`'s own loader, which alone makes it `require.main`.
    if (path === loader.entry) return { format: "commonjs", source: undefined, shortCircuit: true };
    if ([...(conditions ?? [])].includes("require"))
      return { format: "commonjs", source: loader.compile(path, "cjs"), shortCircuit: true };
  }
  return {
    format: "module",
    source: loader.isCommonJs(path) ? facadeOf(path) : loader.compile(path, "esm"),
    shortCircuit: true,
  };
}
