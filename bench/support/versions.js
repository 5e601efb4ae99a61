import { readFileSync } from "node:fs";

/** A peer's name with the version that is installed, such as "Zod 4.6.7". */
export function withVersion(name, packageName = name.toLowerCase()) {
  const manifest = new URL(`../node_modules/${packageName}/package.json`, import.meta.url);
  return `${name} ${JSON.parse(readFileSync(manifest, "utf8")).version}`;
}
