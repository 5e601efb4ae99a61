import { termOf } from "../../runtime/format/conformance-patterns.js";
import { printType } from "../../runtime/format/print.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { notAProtocol, protocolWithoutSelf } from "../diagnostics/catalogue/protocols.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import { locationOf } from "../diagnostics/location.js";
import { isStandardLibrary } from "../project/host.js";
import { isProtocol } from "../types/records.js";
import { interfaceOf } from "../types/type-queries.js";
import { ts } from "../typescript.js";

export const isProtocolType = (type: ts.Type): boolean => isProtocol(interfaceOf(type)?.symbol);

export function requireProtocol(type: ts.Type, callee: string, checker: ts.TypeChecker): void {
  if (isProtocolType(type)) return;
  const declaration = interfaceOf(type)?.symbol?.declarations?.find(ts.isInterfaceDeclaration);
  const isInterface = declaration !== undefined && !isStandardLibrary(declaration.getSourceFile());
  const notes = isInterface
    ? [{ message: "it is declared here", location: locationOf(declaration.name) }]
    : [];
  throw new ProblemError(notAProtocol({ callee, type: checker.typeToString(type), isInterface }, notes));
}

/** The type that a witness of this protocol is for. */
export function selfIn(protocol: TypeNode): TypeNode {
  const [self] = termOf(protocol).children;
  if (!self) throw new ProblemError(protocolWithoutSelf({ protocol: printType(protocol) }));
  return self.node;
}
