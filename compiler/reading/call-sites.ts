import type { TypeNode } from "../../runtime/format/records.js";
import { isOpen } from "../../runtime/reflection/substitute.js";
import type { CallNode, TypeCall, WantedType } from "../calls/call.js";
import { typeHoldersAt } from "../calls/type-holders.js";
import { declaredTypeOf } from "../calls/declared-type.js";
import { symbolNamedBy } from "../calls/inference.js";
import type { TagReports } from "../calls/tag-reports.js";
import { conformanceAt } from "../conformances/declared.js";
import { checkProtocol, recordsOfCall } from "../conformances/conform-calls.js";
import { computedOverParameter } from "../diagnostics/catalogue/types.js";
import { ProblemError, unlessProblem } from "../diagnostics/diagnostic.js";
import { locationOf, spanOf } from "../diagnostics/location.js";
import { aliasNotesOf } from "../types/tags/descriptive-tags.js";
import { resolveAlias } from "../types/type-queries.js";
import { ts } from "../typescript.js";
import type { CallSite, Reach, RequestedType } from "./facts.js";
import { type FileContext, scopeAt } from "./scope.js";

const isNameChain = (node: ts.Node): boolean =>
  ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isNameChain(node.expression));

function originOf({ expression }: CallNode, checker: ts.TypeChecker): string | undefined {
  const symbol = checker.getSymbolAtLocation(expression.getFirstToken() ?? expression);
  const from = ts.findAncestor(symbol?.declarations?.[0], ts.isImportDeclaration)?.moduleSpecifier;
  return (from as ts.StringLiteral | undefined)?.text;
}

/**
 * After `const shape: Shape = circle`, the checker infers the one member. Which case a value is in is a question
 * about the whole union, so the variable's own type is taken.
 */
function subjectOf({ node, wanted }: TypeCall, { checker, reader }: FileContext): WantedType {
  const subject = node.typeArguments ? undefined : (node as ts.CallExpression).arguments[0];
  const symbol = symbolNamedBy(subject, checker);
  const declared = symbol && declaredTypeOf(symbol, checker, reader.writtenTypes);
  return declared?.type.isUnion() ? declared : wanted()[0];
}

/** A parameter or a loop's variable may hold any function, so its name says nothing. */
function declaredNameOf(argument: ts.Expression | undefined, checker: ts.TypeChecker): string | undefined {
  if (!argument) return undefined;
  if (ts.isFunctionExpression(argument)) return argument.name?.text;
  if (ts.isExpressionWithTypeArguments(argument)) return declaredNameOf(argument.expression, checker);
  const callee = ts.isCallExpression(argument) ? argument.expression : undefined;
  if (callee && ts.isPropertyAccessExpression(callee) && callee.name.text === "bind")
    return declaredNameOf(callee.expression, checker);
  const symbol = symbolNamedBy(argument, checker);
  const declaration = symbol && resolveAlias(symbol, checker).valueDeclaration;
  if (!declaration || ts.isParameter(declaration) || ts.isBindingElement(declaration)) return undefined;
  if (ts.isVariableDeclaration(declaration) && !ts.isVariableStatement(declaration.parent.parent))
    return undefined;
  const name = ts.getNameOfDeclaration(declaration);
  return name && ts.isIdentifier(name) ? name.text : symbol.name;
}

function requested(
  { type, writtenType, trace }: WantedType,
  call: CallNode,
  file: FileContext,
  tags: TagReports,
): RequestedType {
  const { checker, reader } = file;
  return {
    read(reach?: Reach): TypeNode {
      try {
        const node = reader.read(type, writtenType, reach, trace);
        tags.add(call, node, reach);
        return node;
      } catch (error) {
        if (!(error instanceof ProblemError)) throw error;
        // A parameter can stand in only for the whole of the call's type, not for the part that is computed.
        const { code, fix } = computedOverParameter({ name: checker.typeToString(type) });
        throw new ProblemError(
          ...error.problems.map((each) => (each.code === code ? { ...each, fix } : each)),
        );
      }
    },
    readQuietly: (reach) => reader.read(type, writtenType, reach),
    aliasNotes: () => aliasNotesOf(writtenType?.node, checker),
    holder() {
      const holder = typeHoldersAt(call, checker).find((each) => each.type === type);
      // A `Type<Animal>` may well hold `Dog`, so a type that the build knows never comes from a holder.
      const node = holder && unlessProblem(() => reader.read(type, writtenType, "name"));
      return node && !isOpen(node) ? undefined : holder?.expression();
    },
  };
}

export function callSiteOf(call: TypeCall, file: FileContext, tags: TagReports): CallSite {
  const { node, api, position, given } = call;
  const list = ts.isExpressionWithTypeArguments(node) ? undefined : node.arguments;
  const wanted = () => call.wanted().map((each) => requested(each, node, file, tags));
  return {
    ...spanOf(node),
    form: ts.isCallExpression(node) ? "call" : ts.isNewExpression(node) ? "new" : "instantiation",
    api,
    callee: spanOf(node.expression),
    isCalleeName: isNameChain(node.expression),
    calleeOrigin: () => originOf(node, file.checker),
    argumentList: list && { needsComma: list.length > 0 && !list.hasTrailingComma },
    hasTypeArguments: node.typeArguments !== undefined,
    position,
    given,
    scope: scopeAt(node, file),
    location: () => locationOf(node.typeArguments?.[0] ?? node.expression),
    wanted,
    subject: () => requested(subjectOf(call, file), node, file, tags),
    argumentName: () => declaredNameOf(list?.[0], file.checker),
    checkProtocol: () => checkProtocol(call, file.checker),
    conformance() {
      const records = recordsOfCall(call, (index) => wanted()[index].read(), file.checker, file.reader);
      return records && conformanceAt(node, records, file.settings);
    },
  };
}
