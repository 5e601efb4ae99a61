// `@throws {NotFound}`. The checker parses the type in the comment, but gives it no meaning outside JavaScript files.

import type { SignatureRecord, TypeNode, TypeRecord } from "../../../runtime/format/records.js";
import { unresolvedThrows } from "../../diagnostics/catalogue/types.js";
import { unlessProblem } from "../../diagnostics/diagnostic.js";
import { locationOf } from "../../diagnostics/location.js";
import { ts } from "../../typescript.js";
import { walk } from "../../walk.js";
import type { Binding, Scope } from "../syntax/written-types.js";
import { bindCommentType, instantiate, instantiateLikeSignature } from "../../internals.js";
import type { Reading, SignatureContext, Site } from "../site.js";
import { aliasDeclarationOf, asInInstance, interfaceOf, typeArgumentsOf } from "../type-queries.js";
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

/** What the type parameters of an alias, or of a class or an interface and its bases, stand for in one instance. */
function bindingsIn(instance: ts.Type, checker: ts.TypeChecker): Scope {
  const scope = new Map<ts.Symbol, Binding>();
  aliasDeclarationOf(instance.aliasSymbol)?.typeParameters?.forEach(({ name }, i) => {
    const type = instance.aliasTypeArguments?.[i];
    if (type) scope.set(checker.getSymbolAtLocation(name) as ts.Symbol, { type });
  });
  const types = new Set([instance]);
  for (const each of types) {
    const target = interfaceOf(each);
    const typeArguments = typeArgumentsOf(each, checker);
    target?.typeParameters?.forEach(({ symbol }, i) => {
      if (!scope.has(symbol) && typeArguments[i]) scope.set(symbol, { type: typeArguments[i] });
    });
    for (const base of target ? checker.getBaseTypes(target) : [])
      types.add(asInInstance(base, each, checker));
  }
  return scope;
}

/** `Repo<NotFound>["find"]` and `typeof repo.find` take a member out of its type, whose arguments go with it. */
export function withOwnerOfMember(site: Site, reading: Reading): Site {
  const { checker, writtenTypes } = reading;
  const { node, scope } = site.writtenType ?? {};
  const member =
    node && ts.isTypeQueryNode(node) && ts.isQualifiedName(node.exprName) ? node.exprName : undefined;
  const indexed =
    node && ts.isIndexedAccessTypeNode(node) ? writtenTypes.of(node.objectType, scope) : undefined;
  if (!member && !indexed) return site;
  const declarations = site.type
    .getNonNullableType()
    .getCallSignatures()
    .flatMap(({ declaration }) => declaration ?? []);
  if (declarations.flatMap(writtenThrows).length === 0) return site;
  const owner = indexed
    ? writtenTypes.typeOf(indexed)
    : checker.getTypeAtLocation((member as ts.QualifiedName).left);
  return {
    ...site,
    signature: contextForThrows(declarations, bindingsIn(owner, checker), site.signature, reading),
  };
}

const textOf = (written: ts.TypeNode): string => written.getText().replace(/\s+/g, " ");

/** The text of each tag, by the list that a signature's record holds. */
const tagTexts = new WeakMap<readonly TypeNode[], readonly string[]>();

const signaturesIn = (record: TypeRecord): readonly SignatureRecord[] =>
  record.kind === "function" ? record.signatures : (record.kind === "class" && record.constructors) || [];

/** For finding its other references. */
export function withoutThrows(record: TypeRecord): object {
  const signatures = signaturesIn(record);
  if (!signatures.some(({ throws }) => throws)) return record;
  const stripped = signatures.map((signature) => ({ ...signature, throws: undefined }));
  return { ...record, [record.kind === "class" ? "constructors" : "signatures"]: stripped };
}

/** `verify` throws `ProblemError` for a type that has no sound record. Call it before anything reads `throws`. */
export function keepFaultyThrowsAsText(record: TypeRecord, verify: (thrown: TypeNode) => void): void {
  for (const { throws } of signaturesIn(record)) {
    throws?.forEach((thrown, i) => {
      const isSound = unlessProblem(() => {
        verify(thrown);
        return true;
      });
      const text = tagTexts.get(throws)?.[i] ?? "unknown";
      if (!isSound) (throws as TypeNode[])[i] = { record: { kind: "opaque", text } };
    });
  }
}

function isResolved(written: ts.TypeNode, checker: ts.TypeChecker): boolean {
  const unresolved = new UnresolvedNames(checker);
  let isSound = true;
  walk(written, (node) => void (isSound &&= !unresolved.problemIn(node)));
  return isSound;
}

/** A comment must not fail a build, so the name is kept as text. A library's comment is not the user's to mend. */
function unresolvedNode(written: ts.TypeNode, reading: Reading): TypeNode {
  const text = textOf(written);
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
  const tags = writtenThrows(declaration);
  const nodes = tags.map((written) => {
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
  tagTexts.set(nodes, tags.map(textOf));
  return nodes;
}
