// What Node's two kinds of hook have in common. Each function answers, or leaves the question to the next hook.

import { isBuiltin } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { OWN_FOLDER } from "../../compiler/project/aliases.js";
import { quote } from "../../emitters/quote.js";
import { SOURCE_FILE } from "../source-kinds.js";
import { threadLoader } from "./loader.js";

interface ResolveContext {
  readonly parentURL?: string;
  readonly conditions: readonly string[];
}

const sourceAt = (url: string | undefined): string | undefined =>
  url?.startsWith("file:") && SOURCE_FILE.test(new URL(url).pathname) ? fileURLToPath(url) : undefined;

/** Only imports written in TypeScript get a bundler's rules. */
export function resolveImport(specifier: string, { parentURL, conditions }: ResolveContext) {
  const importer = sourceAt(parentURL);
  if (!importer || isBuiltin(specifier) || /^[a-z][\w+.-]+:/i.test(specifier)) return undefined;
  const loader = threadLoader();
  const [, name, suffix] = /^(#?[^?#]*)(.*)$/s.exec(specifier) as string[];
  const path =
    loader.resolve(importer, name, [...conditions]) ??
    // Under `npx typeglass run`, the project may have no copy of its own.
    (/^typeglass(\/|$)/.test(name)
      ? loader.resolve(`${OWN_FOLDER}/package.json`, name, [...conditions])
      : undefined);
  if (!path) return undefined;
  const url = pathToFileURL(path).href + suffix;
  return { url, shortCircuit: true, ...(path.endsWith(".json") && { importAttributes: { type: "json" } }) };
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

export function loadModule(url: string, conditions: readonly string[] = []) {
  const path = sourceAt(url);
  if (!path) return undefined;
  const loader = threadLoader();
  const isRequired = [...conditions].includes("require");
  if (loader.isCommonJs(path) && isRequired)
    return { format: "commonjs", source: loader.compile(path, "cjs"), shortCircuit: true };
  return {
    format: "module",
    source: loader.isCommonJs(path) ? facadeOf(path) : loader.compile(path, "esm"),
    shortCircuit: true,
  };
}
