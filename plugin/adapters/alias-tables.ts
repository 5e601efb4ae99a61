import type { Alias } from "../../compiler/project/aliases.js";

/** Reads `resolve.alias` as webpack, Rspack and Rolldown write it. A name that ends in `$` must match whole. */
export function aliasesOf(table: unknown): Alias[] {
  const entries: [string, unknown][] = Array.isArray(table)
    ? table.map(({ name, alias, onlyModule }) => [onlyModule ? `${name}$` : name, alias])
    : Object.entries(table || {});
  return entries.flatMap(([name, targets]) => {
    const pattern = name
      .replace(/\$$/, "")
      .replace(/[^\w*]/g, "\\$&")
      .replace("*", "(.*)");
    const find = name.endsWith("$") || name.includes("*") ? new RegExp(`^${pattern}$`) : name;
    return [targets]
      .flat()
      .flatMap((each) => (typeof each === "string" ? { find, replacement: each.replace("*", "$$1") } : []));
  });
}
