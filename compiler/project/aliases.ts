import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { withSlashes } from "./inputs.js";

/** The folder of this copy of typeglass. */
export const OWN_FOLDER = withSlashes(fileURLToPath(new URL("../../..", import.meta.url))).replace(/\/$/, "");

/** A rule of the bundler's. It is tried for an import that TypeScript's own rules cannot resolve. */
export interface Alias {
  /** A text matches the whole specifier, or its start up to a slash. */
  readonly find: string | RegExp;
  readonly replacement: string;
}

/** A project that cannot see typeglass, such as one that leaves it to an import map, is read with this copy. */
const OWN_ALIAS: Alias = { find: /^typeglass$/, replacement: `${OWN_FOLDER}/dist/runtime/index.js` };

function applied({ find, replacement }: Alias, specifier: string): string | undefined {
  if (typeof find !== "string")
    return specifier.search(find) < 0 ? undefined : specifier.replace(find, replacement);
  const isMatch = specifier === find || specifier.startsWith(find.endsWith("/") ? find : `${find}/`);
  return isMatch ? replacement + specifier.slice(find.length) : undefined;
}

/** What else a specifier may stand for, in order. Bundlers take `./src`, and Vite also `/src`, from the root. */
export function aliasedSpecifiers(specifier: string, aliases: readonly Alias[], root: string): string[] {
  const targets = [...aliases, OWN_ALIAS]
    .flatMap((alias) => applied(alias, specifier) ?? [])
    .map(withSlashes);
  if (specifier.startsWith("/")) targets.push(specifier);
  return targets.flatMap((target) => {
    if (target.startsWith(".")) return [posix.join(root, target)];
    return target.startsWith("/") ? [target, posix.join(root, target)] : [target];
  });
}
