// `@throws {NotFound}`. The checker parses the type in the comment, but gives it no meaning outside JavaScript files.

import type { TypeNode } from "../../../runtime/format/records.js";
import { unresolvedThrows } from "../../diagnostics/catalogue/types.js";
import { locationOf } from "../../diagnostics/location.js";
import { ts } from "../../typescript.js";
import { walk } from "../../walk.js";
import type { Scope } from "../syntax/written-types.js";
import { bindCommentType, instantiate, instantiateLikeSignature } from "../../internals.js";
import type { Reading, SignatureContext } from "../site.js";
import { UnresolvedNames } from "../syntax/unresolved.js";

/** The comment of a function type stands on the field, alias, variable or parameter that it is the type of. */
function ownerOf(declaration: ts.Node): ts.Node {
  if (!ts.isFunctionTypeNode(declaration) && !ts.isConstructorTypeNode(declaration)) return declaration;
  let { parent } = declaration;
  while (ts.isParenthesizedTypeNode(parent) || ts.isUnionTypeNode(parent)) parent = parent.parent;
  return ts.isTypeNode(parent) || ts.isFunctionLike(parent) ? declaration : parent;
}

/** Anything else after `@throws` is prose: words, `{@link Page}`, or braces that hold more than a type. */
function writtenThrows(declaration: ts.Node): ts.TypeNode[] {
  const tags = new Set([declaration, ownerOf(declaration)].flatMap((each) => ts.getJSDocTags(each)));
  return [...tags].flatMap((tag) => {
    const braces = ts.isJSDocThrowsTag(tag) ? tag.typeExpression : undefined;
    return braces && /^\{\s*[^\s@}][^]*\}$/.test(braces.getText()) ? braces.type : [];
  });
}

/**
 * The checker instantiates a member's type only for the parameters that its code mentions. Those that only its
 * `@throws` mentions must be carried to the signature.
 */
export function contextForThrows(
  declarations: readonly ts.Declaration[],
  scope: Scope,
  outer: SignatureContext | undefined,
  { writtenTypes }: Reading,
): SignatureContext | undefined {
  if (scope.size === 0) return outer;
  const mentioned = declarations.flatMap(writtenThrows).flatMap((node) => writtenTypes.parametersIn(node));
  const bindings = new Map([...scope].filter(([parameter]) => mentioned.includes(parameter)));
  return bindings.size === 0
    ? outer
    : { locals: outer?.locals ?? [], isGeneric: Boolean(outer?.isGeneric), bindings };
}

function isResolved(written: ts.TypeNode, checker: ts.TypeChecker): boolean {
  const unresolved = new UnresolvedNames(checker);
  let isSound = true;
  walk(written, (node) => void (isSound &&= !unresolved.problemIn(node)));
  return isSound;
}

/** A comment must not fail a build, so the name is kept as text. A library's comment is not the user's to mend. */
function unresolvedNode(written: ts.TypeNode, reading: Reading): TypeNode {
  const text = written.getText().replace(/\s+/g, " ");
  const file = written.getSourceFile();
  if (!file.isDeclarationFile && !file.fileName.includes("/node_modules/")) {
    const notes = [{ message: "the tag is here", location: locationOf(written) }];
    reading.warn([{ problem: unresolvedThrows({ name: text }, notes), isAboutInference: false }]);
  }
  return { record: { kind: "opaque", text } };
}

/** One node for each tag, in order. `scope` binds what the signature's own instantiation leaves open. */
export function thrownTypes(
  signature: ts.Signature,
  scope: Scope | undefined,
  reading: Reading,
  nodeFor: (type: ts.Type, written: ts.TypeNode) => TypeNode,
): TypeNode[] {
  const { checker, writtenTypes } = reading;
  const { declaration } = signature;
  if (!declaration) return [];
  return writtenThrows(declaration).map((written) => {
    bindCommentType(written);
    if (!isResolved(written, checker)) return unresolvedNode(written, reading);
    const symbols = writtenTypes.parametersIn(written);
    const parameters = symbols.map((symbol) => checker.getDeclaredTypeOfSymbol(symbol));
    const types = parameters.map((parameter, i) => {
      const instance = instantiateLikeSignature(parameter, signature, checker);
      return instance === parameter ? (scope?.get(symbols[i])?.type ?? parameter) : instance;
    });
    return nodeFor(instantiate(checker.getTypeFromTypeNode(written), parameters, types, checker), written);
  });
}
