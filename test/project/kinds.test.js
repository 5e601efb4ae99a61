// A new kind of record must not slip past any code that tells kinds apart. So one is added here, in memory, and the
// checker is asked which switches notice.

import { join, relative } from "node:path";
import { Project, ts } from "ts-morph";
import { expect, test } from "vitest";
import { repositoryRoot } from "../support/project.js";

const NEW_KIND = "addedKind";

const LACKS_RETURN = [2366, 7030];
const USED_BEFORE_ASSIGNED = 2454;

// One example of each fault and of each remedy, which shows that the tests below can tell them apart.
const EXAMPLES = `import type { TypeKind, TypeRecord } from "./runtime/format/records.js";
  import type { CombinedKind, ContainerKind, LeafKind } from "./runtime/model/kinds.js";
  export function swallows({ kind }: TypeRecord) { switch (kind) { case "map": return 1; default: return 0; } }
  export function fallsOut({ kind }: TypeRecord) { switch (kind) { case "map": return 1; } return 0; }
  export function excludes({ kind }: TypeRecord) { switch (kind) { case "map": return; default: kind satisfies Exclude<TypeKind, "map">; } }
  export function names({ kind }: TypeRecord) { switch (kind) { default: kind satisfies LeafKind | ContainerKind | CombinedKind; } }
  export const tests = (record: TypeRecord) => /map|set/.test(record.kind);
  export const matches = ({ kind }: TypeRecord, pattern: RegExp) => kind.match(pattern);
  export const testsText = (record: TypeRecord) => /map|set/.test(record.doc ?? "");`;

const project = new Project({ tsConfigFilePath: join(repositoryRoot, "tsconfig.json") });
const examples = project.createSourceFile(join(repositoryRoot, "kind-examples.ts"), EXAMPLES);
const sourceAt = (path) => project.getSourceFileOrThrow(join(repositoryRoot, path));

const union = sourceAt("runtime/format/records.ts").getTypeAliasOrThrow("TypeRecord");
union.setType(`${union.getTypeNode().getText()} | (Common & { readonly kind: "${NEW_KIND}" })`);
sourceAt("runtime/model/kinds.ts")
  .getVariableDeclarationOrThrow("GROUPS")
  .getFirstDescendantByKindOrThrow(ts.SyntaxKind.ObjectLiteralExpression)
  .addPropertyAssignment({ name: NEW_KIND, initializer: '"addedGroup"' });

const program = project.getProgram().compilerObject;
const checker = program.getTypeChecker();
const sources = project.getSourceFiles().filter((file) => file !== examples);

function nodesIn(files, isWanted) {
  const found = [];
  const visit = (node) => {
    if (isWanted(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  for (const file of files) visit(program.getSourceFile(file.getFilePath()));
  return found;
}

function mayBeNewKind(expression) {
  const type = checker.getTypeAtLocation(expression);
  return (type.isUnion() ? type.types : [type]).some((member) => member.value === NEW_KIND);
}

const isKindSwitch = (node) => ts.isSwitchStatement(node) && mayBeNewKind(node.expression);

/** With a default, the error must be in it. Without one, it is in the code that the new kind falls through to. */
function stopsCompiling(statement) {
  const errors = program.getSemanticDiagnostics(statement.getSourceFile());
  const errorsIn = (node) => errors.filter(({ start }) => start >= node.pos && start < node.end);
  const fallback = statement.caseBlock.clauses.find(ts.isDefaultClause);
  if (fallback) return errorsIn(fallback).length > 0;
  const owner = ts.findAncestor(statement, ts.isFunctionLike);
  return errorsIn(owner).some(({ code, start }) =>
    LACKS_RETURN.includes(code) ? start < owner.body.pos : code === USED_BEFORE_ASSIGNED,
  );
}

const isRegExp = (expression) => checker.getTypeAtLocation(expression).getSymbol()?.name === "RegExp";

function testsKindByPattern(node) {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const { expression: receiver, name } = node.expression;
  const [argument] = node.arguments;
  if (!argument) return false;
  if (["test", "exec"].includes(name.text)) return isRegExp(receiver) && mayBeNewKind(argument);
  return ["match", "matchAll", "search"].includes(name.text) && mayBeNewKind(receiver);
}

function placeOf(node) {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  return `${relative(repositoryRoot, file.fileName)}:${line + 1}`;
}

const ownerOf = (node) =>
  ts.findAncestor(node, (each) => ts.isFunctionDeclaration(each) || ts.isVariableDeclaration(each)).name.text;

test("the examples are judged rightly", () => {
  const switches = nodesIn([examples], isKindSwitch);
  expect(Object.fromEntries(switches.map((each) => [ownerOf(each), stopsCompiling(each)]))).toEqual({
    swallows: false,
    fallsOut: false,
    excludes: false,
    names: true,
  });
  expect(nodesIn([examples], testsKindByPattern).map(ownerOf)).toEqual(["tests", "matches"]);
});

test("every switch on a record's kind stops compiling when a kind is added", () => {
  const switches = nodesIn(sources, isKindSwitch);
  expect(switches.length).toBeGreaterThan(10);
  expect(switches.filter((each) => !stopsCompiling(each)).map(placeOf)).toEqual([]);
});

test("no regular expression tests a record's kind", () => {
  expect(nodesIn(sources, testsKindByPattern).map(placeOf)).toEqual([]);
});
