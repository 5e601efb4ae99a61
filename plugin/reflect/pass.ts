import { type NamedType, taggedNodesIn, targetOf } from "../../compiler/reflect/targets.js";
import { symbolOfDeclaration } from "../../compiler/types/internals.js";
import { ts } from "../../compiler/typescript.js";
import { helper } from "../../emitters/definition.js";
import { quote } from "../../emitters/quote.js";
import type { ClassRecord, TypeNode } from "../../runtime/format/records.js";
import type { FileRewrite } from "../rewrite/file-rewrite.js";
import { isLocalClass } from "../rewrite/positions.js";
import { bindingsFor } from "../rewrite/value-bindings.js";
import { reflectClosure } from "./closures.js";

function readDeclared(declaration: ts.Declaration, { checker, reader }: FileRewrite): TypeNode {
  return reader.read(checker.getDeclaredTypeOfSymbol(symbolOfDeclaration(declaration)));
}

function reflectClass(declaration: ts.ClassLikeDeclaration, file: FileRewrite): void {
  const { use, sections } = file;
  const node = readDeclared(declaration, file);
  const isLocal = isLocalClass(declaration);
  // A binding is a closure, which would keep a local class alive through its scope.
  const bindings = isLocal ? [] : bindingsFor(node, "inspect", declaration, file);
  // A class that extends Array and adds members has the record of an intersection, and so no binding.
  const binding = (node.record as Partial<ClassRecord>).binding ?? "";
  const parameters = ["this", use(sections.node(node)), quote(binding), ...(isLocal ? ["true"] : [])];
  const statements = [
    ...bindings.filter((each) => !binding || !each.includes(quote(binding))),
    `${use(helper("reflectClass"))}(${parameters.join(", ")})`,
  ];
  // First in the body, so that the class is known while its other static members are initialised.
  file.edits.appendLeft(declaration.members.pos, ` static { ${statements.join("; ")}; }`);
}

function keepType(declaration: NamedType, file: FileRewrite): void {
  const node = readDeclared(declaration, file);
  const bindings = bindingsFor(node, "inspect", file.sourceFile, file);
  const kept = `${file.use(helper("keepRecords"))}(${file.use(file.sections.node(node))})`;
  for (const statement of [...bindings, kept]) file.prepend(`${statement};`);
}

export function runReflectPass(file: FileRewrite): void {
  const found = taggedNodesIn(file.sourceFile).flatMap(
    (tagged) => file.attempt(tagged, () => targetOf(tagged, file.checker)) ?? [],
  );
  // Inner ones first, since two closures may end at the same place.
  for (const target of [...new Set(found)].sort((a, b) => a.end - b.end || b.pos - a.pos)) {
    file.attempt(target.name ?? target, () => {
      if (ts.isClassLike(target)) reflectClass(target, file);
      else if (ts.isFunctionLike(target)) reflectClosure(target, file);
      else keepType(target, file);
    });
  }
}
