// Every use of what TypeScript does not publish, each with its reason. test/project/internals.test.js fails if an
// upgrade changes one. A port to another checker starts here.

import type { Listing } from "./project/inputs.js";
import { ts } from "./typescript.js";

const hidden = ts as unknown as {
  getCheckFlags(symbol: ts.Symbol): number;
  getDeclarationModifierFlagsFromSymbol(symbol: ts.Symbol): ts.ModifierFlags;
  CheckFlags: { Readonly: number };
  TypeMapKind: { Array: number };
  bindSourceFile(file: ts.SourceFile, options: ts.CompilerOptions): void;
  createTypeChecker(host: ts.Program): ts.TypeChecker;
  parseIsolatedJSDocComment(text: string, start: number, length: number): { jsDoc: ts.JSDoc } | undefined;
  setParentRecursive(root: ts.Node, isIncremental: boolean): void;
  matchFiles(
    folder: string,
    extensions: readonly string[] | undefined,
    excludes: readonly string[] | undefined,
    includes: readonly string[] | undefined,
    caseSensitive: boolean,
    currentFolder: string,
    depth: number | undefined,
    list: (folder: string) => Listing,
    realPath: (path: string) => string,
  ): string[];
};

interface HiddenType {
  readonly id: number;
  readonly intrinsicName?: string;
  readonly regularType?: ts.Type;
  readonly origin?: ts.Type;
  readonly isThisType?: boolean;
  readonly modifiersType?: ts.Type;
  readonly constraintType?: ts.Type;
  readonly node?: ts.NodeWithTypeArguments;
  readonly mapper?: object;
}

const inside = (type: ts.Type): HiddenType => type as unknown as HiddenType;

// Types and symbols

/** A number for each type of one checker, to make keys from. */
export const idOf = (type: ts.Type): number => inside(type).id;

/** The `any` that stands for something that could not be resolved. */
export const isErrorType = (type: ts.Type): boolean =>
  /^(error|unresolved)$/.test(inside(type).intrinsicName ?? "");

/** A literal has two types, one that widens and one that does not. This is the latter. */
export const regularOf = (type: ts.Type): ts.Type =>
  type.flags & ts.TypeFlags.Freshable ? (inside(type).regularType ?? type) : type;

/** The named unions that a union was made from. */
export function namedUnionsIn(type: ts.Type): readonly ts.Type[] {
  const { origin } = inside(type);
  return origin?.isUnion() ? origin.types.filter((each) => each.isUnion()) : [];
}

/** The public flags show `this` as any other type parameter. */
export const isThisType = (type: ts.Type): boolean => inside(type).isThisType === true;

/** Of `{ [K in Keys]: … }`: the Keys, and the T that they are keys of, if any. Its members must be resolved first. */
export function mappedTypeParts(type: ts.Type): { keys?: ts.Type; source?: ts.Type } {
  return { keys: inside(type).constraintType, source: inside(type).modifiersType };
}

/** The `load<User>` or `typeof load<User>` that a function's or a class's type came from. */
export const instantiatingNodeOf = (type: ts.Type): ts.NodeWithTypeArguments | undefined =>
  type.flags & ts.TypeFlags.Object &&
  (type as ts.ObjectType).objectFlags & ts.ObjectFlags.InstantiationExpressionType
    ? inside(type).node
    : undefined;

/** Also for a property that the checker made from several, which has no one declaration. */
export const modifiersOf = (symbol: ts.Symbol): ts.ModifierFlags =>
  hidden.getDeclarationModifierFlagsFromSymbol(symbol);

/** `#secret`, as opposed to a quoted key "#secret". */
export const isPrivateName = (property: ts.Symbol): boolean =>
  (property.escapedName as string).startsWith("__#");

/** Mapped types and `as const` make a property read-only with no modifier on any declaration. */
export function isReadonly(property: ts.Symbol): boolean {
  if (hidden.getCheckFlags(property) & hidden.CheckFlags.Readonly) return true;
  if (property.flags & ts.SymbolFlags.Accessor) return !(property.flags & ts.SymbolFlags.SetAccessor);
  return Boolean(modifiersOf(property) & ts.ModifierFlags.Readonly);
}

/** The type of a computed property's key. */
export const keyTypeOf = (property: ts.Symbol): ts.Type | undefined =>
  (property as { links?: { nameType?: ts.Type } }).links?.nameType;

/** Includes the symbols of local declarations, which have no name to look up. */
export const symbolOfDeclaration = (node: ts.Node): ts.Symbol =>
  (node as unknown as { symbol: ts.Symbol }).symbol;

/** An instantiated signature shares its declaration with the generic one. */
export const isInstantiatedSignature = (signature: ts.Signature): boolean =>
  (signature as { target?: ts.Signature }).target !== undefined;

/** The public way needs a program that holds the file. */
export const syntaxErrorsOf = (file: ts.SourceFile): readonly ts.DiagnosticWithLocation[] =>
  (file as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;

/** Has the checker substitute type parameters. It offers that only as the return type of an instantiated signature. */
export function instantiate(
  type: ts.Type,
  sources: readonly ts.Type[],
  targets: readonly ts.Type[],
  checker: ts.TypeChecker,
): ts.Type {
  if (sources.length === 0) return type;
  return applyMapper(type, { kind: hidden.TypeMapKind.Array, sources, targets }, checker);
}

function applyMapper(type: ts.Type, mapper: object, checker: ts.TypeChecker): ts.Type {
  const signature = { flags: 0, target: { resolvedReturnType: type }, mapper };
  return checker.getReturnTypeOfSignature(signature as unknown as ts.Signature);
}

/** Substitutes type parameters as they were substituted to make `instance`, an object or function type. */
export function instantiateLike(type: ts.Type, instance: ts.Type, checker: ts.TypeChecker): ts.Type {
  const { mapper } = inside(instance);
  return mapper ? applyMapper(type, mapper, checker) : type;
}

/** Substitutes type parameters as they were substituted to make a signature from its declaration. */
export function instantiateLikeSignature(
  type: ts.Type,
  signature: ts.Signature,
  checker: ts.TypeChecker,
): ts.Type {
  const { target, mapper } = signature as { target?: ts.Signature; mapper?: object };
  return target && mapper
    ? applyMapper(instantiateLikeSignature(type, target, checker), mapper, checker)
    : type;
}

/** The K that a field of `{ [K in Keys as Name]: … }` was made for. */
export const mappedKeyOf = (property: ts.Symbol): ts.Type | undefined =>
  (property as { links?: { keyType?: ts.Type } }).links?.keyType;

/** Also true where an interface inherits the field from a mapped type. */
export const isMappedProperty = (property: ts.Symbol | undefined): boolean =>
  property !== undefined && mappedKeyOf(property) !== undefined;

/** The public API can take an array type apart, but not make one. */
export const arrayTypeOf = (element: ts.Type, checker: ts.TypeChecker): ts.Type =>
  (checker as unknown as { createArrayType(element: ts.Type): ts.Type }).createArrayType(element);

const inferredSymbolsOf = (node: ts.ConditionalTypeNode): ts.Symbol[] => [
  ...((node as { locals?: Map<string, ts.Symbol> }).locals?.values() ?? []),
];

/** One for each name that a conditional type infers. */
export const inferDeclarationsOf = (node: ts.ConditionalTypeNode): ts.InferTypeNode[] =>
  inferredSymbolsOf(node).flatMap((symbol) => (symbol.declarations?.[0].parent as ts.InferTypeNode) ?? []);

/** Has the checker evaluate a conditional type with other branches, and without distributing it. */
function withBranches(
  node: ts.ConditionalTypeNode,
  branches: readonly [ts.TypeNode | ts.KeywordTypeSyntaxKind, ts.KeywordTypeSyntaxKind],
  types: ReadonlyMap<ts.Type, ts.Type>,
  checker: ts.TypeChecker,
): ts.Type {
  const parent = ts.findAncestor(node, ts.isStatement);
  const [trueType, falseType] = branches.map((each) =>
    typeof each === "number" ? { kind: each, parent } : each,
  );
  // The checker evaluates nothing again that has no type parameters, so `never` stands in for one.
  const sources = [checker.getNeverType(), ...types.keys()];
  const inferred = inferredSymbolsOf(node).map((symbol) => checker.getDeclaredTypeOfSymbol(symbol));
  const root = {
    node: { checkType: node.checkType, extendsType: node.extendsType, trueType, falseType },
    checkType: checker.getTypeFromTypeNode(node.checkType),
    extendsType: checker.getTypeFromTypeNode(node.extendsType),
    isDistributive: false,
    inferTypeParameters: inferred.length > 0 ? inferred : undefined,
    outerTypeParameters: sources,
    instantiations: new Map(),
  };
  const conditional = { id: -1, flags: ts.TypeFlags.Conditional, root } as unknown as ts.Type;
  return instantiate(conditional, sources, [checker.getNeverType(), ...types.values()], checker);
}

/** `any` takes both branches, and a type that is not known yet takes neither. `types` binds type parameters. */
export function branchesTaken(
  node: ts.ConditionalTypeNode,
  types: ReadonlyMap<ts.Type, ts.Type>,
  checker: ts.TypeChecker,
): { isTrue: boolean; isFalse: boolean } {
  const result = withBranches(
    node,
    [ts.SyntaxKind.StringKeyword, ts.SyntaxKind.NumberKeyword],
    types,
    checker,
  );
  const results = result.isUnion() ? result.types : [result];
  return {
    isTrue: results.includes(checker.getStringType()),
    isFalse: results.includes(checker.getNumberType()),
  };
}

/** What an `infer` stands for where the true branch is taken. */
export const inferredType = (
  node: ts.ConditionalTypeNode,
  declaration: ts.InferTypeNode,
  types: ReadonlyMap<ts.Type, ts.Type>,
  checker: ts.TypeChecker,
): ts.Type => withBranches(node, [declaration, ts.SyntaxKind.NeverKeyword], types, checker);

/** Inferred ones too, which no syntax shows. */
export const typeArgumentsOfCall = (signature: ts.Signature, checker: ts.TypeChecker): readonly ts.Type[] =>
  (
    checker as unknown as {
      getTypeArgumentsForResolvedSignature(signature: ts.Signature): ts.Type[] | undefined;
    }
  ).getTypeArgumentsForResolvedSignature(signature) ?? [];

// Programs and files

interface HiddenFile {
  path: string;
  resolvedPath: string;
  originalFileName: string;
  packageJsonScope: unknown;
  imports: readonly ts.Node[];
  moduleAugmentations: readonly ts.Node[];
  externalModuleIndicator: unknown;
  readonly redirectInfo?: { readonly redirectTarget: ts.SourceFile };
}

const insideFile = (file: ts.SourceFile): HiddenFile => file as unknown as HiddenFile;

/** The only way to expand a tsconfig's `include` over a file system of our own. */
export const { matchFiles } = hidden;

/** A checker binds the files that it starts with, and never one that is parsed later. */
export const { bindSourceFile } = hidden;

/** A program's own checker would parse and bind every file. This one sees only what `view` shows it. */
export const createChecker = (view: ts.Program): ts.TypeChecker => hidden.createTypeChecker(view);

/** The table in which the checker looks up every global, so that a look-up can be noticed. */
export const globalsOf = (checker: ts.TypeChecker): Map<string, ts.Symbol> =>
  checker.resolveName("globalThis", undefined, ts.SymbolFlags.Module, false)?.exports as Map<
    string,
    ts.Symbol
  >;

/** A program notes on each of its files where it lies and what it imports. A file that takes one's place needs that. */
export function takePlaceOf(
  placed: ts.SourceFile,
  file: ts.SourceFile,
  augmentations: readonly ts.Node[],
): void {
  const { path, resolvedPath, originalFileName, packageJsonScope, imports } = insideFile(placed);
  const notes = { path, resolvedPath, originalFileName, packageJsonScope, imports };
  Object.assign(insideFile(file), notes, { moduleAugmentations: augmentations });
}

/** Whether a file of a program has a `declare global` block or augments a module, at any depth. */
export const hasAugmentations = (file: ts.SourceFile): boolean =>
  insideFile(file).moduleAugmentations.length > 0;

/** Where one version of a package is installed twice, the second copy's file only points to the first's. */
export const withoutRedirect = (file: ts.SourceFile): ts.SourceFile =>
  insideFile(file).redirectInfo?.redirectTarget ?? file;

/** The option that does this applies to a whole program. */
export function markAsModule(file: ts.SourceFile): void {
  insideFile(file).externalModuleIndicator ??= true;
}

// Comments

/** The public accessors see only the last of a node's doc comments. */
export const attachedCommentsOf = (node: ts.Node): readonly ts.JSDoc[] | undefined =>
  (node as { jsDoc?: ts.JSDoc[] }).jsDoc;

/** The parser attaches no comment that starts on the line of the token before it. */
export function parseDocComment(owner: ts.Node, { pos, end }: ts.TextRange): ts.JSDoc | undefined {
  const comment = hidden.parseIsolatedJSDocComment(owner.getSourceFile().text, pos, end - pos)?.jsDoc;
  if (comment) hidden.setParentRecursive(Object.assign(comment, { parent: owner }), false);
  return comment;
}

const boundCommentTypes = new WeakSet<ts.Node>();

/** The binder skips the comments of a TypeScript file, so `{ code: 404 }` in one would have no members. */
export function bindCommentType(node: ts.TypeNode): void {
  if (boundCommentTypes.has(node)) return;
  boundCommentTypes.add(node);
  const { parent } = node;
  const home = ts.createSourceFile("comment.ts", "type Written = 0;", ts.ScriptTarget.Latest);
  Object.assign(home.statements[0], { type: node });
  hidden.bindSourceFile(home, {});
  Object.assign(node, { parent });
}

/** A quick test, before the checker is asked to gather a symbol's comments. */
export const hasDocComment = (node: ts.Node): boolean => Boolean(attachedCommentsOf(node)?.length);
