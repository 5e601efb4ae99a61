// What other files can observe of a file: its top-level declarations, each with the names that it is made from.
// Everything here errs towards "may depend": names are matched as words, without scopes.

import type * as t from "@babel/types";
import { mayDeclareCoding } from "../../compiler/project/coding-files.js";
import { JSX_WORD, membersThatShow, summaryOfBody } from "./hidden-bodies.js";
import { specifiersIn } from "./imports.js";
import { nameOf, rootOf } from "./names.js";
import { isFunction, namesIn, type Syntax, walk, wordsIn } from "./syntax.js";

/** Declared by whatever bears on files that do not import this one. */
export const GLOBAL = "<global>";
/** As an import's name: the whole module. As an export's: every name that it may have. */
export const EVERYTHING = "*";

export const exportKey = (name: string): string => `export ${name}`;

export interface Import {
  readonly specifier: string;
  readonly name: string;
}

export interface Declaration {
  /** The local names that it declares, and the `exportKey` of each export. */
  readonly names: readonly string[];
  /** With its comments, and without the bodies that nothing can observe. */
  readonly text: string;
  /** The names that it may be made from. */
  readonly words: ReadonlySet<string>;
  readonly imports: readonly Import[];
}

export interface Surface {
  readonly declarations: readonly Declaration[];
  /** The specifiers after `export * from`. */
  readonly stars: readonly string[];
  /** Every specifier, in order, wherever it stands. */
  readonly specifiers: readonly string[];
  /** Those that a function or a type loads for itself, as in `import("./page")`. */
  readonly bodySpecifiers: readonly string[];
  /** The comments that direct the compiler, such as `/// <reference` and `@jsx`. */
  readonly directives: string;
}

const NO_WORDS: ReadonlySet<string> = new Set();
const DIRECTIVE = /^\/\/\/\s*<.*|@jsx\w*\s+\S+/gm;
const TYPE_DECLARATION =
  /^(?:ClassDeclaration|TSInterfaceDeclaration|TSTypeAliasDeclaration|TSEnumDeclaration)$/;
/** What comes before these cannot narrow anything in them, unless they spell `typeof`. */
const IGNORES_FLOW =
  /^(?:FunctionDeclaration|TSDeclareFunction|TSInterfaceDeclaration|TSTypeAliasDeclaration)$/;

const MAY_NARROW = new Set(["AssignmentExpression", "UpdateExpression", "SequenceExpression", "StaticBlock"]);

function specifierIn(node: t.Node): string | undefined {
  const isLoad =
    node.type === "CallExpression" && (node.callee.type === "Import" || nameOf(node.callee) === "require");
  const literal = isLoad
    ? node.arguments[0]
    : node.type === "TSImportType"
      ? node.argument
      : node.type === "TSExternalModuleReference"
        ? node.expression
        : node.type === "TSModuleDeclaration"
          ? node.id
          : "source" in node && node.source;
  if (literal && literal.type === "TemplateLiteral") return literal.quasis[0].value.cooked;
  return literal && literal.type === "StringLiteral" ? literal.value : undefined;
}

function declaresLocalType(node: t.Node): boolean {
  if (node.type === "ClassExpression") return true;
  const isBlock = node.type === "BlockStatement" || node.type === "StaticBlock";
  const statements = isBlock ? node.body : node.type === "SwitchCase" ? node.consequent : [];
  return statements.some(({ type }) => TYPE_DECLARATION.test(type));
}

interface Visible {
  readonly text: string;
  /** The modules that its visible part names. */
  readonly specifiers: string[];
  readonly hiddenSpecifiers: string[];
  /** The functions that it adds a property to, as in `View.displayName = "View"`. */
  readonly extended: string[];
  /** It assigns or asserts, and so may narrow what later statements read. */
  readonly narrows: boolean;
  /** A local type is numbered among its namesakes, which may be anywhere in the file. */
  readonly hasLocalType: boolean;
  /** A conformance with attributes counts for every file. */
  readonly hasAttributedCall: boolean;
}

function visiblePartOf(statement: t.Node, start: number, file: string, showsBodies: boolean): Visible {
  const [specifiers, hiddenSpecifiers, extended]: string[][] = [[], [], []];
  const cuts: [start: number, end: number, summary: string][] = [];
  const shown = new Set<t.Node>();
  const hasAttributes = file.slice(start, statement.end as number).includes("@available");
  let [narrows, hasLocalType, hasAttributedCall] = [false, false, false];
  const hidden = new Set<t.Node>();

  const hide = (body: t.Node, summary: string): void => {
    const text = file.slice(body.start as number, body.end as number);
    // Whether a function uses `this` decides when a generic call infers from it.
    cuts.push([body.start as number, body.end as number, `{${summary} ${/\bthis\b/.test(text)}}`]);
    hidden.add(body);
    if (/\b(?:import|require)\b/.test(text))
      walk(body, (node) => void hiddenSpecifiers.push(...[specifierIn(node) ?? []].flat()));
  };

  walk(statement, (node) => {
    if (hidden.has(node)) return false;
    const specifier = specifierIn(node);
    if (specifier !== undefined) specifiers.push(specifier);
    if (node.type === "ClassBody")
      for (const each of membersThatShow(node)) walk(each, (inner) => void shown.add(inner));
    if (node.type === "AssignmentExpression" && "object" in node.left)
      extended.push(...namesIn(rootOf(node.left)));
    narrows ||= MAY_NARROW.has(node.type);
    hasLocalType ||= declaresLocalType(node);
    hasAttributedCall ||=
      hasAttributes && node.type === "ExpressionStatement" && followsAttribute(node, file);
    const summary =
      isFunction(node) && !shown.has(node) && !hasAttributes && !showsBodies
        ? summaryOfBody(node)
        : undefined;
    if (summary !== undefined) hide((node as t.Function).body, summary);
    return true;
  });

  let [text, position] = ["", start];
  for (const [from, to, summary] of cuts.sort(([a], [b]) => a - b)) {
    text += file.slice(position, from) + summary;
    position = to;
  }
  text += file.slice(position, statement.end as number);
  return { text, specifiers, hiddenSpecifiers, extended, narrows, hasLocalType, hasAttributedCall };
}

const followsAttribute = (node: t.Node, file: string): boolean =>
  /\*\/(?:\s|\/\/.*)*$/.test(file.slice(Math.max(0, (node.start as number) - 400), node.start as number));

/** The modules that are named as in `@throws {import("./errors").Missing}`. */
function thrownImportsIn(statement: string): string[] {
  const tags = statement.match(/@(?:throws|exception)\s*\{[^]*?\*\//g) ?? [];
  return tags.flatMap((tag) => (tag.includes("import") ? specifiersIn(tag) : []));
}

/** A statement that declares a coding spells one of these. */
const codingWordsIn = (file: string): string[] => [
  "Codable",
  "conform",
  ...Array.from(file.matchAll(/\bconform\s+as\s+([^\s,}]+)/g), ([, name]) => name),
];

function namesDeclaredBy(node: t.Node): string[] {
  if (node.type === "VariableDeclaration") return node.declarations.flatMap(({ id }) => namesIn(id));
  return "id" in node && node.id ? namesIn(rootOfName(node.id)) : [];
}

const rootOfName = (name: t.Node): t.Node => (name.type === "TSQualifiedName" ? rootOfName(name.left) : name);

/** A type's record lists its other names, so `type A = B` bears on B, and on what B renames in turn. */
function namesRenamedBy(declaration: t.Node, body: readonly t.Node[]): string[] {
  const targetOf = (node: t.Node): string[] => {
    const type = node.type === "TSTypeAliasDeclaration" ? node.typeAnnotation : undefined;
    return type?.type === "TSTypeReference" && !type.typeParameters ? namesIn(rootOfName(type.typeName)) : [];
  };
  const names = new Set(targetOf(declaration));
  for (const name of names) {
    for (const other of body.map(declarationIn)) {
      if (other.type === "TSTypeAliasDeclaration" && other.id.name === name)
        targetOf(other).forEach((each) => names.add(each));
    }
  }
  return [...names];
}

const isAmbientBlock = (node: t.Node): boolean =>
  node.type === "TSNamespaceExportDeclaration" ||
  (node.type === "TSModuleDeclaration" && (node.kind === "global" || node.id.type === "StringLiteral"));

/** One declaration for each name in an import or an export list. */
function listedIn(statement: t.ImportDeclaration | t.ExportNamedDeclaration, start: number, file: string) {
  const specifier = statement.source?.value;
  const { specifiers } = statement;
  const opening = file.slice(start, (specifiers[0] ?? statement).start as number);
  const closing = file.slice((specifiers.at(-1) ?? statement).end as number, statement.end as number);
  return specifiers.map((each, i): Declaration => {
    const own = file.slice((i > 0 ? specifiers[i - 1].end : each.start) as number, each.end as number);
    const isWhole = each.type.endsWith("NamespaceSpecifier");
    const origin =
      "imported" in each ? each.imported : "exported" in each && "local" in each ? each.local : undefined;
    const name = isWhole ? EVERYTHING : (nameOf(origin) ?? "default");
    return {
      names: ["exported" in each ? exportKey(nameOf(each.exported) as string) : each.local.name],
      text: `${opening.trim()} ${own.replace(/^\s*,\s*/, "")} ${closing.replace(/^\s*,?\s*/, "")}`,
      words: specifier === undefined ? new Set([name]) : NO_WORDS,
      imports: specifier === undefined ? [] : [{ specifier, name }],
    };
  });
}

const TRAILING_COMMENTS = /(?:[ \t]*\/\*[^]*?\*\/)+[ \t]*(?:\/\/.*)?[^]?/y;

/** Which declaration a comment describes depends on the line breaks around it, and it may follow the declaration. */
function withComments(text: string, start: number, end: number, file: string): string {
  TRAILING_COMMENTS.lastIndex = end;
  const trailing = TRAILING_COMMENTS.exec(file)?.[0] ?? "";
  return (/^\s*\/[*/]/.test(text) ? `${start === 0} ${text}` : text.trim()) + trailing;
}

function exportsOf(statement: t.Node, locals: readonly string[]): string[] {
  if (statement.type === "ExportDefaultDeclaration") return ["default"];
  if (statement.type === "TSExportAssignment") return [EVERYTHING];
  const isExported =
    statement.type === "ExportNamedDeclaration" || ("isExport" in statement && statement.isExport);
  return isExported ? [...locals] : [];
}

const declarationIn = (statement: t.Node): t.Node =>
  ("declaration" in statement && statement.declaration) || statement;

/** Undefined where the syntax cannot be trusted. Then any edit may change anything. */
export function surfaceOf(path: string, file: string, syntax: Syntax | undefined): Surface | undefined {
  // An escape in a name would hide it from a search by words. In JavaScript, comments and assignments declare types.
  const isEscaped = file.includes("\\u") && hasEscapedName(syntax, file);
  if (!syntax || syntax.errors?.length || isEscaped || !/\.[cm]?tsx?$/.test(path)) return undefined;
  const { body } = syntax.program;
  const isModule = body.some(({ type }) => /^(?:Import|Export|TSExportAssignment)/.test(type));
  // In a declaration file everything is exported, with or without the keyword.
  const exportsAll = /\.d\.(?:[^/]*\.)?[cm]?ts$/.test(path);
  const variables = body
    .map(declarationIn)
    .flatMap((each) =>
      each.type === "VariableDeclaration" && each.kind !== "const" && !each.declare
        ? namesDeclaredBy(each)
        : [],
    );
  const codingWords = mayDeclareCoding(file) ? codingWordsIn(file) : undefined;
  const declarations: Declaration[] = [];
  const [stars, specifiers, bodySpecifiers]: string[][] = [[], [], []];
  let [start, flowCount] = [0, 0];

  for (const statement of body) {
    const from = start;
    start = statement.end as number;
    const isList = statement.type === "ExportNamedDeclaration" && !statement.declaration;
    if (statement.type === "ImportDeclaration" || isList) {
      if (statement.source) specifiers.push(statement.source.value);
      declarations.push(...listedIn(statement, from, file));
      continue;
    }
    const declaration = declarationIn(statement);
    // `conform<Codable<…>>(…)`, under any name and at any depth, changes a type's record for every file.
    const mayCode =
      codingWords !== undefined &&
      (statement.type === "ExpressionStatement" ||
        codingWords.some((word) => file.slice(from, start).includes(word)));
    const visible = visiblePartOf(statement, from, file, mayCode);
    specifiers.push(...visible.specifiers, ...visible.hiddenSpecifiers);
    if (statement.type === "ExportAllDeclaration") {
      stars.push(statement.source.value);
      declarations.push({
        names: [exportKey(EVERYTHING)],
        text: visible.text.trim(),
        words: NO_WORDS,
        imports: [],
      });
      continue;
    }
    const commentSpecifiers = thrownImportsIn(file.slice(from, start));
    bodySpecifiers.push(...visible.specifiers, ...visible.hiddenSpecifiers, ...commentSpecifiers);
    const locals = isAmbientBlock(statement) ? [] : namesDeclaredBy(declaration);
    const exported = exportsAll ? [...locals, ...exportsOf(statement, [])] : exportsOf(statement, locals);
    const names = [...locals, ...visible.extended, ...exported.map(exportKey)];
    names.push(...namesRenamedBy(declaration, body));
    if (!isModule || isAmbientBlock(statement) || visible.hasAttributedCall || mayCode) names.push(GLOBAL);

    let text = withComments(visible.text, from, statement.end as number, file);
    let words = wordsIn(text);
    // What a variable holds depends on assignments to it, even those inside hidden bodies.
    const isOpenToAll =
      variables.some((name) => words.has(name)) && !/^(?:TSInterface|TSTypeAlias)/.test(declaration.type);
    // An import in a comment resolves only if the file has the same import in its code.
    if (isOpenToAll || visible.hasLocalType || commentSpecifiers.length > 0)
      [text, words] = [file, wordsIn(file)];
    if (path.endsWith("x") && text.includes("<")) words.add(JSX_WORD);
    // `if (!x) throw …` narrows `x` in later statements, so each depends on the last statement before it that may narrow.
    if (!IGNORES_FLOW.test(declaration.type) || words.has("typeof")) {
      text += ` after ${flowCount}`;
      words.add(`<flow ${flowCount}>`);
      if (visible.narrows || declaration.type.endsWith("Statement")) names.push(`<flow ${++flowCount}>`);
    }
    const imports = [...visible.specifiers, ...commentSpecifiers].map((specifier) => ({
      specifier,
      name: EVERYTHING,
    }));
    declarations.push({ names, text, words, imports });
  }
  return {
    declarations,
    stars,
    specifiers,
    bodySpecifiers,
    directives: file.match(DIRECTIVE)?.join("\n") ?? "",
  };
}

function hasEscapedName(syntax: Syntax | undefined, file: string): boolean {
  let isFound = false;
  if (syntax)
    walk(syntax.program, (node) => {
      isFound ||=
        node.type === "Identifier" &&
        !file.slice(node.start as number, node.end as number).includes(node.name);
    });
  return isFound;
}
