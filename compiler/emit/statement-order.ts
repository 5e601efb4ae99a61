// CommonJS loads a module where its `import` stands, and not before the file's first statement. So two kinds of
// statement must move before TypeScript turns a rewritten file into it.

import type { ts } from "../typescript.js";

/** The carried compiler, or a project's own. */
export type Compiler = typeof ts;

type Transformer = ts.TransformerFactory<ts.SourceFile>;

/** What a rewritten file calls a class or a function that it imports at its end, by the name of its source file. */
const ADDED_NAME = /^\$value\d+$/;

const MOCKING_METHODS = new Set(["mock", "unmock", "deepUnmock", "enableAutomock", "disableAutomock"]);

/** Puts the imports that the rewrite added after the file's own. `specifierOf` may point them at an output. */
export function placeAddedImports(
  compiler: Compiler,
  specifierOf = (written: string) => written,
): Transformer {
  const isAdded = (statement: ts.Statement): statement is ts.ImportDeclaration => {
    const names = compiler.isImportDeclaration(statement) ? statement.importClause?.namedBindings : undefined;
    return names !== undefined && "elements" in names && ADDED_NAME.test(names.elements[0]?.name.text ?? "");
  };
  return ({ factory }) =>
    (file) => {
      const added = file.statements.filter(isAdded).map((each) => {
        const specifier = factory.createStringLiteral(
          specifierOf((each.moduleSpecifier as ts.StringLiteral).text),
        );
        return factory.updateImportDeclaration(each, undefined, each.importClause, specifier, undefined);
      });
      if (added.length === 0) return file;
      const own = file.statements.filter((each): boolean => !isAdded(each));
      return factory.updateSourceFile(
        file,
        own.toSpliced(own.findLastIndex(compiler.isImportDeclaration) + 1, 0, ...added),
      );
    };
}

/** Lifts `jest.mock(…)` and its kin to the top of their block, as Jest documents. */
export function hoistMocks(compiler: Compiler): Transformer {
  const isMocking = (node: ts.Expression): boolean => {
    if (!compiler.isCallExpression(node) || !compiler.isPropertyAccessExpression(node.expression))
      return false;
    const { expression: owner, name } = node.expression;
    return (
      MOCKING_METHODS.has(name.text) &&
      (compiler.isIdentifier(owner) ? owner.text === "jest" : isMocking(owner))
    );
  };
  const rankOf = (statement: ts.Statement): number => {
    if (compiler.isImportDeclaration(statement))
      return (statement.moduleSpecifier as ts.StringLiteral).text === "@jest/globals" ? 1 : 3;
    if (!compiler.isExpressionStatement(statement)) return 3;
    if (compiler.isStringLiteral(statement.expression)) return 0;
    return isMocking(statement.expression) ? 2 : 3;
  };
  const hasMocks = ({ statements }: ts.Block | ts.SourceFile): boolean =>
    statements.some((each) => rankOf(each) === 2);
  const sorted = ({ statements }: ts.Block | ts.SourceFile) =>
    statements.toSorted((a, b) => rankOf(a) - rankOf(b));

  return (context) => (file) => {
    const visit = (node: ts.Node): ts.Node => {
      const visited = compiler.visitEachChild(node, visit, context);
      return compiler.isBlock(visited) && hasMocks(visited)
        ? context.factory.updateBlock(visited, sorted(visited))
        : visited;
    };
    const visited = file.text.includes("jest") ? compiler.visitEachChild(file, visit, context) : file;
    return hasMocks(visited) ? context.factory.updateSourceFile(visited, sorted(visited)) : visited;
  };
}
