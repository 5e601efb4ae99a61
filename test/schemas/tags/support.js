import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundle, createProject } from "../../support/project.js";

/** A type's structure as text, with no names. A tag follows its type, as in `string@format`. */
export function structureOf(type, leaf = () => undefined, depth = 0) {
  if (depth > 6) return "…";
  const of = (each) => structureOf(each, leaf, depth + 1);
  const membersOf = (each) => (each.kind === "union" ? each.members.flatMap(membersOf) : [each]);
  const flag = ({ optional }) => (optional ? "?" : "");
  const texts = {
    union: () => `(${[...new Set(membersOf(type).map(of))].sort().join("|")})`.replace(/^\(([^|]*)\)$/, "$1"),
    intersection: () => `(${type.members.map(of).join("&")})`,
    literal: () => JSON.stringify(type.value),
    array: () => `${of(type.element)}[]`,
    set: () => `Set<${of(type.element)}>`,
    map: () => `Map<${of(type.key)},${of(type.element)}>`,
    builtin: () => `${type.global}<${(type.typeArguments ?? []).map(of)}>`,
    tuple: () => `[${type.elements.map((each) => (each.rest ? "..." : "") + of(each.type) + flag(each))}]`,
    object: () => {
      const fields = type.fields.map((each) => `${each.name}${flag(each)}:${of(each.type)}`);
      const indexes = (type.indexSignatures ?? []).map((each) => `[${of(each.key)}]:${of(each.type)}`);
      return `{${[...fields.sort(), ...indexes.sort()]}}`;
    },
  };
  const tags = (type.constraints ?? []).map(({ name }) => `@${name}`).join("");
  return leaf(type) ?? (texts[type.kind]?.() ?? type.kind) + tags;
}

/** Builds one call a line. Each result has what its call gave, and the warnings at its line. */
export async function resultsOf(declarations, calls, { files, ...options } = {}) {
  const head = `import { typeOf, type Exact, type TypeArgument } from "typeglass";\n${declarations}\nexport const all = [`;
  const folder = createProject({ ...files, "main.ts": `${head}\n${calls.join(",\n")}];` }, options);
  const { warnings } = await bundle(folder);
  const { all } = await import(pathToFileURL(join(folder, "out/main.js")).href);
  const firstLine = head.split("\n").length + 1;
  return all.map((type, i) => ({
    type,
    warnings: warnings.filter(({ location }) => location.line === firstLine + i).map(({ detail }) => detail),
  }));
}
