// How a rewritten file gets at its generated code.

import type { FileFacts } from "../../compiler/reading/facts.js";
import type { Definition } from "../../emitters/definition.js";
import { flatten, type Linked } from "../../emitters/linker.js";
import { quote } from "../../emitters/quote.js";
import type { ModuleStore } from "../disk/module-store.js";

/** Points the imports at the files of the store, if there is one. */
export function linkFrom(path: string, linked: Linked, store: ModuleStore | undefined): Linked {
  if (!store) return linked;
  const relocate = (specifier: string): string => quote(store.specifierFrom(path, JSON.parse(specifier)));
  return { ...linked, imports: linked.imports.replace(/"[^"]+"/g, relocate) };
}

/** Puts the code in the file itself, out of reach of the file's own `Array` or `Map`. */
export function linkInline(roots: readonly Definition[], file: FileFacts): Linked {
  const { imports, declarations } = flatten(roots);
  const code = declarations.join("\n");
  const hidden = file.hiddenGlobals(new Set(code.match(/\b[A-Z]\w+/g)));
  const names = `{ ${roots.flatMap(({ name, helper }) => (helper ? [] : name)).join(", ")} }`;
  const body =
    hidden.length > 0
      ? `var ${names} = (({ ${hidden.join(", ")} }) => {\n${code}\nreturn ${names};\n})(globalThis);`
      : code;
  return { imports: [...imports, body].join("\n"), modules: [] };
}
