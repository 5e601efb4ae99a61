import { globalProtocol, notAProtocol } from "../diagnostics/catalogue/protocols.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import { locationOf } from "../diagnostics/location.js";
import { isStandardLibrary } from "../project/program/host.js";
import { isProtocol } from "../types/records/protocol-types.js";
import { interfaceOf } from "../types/type-queries.js";
import { ts } from "../typescript.js";

export const isProtocolType = (type: ts.Type): boolean => isProtocol(interfaceOf(type)?.symbol);

function isGlobal(declaration: ts.InterfaceDeclaration): boolean {
  const scope = ts.findAncestor(
    declaration,
    (node) => ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === "global"),
  ) as ts.ModuleDeclaration | undefined;
  return scope ? !ts.isStringLiteral(scope.name) : !ts.isExternalModule(declaration.getSourceFile());
}

export function requireProtocol(type: ts.Type, callee: string, checker: ts.TypeChecker): void {
  const declaration = interfaceOf(type)
    ?.symbol?.declarations?.filter(ts.isInterfaceDeclaration)
    .find((each) => !isStandardLibrary(each.getSourceFile()));
  const isTagged = isProtocolType(type);
  if (isTagged && !(declaration && isGlobal(declaration))) return;
  const notes = declaration
    ? [{ message: "it is declared here", location: locationOf(declaration.name) }]
    : [];
  const name = checker.typeToString(type);
  throw new ProblemError(
    isTagged
      ? globalProtocol({ protocol: name }, notes)
      : notAProtocol({ callee, type: name, isInterface: declaration !== undefined }, notes),
  );
}
