// Writes what availability does to a file's code: guards, stubs, removed branches and weak imports.

import type {
  Guard,
  Removal,
  SoftLoad,
  WeakLink,
  WeakRequire,
} from "../../compiler/availability/changes/changes.js";
import type { Span } from "../../compiler/diagnostics/location.js";
import {
  emitAvailabilityTest,
  emitStub,
  emitSymbolTest,
  emitWeakExport,
  emitWeakImport,
  emitWeakModule,
} from "../../emitters/availability.js";
import { quote } from "../../emitters/quote.js";
import type { FileRewrite } from "../rewrite/file-rewrite.js";
import { recordingTest } from "./polyfills/cached-answers.js";

const isEdited = ({ start, end }: Span, { edits, source }: FileRewrite): boolean =>
  edits.slice(start, end) !== source.text.slice(start, end);

/** Later lines keep their numbers. */
function replaceKeepingLines({ start, end }: Span, text: string, file: FileRewrite): void {
  const breaks = file.source.text.slice(start, end).replace(/[^\r\n]/g, "");
  file.edits.update(start, end, text + breaks);
}

function remove(removal: Removal, file: FileRewrite): void {
  const { start, end, ownsItsEnd, replacement } = removal;
  if (isEdited(removal, file)) file.edits.remove(start, end - (ownsItsEnd ? 1 : 0));
  replaceKeepingLines(
    removal,
    typeof replacement === "string" ? replacement : `{ ${emitStub(replacement.stub)} }`,
    file,
  );
}

function guardText({ test }: Guard, { use }: FileRewrite): string {
  if (typeof test === "boolean") return String(test);
  if (!test.path) return emitAvailabilityTest(test.records, use);
  return emitSymbolTest(test.path, test.records && emitAvailabilityTest(test.records, use), use);
}

function softLoadText(load: SoftLoad, file: FileRewrite): string {
  if (load.builtin === undefined) return emitWeakImport(load.specifier, file.use);
  const createRequire = load.needsRequire ? "$createRequire" : undefined;
  if (createRequire) file.prepend(`import { createRequire as ${createRequire} } from "node:module";`);
  return emitWeakModule(load.builtin, createRequire, file.use);
}

function linkWeakly(link: WeakLink, newName: () => string, file: FileRewrite): void {
  const soft = link.softLoad && softLoadText(link.softLoad, file);
  const module = newName();
  const declarations = link.names.map(({ local, exported }) => {
    const value =
      exported === undefined
        ? module
        : emitWeakExport(module, exported, soft ? "soft" : link.isBuiltin ? "builtin" : "package");
    if (link.kind === "import") return `const ${local} = ${value};`;
    const name = newName();
    return `const ${name} = ${value}; export { ${name} as ${local} };`;
  });
  // Imports are hoisted, so the constants that stand for them go first too.
  file.prepend([...(soft ? [`const ${module} = ${soft};`] : []), ...declarations].join(" "));
  const namespace = soft ? "" : ` import * as ${module} from ${quote(link.specifier)};`;
  replaceKeepingLines(link, link.remainder + namespace, file);
}

function requireWeakly(link: WeakRequire, file: FileRewrite): void {
  const verb = link.isExported ? "export const" : "const";
  replaceKeepingLines(link, `${verb} ${link.name} = ${softLoadText(link.softLoad, file)};`, file);
}

/** Runs after every other edit of the file, because it may remove the code that they edited. */
export function runAvailabilityPass(file: FileRewrite): void {
  const isSupplied = recordingTest(file.source, ({ topic, data }) => file.addFact(topic, data));
  const { findings, changes } = file.facts.availability((span) => isEdited(span, file), isSupplied);
  file.report(findings);
  for (const each of changes.replacements) {
    if (each.kind === "removal") remove(each, file);
    else replaceKeepingLines(each, guardText(each, file), file);
  }
  // TypeScript drops an import that nothing names, with its side effects. A function that is never called keeps it.
  if (changes.keptImports.length > 0)
    file.append(`function $keptImports() { return [${changes.keptImports.join(", ")}]; }`);
  let count = 0;
  for (const link of changes.weakLinks) {
    if (link.kind === "require") requireWeakly(link, file);
    else linkWeakly(link, () => `$weak${count++}`, file);
  }
}
