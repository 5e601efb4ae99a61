// Puts definitions into modules. A module is named after its content, so an edit to a type gives new names all the
// way up to the caller and a stale module can never be served.

import { componentsFrom, reachableFrom } from "../runtime/format/graph.js";
import { hashText } from "../runtime/format/hash.js";
import type { Definition } from "./definition.js";
import { type Group, Grouper } from "./groups.js";
import { quote } from "./quote.js";

export const ABI_SPECIFIER = "typeglass/abi";
export const MODULE_PREFIX = "typeglass-module:";

export interface LinkedModule {
  /** Starts with `MODULE_PREFIX`. */
  readonly specifier: string;
  readonly code: string;
  /** The specifiers of the other linked modules that it imports. */
  readonly imports: readonly string[];
}

export interface Linked {
  /** Import statements, on one line, that bring every root into scope. */
  readonly imports: string;
  /** Every module that they lead to. */
  readonly modules: readonly LinkedModule[];
}

const byName = (a: Definition, b: Definition): number => (a.name < b.name ? -1 : 1);

const grouperOf = (isHead: (definition: Definition) => boolean): Grouper<Definition> =>
  new Grouper({ nameOf: ({ name }) => name, edgesOf: ({ uses }) => uses, isHead });

function importStatements(
  definitions: Iterable<Definition>,
  specifierOf: (definition: Definition) => string,
): string[] {
  const names = new Map<string, Set<string>>();
  for (const definition of [...definitions].sort(byName)) {
    const specifier = definition.helper ? ABI_SPECIFIER : specifierOf(definition);
    const name = definition.helper ? `${definition.helper} as ${definition.name}` : definition.name;
    names.set(specifier, (names.get(specifier) ?? new Set<string>()).add(name));
  }
  return [...names].map(
    ([specifier, each]) => `import { ${[...each].join(", ")} } from ${quote(specifier)};`,
  );
}

/** Everything that the roots need, each once and after what it uses: for a module that stands alone. */
export function flatten(roots: readonly Definition[]): { imports: string[]; declarations: string[] } {
  const grouper = grouperOf(() => false);
  const all = componentsFrom(
    roots.map((root) => grouper.canonical(root)),
    (each) => grouper.edgesOf(each),
  ).flat();
  return {
    imports: importStatements(
      all.filter((each) => each.helper),
      () => "",
    ),
    declarations: all.filter((each) => !each.helper).map(({ code }) => code),
  };
}

function createModule(
  label: string,
  parts: readonly string[],
  exported: readonly Definition[],
  imports: string[],
): LinkedModule {
  const code = `${[...parts, `export { ${exported.map(({ name }) => name).join(", ")} };`].join("\n")}\n`;
  return { specifier: `${MODULE_PREFIX}${label.replace(/_[^_]*$/, "")}-${hashText(code)}.js`, code, imports };
}

/** One module for all that a file needs. A dev server has no bundle to keep small, and each module is a request. */
export function linkTogether(roots: readonly Definition[]): Linked {
  const own = roots.filter((root) => !root.helper).sort(byName);
  const { imports, declarations } = flatten(own);
  const modules = own.length > 0 ? [createModule("types", [...imports, ...declarations], own, [])] : [];
  return { imports: importStatements(roots, () => modules[0].specifier).join(" "), modules };
}

/** A module for each shared definition, so that a bundle holds it once. Keep one while the types do not change. */
export class Linker {
  readonly #grouper = grouperOf(({ shared, helper }) => Boolean(shared || helper));
  readonly #moduleByName = new Map<string, LinkedModule>();
  readonly #moduleBySpecifier = new Map<string, LinkedModule>();

  link(roots: readonly Definition[]): Linked {
    const own = roots.filter((root) => !root.helper);
    for (const group of this.#grouper.extend(own)) if (!group.heads[0].helper) this.#write(group);
    for (const root of own) {
      // A small definition that a file names directly gets a module, but other modules still take a copy.
      if (this.#moduleByName.has(root.name)) continue;
      this.#write({ heads: [this.#grouper.canonical(root)], members: this.#grouper.membersBelow([root]) });
    }
    const direct = own.map((root) => this.#moduleOf(root));
    const imported = (module: LinkedModule) =>
      module.imports.map((each) => this.#moduleBySpecifier.get(each) as LinkedModule);
    return {
      imports: importStatements(roots, (root) => this.#moduleOf(root).specifier).join(" "),
      modules: [...reachableFrom(direct, imported)],
    };
  }

  #moduleOf(definition: Definition): LinkedModule {
    return this.#moduleByName.get(definition.name) as LinkedModule;
  }

  #write({ heads, members }: Group<Definition>): void {
    const inside = new Set(members);
    const edgesOf = (member: Definition) => this.#grouper.edgesOf(member);
    const outside = new Set(members.flatMap(edgesOf).filter((each) => !inside.has(each)));
    const ordered = componentsFrom(heads, (member) =>
      edgesOf(member).filter((each) => inside.has(each)),
    ).flat();
    const specifierOf = (definition: Definition): string => this.#moduleOf(definition).specifier;
    const parts = [...importStatements(outside, specifierOf), ...ordered.map(({ code }) => code)];
    const imports = [...new Set([...outside].filter((each) => !each.helper).map(specifierOf))];
    const module = createModule(heads[0].name, parts, heads, imports);
    this.#moduleBySpecifier.set(module.specifier, module);
    for (const head of heads) this.#moduleByName.set(head.name, module);
  }
}
