// The names that could be unavailable. Asking the checker about a name means inferring the types around it, which
// is nearly the whole cost of a check, so every other name is passed over.

import { isStandardLibrary } from "../project/program/host.js";
import type { Settings } from "../settings/settings.js";
import { ts } from "../typescript.js";
import { walk } from "../walk.js";
import { attributesOn } from "./attributes/attributes.js";
import { annotatedNodes } from "./attributes/doc-comments.js";
import { type LackingNames, lackingNames } from "./platform/lacking.js";
import { builtinModuleOf } from "./platform/modules.js";
import { ReachableOwners } from "./platform/vocabulary.js";
import { bindingsOf, importedBy, isPlatformDeclaration } from "./references/symbols.js";
import { baseOf, nameOf, unwrapped } from "./references/syntax.js";

const GUARD_NAMES = ["available", "hasSymbol"];

export interface Names {
  /** Declarations that a bare name can refer to. */
  readonly bare: Set<string>;
  /** Those, and members. */
  readonly all: Set<string>;
}

export interface Candidates {
  /** Of declarations with `@available` or `@deprecated`. */
  readonly annotated: Names;
  /** For each name that only deprecated methods have: those methods. */
  readonly deprecatedOverloads: ReadonlyMap<string, readonly ts.SignatureDeclaration[] | undefined>;
  /** False if those have nothing but `@deprecated`. */
  readonly hasAttributes: boolean;
  /** Of platform APIs that a target lacks. */
  readonly lacking: Names;
  readonly lacks: LackingNames;
  /** Functions that take an option or a parameter which a target lacks. */
  readonly callees: ReadonlySet<string>;
  /** Of `available` and `hasSymbol`. */
  readonly guards: Names;
  /** Statements with `@available` that are not declarations, such as calls of `conform`. */
  readonly annotatedStatements: readonly ts.ExpressionStatement[];
  readonly owners: ReachableOwners;
}

const namesFrom = (bare: Iterable<string> = []): Names => ({ bare: new Set(bare), all: new Set(bare) });

function add(names: Names, name: string, isMember = false): void {
  names.all.add(name);
  if (!isMember) names.bare.add(name);
}

/** Variables and properties that are declared with one of these types. Calling them calls its signatures. */
function addHolders(names: Names, types: Set<string>, files: readonly ts.SourceFile[]): void {
  // A quoted key, such as "GET /files/*", is the name of no type.
  const spellable = [...types].filter((name) => /^[\p{ID_Continue}$]+$/u.test(name));
  if (spellable.length === 0) return;
  const pattern = new RegExp(`:\\s*(?:${spellable.join("|").replaceAll("$", "\\$")})\\b`, "g");
  for (const { text } of files) {
    for (const { index } of text.matchAll(pattern)) {
      const holder = /([\w$]+)[?!]?\s*$/.exec(text.slice(Math.max(0, index - 80), index));
      if (holder) add(names, holder[1]);
    }
  }
}

/** Whether a declaration is a member of one of the platform's types of which no file could get a value. */
const isOutOfReach = (node: ts.Node, owners: ReachableOwners): boolean =>
  ts.isInterfaceDeclaration(node.parent) &&
  isStandardLibrary(node.getSourceFile()) &&
  !owners.has(node.parent.name.text);

const isDefaultExport = (node: ts.Node): boolean =>
  ts.isExportAssignment(node) ||
  (ts.canHaveModifiers(node) && !!node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DefaultKeyword));

function annotatedNames(files: readonly ts.SourceFile[], settings: Settings, owners: ReachableOwners) {
  const names = namesFrom();
  const callableTypes = new Set<string>();
  const statements: ts.ExpressionStatement[] = [];
  const overloads = new Map<string, ts.SignatureDeclaration[] | undefined>();
  const noteDeclaration = (name: string, method?: ts.SignatureDeclaration): void => {
    const earlier = overloads.has(name) ? overloads.get(name) : [];
    overloads.set(name, earlier && method && [...earlier, method]);
  };
  let hasAttributes = false;
  for (const root of files.flatMap(annotatedNodes)) {
    if (isOutOfReach(root, owners)) continue;
    const isInherited = attributesOn(root, settings).records.length > 0;
    hasAttributes ||= isInherited;
    if (isInherited && ts.isExpressionStatement(root)) statements.push(root);
    walk(root, (node) => {
      const { name } = node as ts.NamedDeclaration;
      const isMember = ts.isClassElement(node) || ts.isTypeElement(node) || ts.isObjectLiteralElement(node);
      const isParameter = ts.isParameter(node) && node !== root;
      const text = name && !isParameter && !ts.isPropertyAccessExpression(node) ? nameOf(name) : undefined;
      if (text) add(names, text, isMember || ts.isParameter(node));
      const isMethod = ts.isMethodDeclaration(node) || ts.isMethodSignature(node);
      if (text) noteDeclaration(text, isMethod && node === root && !isInherited ? node : undefined);
      // `(await import("./old")).default` spells this name instead.
      if (node === root && isDefaultExport(node)) add(names, "default", true);
      if (
        ts.isCallSignatureDeclaration(node) ||
        ts.isConstructSignatureDeclaration(node) ||
        ts.isConstructorDeclaration(node)
      ) {
        const holder = ts.findAncestor(
          node,
          (each) => !!(each as ts.NamedDeclaration).name,
        ) as ts.NamedDeclaration;
        const holderName = holder?.name && nameOf(holder.name);
        if (holderName && ts.isConstructorDeclaration(node)) add(names, holderName);
        else if (holderName) callableTypes.add(holderName);
      }
      if (ts.isParameter(node) && ts.isParameterPropertyDeclaration(node, node.parent)) {
        add(names, node.name.text, true);
        noteDeclaration(node.name.text);
      }
      return isInherited ? !ts.isBlock(node) : !name && !ts.isBlock(node) && !ts.isFunctionLike(node);
    });
  }
  for (const name of callableTypes) add(names, name);
  addHolders(names, callableTypes, files);
  return { names, statements, overloads, hasAttributes };
}

/** Each import, export or variable that gives something a second name, as `[old, new]`. */
function renamesIn(statements: readonly ts.Statement[]): [string, string][] {
  return statements.flatMap((statement): [string, string][] => {
    if (ts.isModuleDeclaration(statement) && statement.body && ts.isModuleBlock(statement.body))
      return renamesIn(statement.body.statements);
    if (ts.isImportEqualsDeclaration(statement))
      return [[nameOf(statement.moduleReference) ?? "", statement.name.text]];
    // A class with no constructor has its base's.
    const base = ts.isClassDeclaration(statement) && baseOf(statement);
    if (base && statement.name && !statement.members.some(ts.isConstructorDeclaration))
      return [[nameOf(base.expression) ?? "", statement.name.text]];
    if (ts.isVariableStatement(statement))
      return statement.declarationList.declarations.flatMap(({ name, initializer }): [string, string][] => {
        const old = initializer && nameOf(unwrapped(initializer));
        return old && ts.isIdentifier(name) ? [[old, name.text]] : [];
      });
    return bindingsOf(statement).flatMap((binding): [string, string][] => {
      const { specifier = "", name = "default" } = importedBy(binding) ?? { name: nameOf(binding) };
      // Every export of a module that may be missing may be missing.
      const olds = [name, builtinModuleOf(specifier) ?? []].flat();
      return olds.map((old) => [old, binding.name.text]);
    });
  });
}

function followRenames(names: Names, renames: readonly [string, string][]): Names {
  for (let size = -1; size !== names.bare.size;) {
    size = names.bare.size;
    for (const [old, renamed] of renames) if (old === "default" || names.all.has(old)) add(names, renamed);
  }
  return names;
}

export function candidatesOf(
  files: readonly ts.SourceFile[],
  checker: ts.TypeChecker,
  settings: Settings,
): Candidates {
  const owners = new ReachableOwners();
  for (const file of files) if (!isPlatformDeclaration(file)) owners.add(file.text);
  const renames = files.flatMap((file) => renamesIn(file.statements));
  const { names, statements, overloads, hasAttributes } = annotatedNames(files, settings, owners);
  const lacks = lackingNames(settings.flavors);
  const lacking = namesFrom();
  const callees = new Set<string>();
  // rxjs spells `Observable`, but where no library declares the platform's, nothing can have that type.
  const isUndeclared = (owner: string): boolean =>
    /^[A-Z]\w+$/.test(owner) &&
    !/^(?:TypedArray|Temporal)$/.test(owner) &&
    !checker.resolveName(owner, undefined, ts.SymbolFlags.All, false);
  for (const [word, all] of lacks) {
    for (const { kind, owner, callee } of all) {
      if (callee) callees.add(callee);
      else if (
        kind === "parameter" &&
        (/^[a-z]/.test(owner) || owners.has(owner.split(".").at(-1) as string))
      )
        callees.add(word);
      else if (
        kind === "global" ||
        kind === "module" ||
        (kind === "member" && owners.has(owner) && !isUndeclared(owner))
      )
        add(lacking, word, kind === "member" && !/^node:[^.]*$/.test(owner));
    }
  }
  return {
    annotated: followRenames(names, renames),
    lacking: followRenames(lacking, renames),
    deprecatedOverloads: overloads,
    hasAttributes,
    lacks,
    callees,
    guards: followRenames(namesFrom(GUARD_NAMES), renames),
    annotatedStatements: statements,
    owners,
  };
}

/** Whether candidates that were found with another version of a file include all that this version would add. */
export function coversFile(candidates: Candidates, file: ts.SourceFile, settings: Settings): boolean {
  const { annotated, lacking, guards, owners, annotatedStatements } = candidates;
  if (owners.mayGrowBy(file.text)) return false;
  const { names, statements, hasAttributes } = annotatedNames([file], settings, owners);
  const hadStatements = annotatedStatements.some((each) => each.getSourceFile().fileName === file.fileName);
  if (statements.length > 0 || hadStatements || (hasAttributes && !candidates.hasAttributes)) return false;
  const isFollowed = ([old, renamed]: [string, string]): boolean =>
    [annotated, lacking, guards].every(
      ({ bare, all }) => bare.has(renamed) || (old !== "default" && !all.has(old)),
    );
  return (
    [...names.all].every((name) => (names.bare.has(name) ? annotated.bare : annotated.all).has(name)) &&
    renamesIn(file.statements).every(isFollowed)
  );
}
