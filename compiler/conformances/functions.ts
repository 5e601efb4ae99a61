// Reads `<T>(item: Show<T>): Show<T[]>`. The return type is the conformance. The parameters, and the constraints on
// the type parameters, are its conditions.

import { type DeclaredRecord, impliedConditions } from "../../runtime/conformance/declaring/declarations.js";
import { isVariable, type Term, termOf, variablesIn } from "../../runtime/format/conformance-patterns.js";
import type { Condition } from "../../runtime/format/conformances.js";
import { printType } from "../../runtime/format/print.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { heldType } from "../calls/call.js";
import { badConformance } from "../diagnostics/catalogue/protocols.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import type { TypeReader } from "../types/reader.js";
import { intersectedTypesOf } from "../types/type-queries.js";
import type { ts } from "../typescript.js";
import { isProtocolType, requireProtocol } from "./protocols.js";
import { selfIn } from "./self.js";

const refuse = (reason: string, fix: string): ProblemError =>
  new ProblemError(badConformance({ reason, fix }));

function readParameters(signature: ts.Signature, checker: ts.TypeChecker, reader: TypeReader) {
  const conditions: Condition[] = [];
  const typeArguments: TypeNode[] = [];
  for (const parameter of signature.parameters) {
    const type = checker.getTypeOfSymbol(parameter);
    const carried = heldType(type, checker, ["TypeArgument", "Type"]);
    if (carried) typeArguments.push(reader.read(carried));
    else if (isProtocolType(type) && typeArguments.length === 0) {
      const syntax = (parameter.valueDeclaration as ts.ParameterDeclaration | undefined)?.type;
      const protocol = reader.read(type, reader.writtenTypes.of(syntax));
      conditions.push({ type: selfIn(protocol), protocol, passed: true });
    } else {
      throw refuse(
        `a parameter of type ${checker.typeToString(type)} is not a condition`,
        "Each parameter must be an interface tagged @protocol, and not optional. Only TypeArgument parameters may follow them.",
      );
    }
  }
  return { conditions, typeArguments };
}

function readConstraints(signature: ts.Signature, checker: ts.TypeChecker, reader: TypeReader): Condition[] {
  return (signature.typeParameters ?? []).flatMap((parameter) => {
    const constraint = parameter.getConstraint();
    if (!constraint || checker.isTypeAssignableTo(checker.getUnknownType(), constraint)) return [];
    return intersectedTypesOf(constraint).map((part) => {
      if (isProtocolType(part)) return { type: reader.read(parameter), protocol: reader.read(part) };
      throw refuse(
        `\`${parameter.symbol.name} extends ${checker.typeToString(part)}\` cannot be checked at run time`,
        "Constrain it by an interface tagged @protocol, or declare a conformance for each type.",
      );
    });
  });
}

function refuseAmbiguousUnions(term: Term): void {
  if (!term.open) return;
  const { kind, declaration } = term.node.record;
  if (kind === "union" && !declaration && term.children.filter(isVariable).length > 1) {
    throw refuse(
      `${printType(term.node)} does not say which members belong to which type parameter`,
      "Use at most one type parameter as a member of a union.",
    );
  }
  term.children.forEach(refuseAmbiguousUnions);
}

/** Matching the conforming type binds type parameters, and so does each condition's associated types in turn. */
function refuseUnbound(record: DeclaredRecord, own: ReadonlySet<string>): void {
  const bound = new Set<string>();
  const bind = (node: TypeNode): void => {
    for (const variable of variablesIn(termOf(node))) {
      if (own.has(variable.key)) bound.add(variable.key);
      else {
        throw refuse(
          `${printType(variable.node)} belongs to the code around this conformance`,
          "Make it a type parameter of the function that is passed to conform, or pass a witness instead of a function.",
        );
      }
    }
  };
  const need = (node: TypeNode): void => {
    const unbound = variablesIn(termOf(node)).find(({ key }) => !bound.has(key));
    if (!unbound) return;
    throw refuse(
      `${printType(unbound.node)} cannot be worked out from ${printType(record.type)}`,
      "Use it in the conforming type, or as an associated type of an earlier parameter.",
    );
  };
  bind(record.type);
  for (const condition of record.conditions ?? []) {
    need(condition.type);
    bind(condition.protocol);
  }
  [record.protocol, ...(record.typeArguments ?? [])].forEach(need);
}

export function recordOfFunction(
  signature: ts.Signature,
  checker: ts.TypeChecker,
  reader: TypeReader,
): DeclaredRecord {
  const returned = signature.getReturnType();
  requireProtocol(returned, "conform", checker);
  const syntax = (signature.declaration as ts.SignatureDeclaration | undefined)?.type;
  const protocol = reader.readPattern(returned, reader.writtenTypes.of(syntax));
  const { conditions: passed, typeArguments } = readParameters(signature, checker, reader);
  const written = [...passed, ...readConstraints(signature, checker, reader)];
  const conditions = [...written, ...written.flatMap(impliedConditions)];
  const record: DeclaredRecord = {
    form: "function",
    type: selfIn(protocol),
    protocol,
    ...(conditions.length > 0 && { conditions }),
    ...(typeArguments.length > 0 && { typeArguments }),
  };
  refuseAmbiguousUnions(termOf(record.type));
  refuseUnbound(record, new Set(signature.typeParameters?.map((each) => termOf(reader.read(each)).key)));
  return record;
}
