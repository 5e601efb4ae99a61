import { bindSourceFile } from "../../internals.js";
import { ts } from "../../typescript.js";

/**
 * Imported data can be far larger than all the code, and its type is seldom asked for. So the program gets an empty
 * file, whose one expression turns into the real one when the checker first looks at it. Until then it is not even an input.
 */
export function createLazyJsonFile(
  path: string,
  read: () => string,
  options: ts.CompilerOptions,
): ts.SourceFile {
  const parseAndBind = (content: string): ts.SourceFile => {
    const file = ts.createSourceFile(path, content, ts.ScriptTarget.JSON);
    bindSourceFile(file, options);
    return file;
  };
  const file = parseAndBind("{}");
  const statement = file.statements[0] as ts.ExpressionStatement;
  const empty = statement.expression;
  let real: ts.Expression | undefined;
  Object.defineProperty(statement, "expression", {
    get: () =>
      (real ??=
        (parseAndBind(read()).statements[0] as ts.ExpressionStatement | undefined)?.expression ?? empty),
  });
  return file;
}
