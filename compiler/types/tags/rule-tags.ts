// The function that a `@refine` or a `@normalize` names.

import { ts } from "../../typescript.js";
import { refuseTag } from "./constraint-tags.js";
import type { Reading } from "../site.js";
import { constituentsOf, resolveAlias } from "../type-queries.js";
import type { WrittenTag } from "./written-tags.js";

/** The value that a name such as `trimmed` or `rules.trimmed` has where the tag is written. */
function valueNamed(name: string, owner: ts.Node, checker: ts.TypeChecker): ts.Symbol | undefined {
  const [first, ...rest] = name.split(".");
  const resolved = (symbol: ts.Symbol | undefined) =>
    symbol && resolveAlias(checker.getExportSymbolOfSymbol(symbol), checker);
  const symbol = rest.reduce(
    (outer, step) =>
      outer && outer.flags & ts.SymbolFlags.Module
        ? resolved(checker.tryGetMemberInModuleExports(step, outer))
        : undefined,
    resolved(checker.resolveName(first, owner, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, false)),
  );
  return symbol?.valueDeclaration ? symbol : undefined;
}

function isAnswer(type: ts.Type, checker: ts.TypeChecker): boolean {
  if (type.isUnion()) return type.types.every((member) => isAnswer(member, checker));
  if (type.flags & (ts.TypeFlags.BooleanLike | ts.TypeFlags.Any | ts.TypeFlags.Never)) return true;
  const fault = checker.isArrayLikeType(type) ? type.getNumberIndexType() : type;
  return constituentsOf(fault ?? type).every((each) => {
    const message = each.getProperty("message");
    return (
      each.flags & ts.TypeFlags.Never ||
      (message && checker.isTypeAssignableTo(checker.getTypeOfSymbol(message), checker.getStringType()))
    );
  });
}

/** Why a signature cannot serve the tag, as words that follow the function's name. */
function misfitOf(
  tag: string,
  signature: ts.Signature,
  subject: ts.Type,
  checker: ts.TypeChecker,
): string | undefined {
  const required = signature.parameters.filter(
    ({ valueDeclaration: each }) =>
      each && ts.isParameter(each) && !checker.isOptionalParameter(each) && !each.dotDotDotToken,
  );
  if (required.length > 1) return "needs more than one argument";
  const isGeneric = Boolean(signature.typeParameters?.length);
  const taken = signature.parameters.length > 0 ? signature.getTypeParameterAtPosition(0) : undefined;
  const wanted =
    taken && isGeneric
      ? taken.isTypeParameter()
        ? checker.getBaseConstraintOfType(taken)
        : undefined
      : taken;
  if (wanted && !checker.isTypeAssignableTo(subject, wanted))
    return `takes ${checker.typeToString(wanted)}, not ${checker.typeToString(subject)}`;
  const result = signature.getReturnType();
  const isRight =
    tag === "refine" ? isAnswer(result, checker) : isGeneric || checker.isTypeAssignableTo(result, subject);
  return isRight ? undefined : `returns ${checker.typeToString(result)}`;
}

/** The binding of the function. */
export function ruleBinding(
  tag: WrittenTag,
  name: string,
  owner: ts.Node,
  reading: Reading,
): string | undefined {
  const { checker } = reading;
  const typed =
    ts.isIndexSignatureDeclaration(owner) || ts.isNamedTupleMember(owner)
      ? checker.getTypeFromTypeNode(owner.type)
      : checker.getTypeAtLocation(owner);
  const subject = typed.flags & ts.TypeFlags.Unknown ? typed : typed.getNonNullableType();
  const subjectName = checker.typeToString(subject);
  const form = `(value: ${subjectName}) => ${tag.name === "refine" ? "boolean | Fault | Fault[]" : subjectName}`;
  const symbol = name ? valueNamed(name, owner, checker) : undefined;
  if (!symbol) {
    const fix = `Name a function of the type ${form} that is declared or imported in this file, and export it.`;
    return refuseTag(
      tag,
      name ? `names ${name}, which is not in scope here` : "needs the name of a function",
      fix,
    );
  }
  const misfits = checker
    .getTypeOfSymbol(symbol)
    .getCallSignatures()
    .map((each) => misfitOf(tag.name, each, subject, checker));
  if (misfits.includes(undefined)) return reading.bindingFor(symbol);
  return refuseTag(
    tag,
    `names ${name}, which ${misfits[0] ?? "is no function"}`,
    `Make it a function of the type ${form}. It cannot be async.`,
  );
}
