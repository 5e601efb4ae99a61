// The conformances of classes: what each implements, and what its superclasses do.

import {
  classRecords,
  type DeclaredRecord,
  instancesOf,
} from "../../runtime/conformance/declaring/declarations.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { symbolOfDeclaration } from "../internals.js";
import { protocolsIn } from "../types/records/protocol-types.js";
import type { TypeReader } from "../types/reader.js";
import { asInInstance, basesOf, interfaceOf, intersectedTypesOf } from "../types/type-queries.js";
import { ts } from "../typescript.js";
import { walk } from "../walk.js";

interface Implemented {
  readonly type: ts.Type;
  /** Where the protocol itself is named. */
  readonly syntax?: ts.TypeNode;
  readonly inherited?: true;
}

function implementedBy(instance: ts.Type, checker: ts.TypeChecker): Implemented[] {
  const declaration = interfaceOf(instance)?.symbol.declarations?.find(ts.isClassLike);
  const clause = declaration?.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ImplementsKeyword);
  const own = (clause?.types ?? []).flatMap((syntax) => {
    const written = checker.getTypeFromTypeNode(syntax);
    return protocolsIn(asInInstance(written, instance, checker), checker).map((type) => ({
      type,
      syntax: type === written ? syntax : undefined,
    }));
  });
  const above = basesOf(instance, checker)
    .flatMap(intersectedTypesOf)
    .flatMap((base) => implementedBy(base, checker));
  return [...own, ...above.map((each) => ({ ...each, inherited: true as const }))];
}

/** Every class in a file that exists at run time and extends or implements something, in source order. */
export function classesIn(file: ts.SourceFile): ts.ClassLikeDeclaration[] {
  const found: ts.ClassLikeDeclaration[] = [];
  walk(file, (node) => {
    const isAmbient =
      ts.canHaveModifiers(node) && node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);
    if (!isAmbient && ts.isClassLike(node) && node.heritageClauses) found.push(node);
    return !isAmbient;
  });
  return found;
}

/** How the instances of a type are known. A class is read afresh, to have it with its own type parameters. */
export function instancesFor(
  type: TypeNode,
  checker: ts.TypeChecker,
  reader: TypeReader,
): DeclaredRecord["instances"] {
  const { record } = type;
  if (record.kind !== "class") return instancesOf(type);
  return instancesOf(
    reader.readPattern(checker.getDeclaredTypeOfSymbol(reader.symbolBoundAs(record.binding))),
  );
}

/** Empty for a class that meets no protocol, whose type is then not even read. */
export function recordsOfClass(
  declaration: ts.ClassLikeDeclaration,
  checker: ts.TypeChecker,
  reader: TypeReader,
): DeclaredRecord[] {
  const instance = checker.getDeclaredTypeOfSymbol(symbolOfDeclaration(declaration));
  const implemented = implementedBy(instance, checker).map(({ type, syntax, inherited }) => ({
    protocol: reader.readPattern(type, reader.writtenTypes.of(syntax)),
    inherited,
  }));
  if (implemented.length === 0) return [];
  const type = reader.readPattern(instance);
  return classRecords(type, implemented).map((record) => ({ ...record, instances: instancesOf(type) }));
}
