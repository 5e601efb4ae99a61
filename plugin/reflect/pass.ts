import type { ClassSite, TypeSite } from "../../compiler/reading/facts.js";
import { helper } from "../../emitters/definition.js";
import { quote } from "../../emitters/quote.js";
import type { ClassRecord } from "../../runtime/format/records.js";
import type { FileRewrite } from "../rewrite/file-rewrite.js";
import { bindingsFor } from "../rewrite/value-bindings.js";
import { reflectClosure } from "./closures.js";

function reflectClass(declaration: ClassSite, file: FileRewrite): void {
  const { use, sections } = file;
  const node = declaration.type();
  const { isLocal, scope, bodyStart } = declaration;
  // A binding is a closure, which would keep a local class alive through its scope.
  const bindings = isLocal ? [] : bindingsFor(node, "inspect", scope, file);
  // A class that extends Array and adds members has the record of an intersection, and so no binding.
  const binding = (node.record as Partial<ClassRecord>).binding ?? "";
  const parameters = ["this", use(sections.node(node)), quote(binding), ...(isLocal ? ["true"] : [])];
  const statements = [
    ...bindings.filter((each) => !binding || !each.includes(quote(binding))),
    `${use(helper("reflectClass"))}(${parameters.join(", ")})`,
  ];
  // First in the body, so that the class is known while its other static members are initialised.
  file.edits.appendLeft(bodyStart, ` static { ${statements.join("; ")}; }`);
}

function keepType(declaration: TypeSite, file: FileRewrite): void {
  const node = declaration.type();
  const bindings = bindingsFor(node, "inspect", declaration.scope, file);
  const kept = `${file.use(helper("keepRecords"))}(${file.use(file.sections.node(node))})`;
  for (const statement of [...bindings, kept]) file.prepend(`${statement};`);
}

export function runReflectPass(file: FileRewrite): void {
  const { sites, mistakes } = file.facts.reflected();
  file.report(mistakes);
  for (const site of sites) {
    file.attempt(site, () => {
      if (site.kind === "class") reflectClass(site, file);
      else if (site.kind === "closure") reflectClosure(site, file);
      else keepType(site, file);
    });
  }
}
