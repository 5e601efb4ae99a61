import { moduleNameOf } from "../../compiler/conformances/module-name.js";
import type { ClassSite, Scope } from "../../compiler/reading/facts.js";
import {
  emitProvideClass,
  emitRegistration,
  emitWithdrawal,
} from "../../emitters/conformances/registration.js";
import { flatMembers } from "../../runtime/format/members.js";
import type { ClassRecord } from "../../runtime/format/records.js";
import type { FileRewrite } from "../rewrite/file-rewrite.js";
import { addConformance, conformancesOf } from "./file-conformances.js";
import { hotFilesOf } from "./filter.js";

/** So that a container which finds a class with `conformers` can also construct the classes that it takes. */
function parameterBindings({ constructors = [] }: ClassRecord, at: Scope, file: FileRewrite): string[] {
  return constructors
    .flatMap(({ parameters }) => parameters.flatMap(({ type }) => flatMembers(type)))
    .flatMap(
      ({ record }) => (record.kind === "class" && file.bindingExpression(record.binding, at, false)) || [],
    );
}

function recordClass(declaration: ClassSite, file: FileRewrite): void {
  const conformance = declaration.conformance();
  if (!conformance) return;
  const site = addConformance(file, conformance, true);
  const { isLocal, scope, bodyStart } = declaration;
  // A binding is a closure, which would keep a local class alive through its scope.
  const bindings = isLocal
    ? []
    : parameterBindings(conformance.records[0].type.record as ClassRecord, scope, file);
  const statements = [emitProvideClass(site, "this", isLocal, file.use), ...new Set(bindings)];
  // First in the body, so that the class conforms while its other static members are initialised.
  file.edits.appendLeft(bodyStart, ` static { ${statements.join("; ")}; }`);
}

/** Records the file's classes, and then writes the section for them and for its calls to `conform`. */
export function runProtocolPass(file: FileRewrite, wantsClasses: boolean): void {
  for (const declaration of wantsClasses ? file.facts.heirs() : []) {
    file.attempt(declaration, () => recordClass(declaration, file));
  }
  const { source, isHot, use } = file;
  const section = conformancesOf(file);
  if (!section && !hotFilesOf(source).has(source.path)) return;
  const name = moduleNameOf(source.path, file.root, source.inputs);
  if (!section) return file.prepend(`${emitWithdrawal(name, use)};`);
  if (isHot) hotFilesOf(source).add(source.path);
  file.prepend(emitRegistration(section, { sections: file.sections, use, name, text: source.text, isHot }));
}
