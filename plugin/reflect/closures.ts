import { posix } from "node:path";
import { packageOf } from "../../compiler/project/packages.js";
import { capturesIn } from "../../compiler/reflect/captures.js";
import type { Closure } from "../../compiler/reflect/targets.js";
import { declaredName } from "../../compiler/types/declarations.js";
import { ts } from "../../compiler/typescript.js";
import { helper } from "../../emitters/definition.js";
import { quote } from "../../emitters/quote.js";
import type { CaptureRecord, ClosureRecord } from "../../runtime/format/closures.js";
import { parametersIn } from "../../runtime/reflection/substitute.js";
import type { FileRewrite } from "../rewrite/file-rewrite.js";
import { firstAfterDirectives } from "../rewrite/positions.js";
import { carrierOfParameter, unlessProblem } from "../rewrite/type-expression.js";
import { bindingsFor } from "../rewrite/value-bindings.js";

/** The name that JavaScript gives an anonymous function where it stands, and would not once it is wrapped. */
function impliedName(closure: Closure): string | undefined {
  if (closure.name) return undefined;
  const isTransparent = (node: ts.Node): boolean =>
    ts.isParenthesizedExpression(node) || ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node);
  const holder = ts.findAncestor(closure.parent, (node) => !isTransparent(node)) as ts.Node;
  if (ts.isExportAssignment(holder)) return "default";
  if (ts.isBinaryExpression(holder)) {
    const isAssignment = holder.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    return isAssignment && ts.isIdentifier(holder.left) ? holder.left.text : undefined;
  }
  return ts.hasOnlyExpressionInitializer(holder) && "text" in holder.name ? holder.name.text : undefined;
}

function closureRecord(closure: Closure, captures: CaptureRecord[], file: FileRewrite): ClosureRecord {
  const { sourceFile, snapshot, source } = file;
  return {
    name: declaredName(closure) ?? "",
    file: posix.relative(packageOf(source.path, snapshot.inputs)?.folder ?? snapshot.root, source.path),
    line: sourceFile.getLineAndCharacterOfPosition(closure.getStart()).line + 1,
    type: file.reader.read(file.checker.getTypeAtLocation(closure)),
    captures,
  };
}

/** Runs in the scope around the closure. See `Context` in runtime/reflection/captures.ts. */
function contextExpression(closure: Closure, captures: readonly CaptureRecord[], file: FileRewrite): string {
  const readers = `[${captures.map(({ name }) => `() => ${name}`).join(", ")}]`;
  const bindings = captures.flatMap(({ type }) => bindingsFor(type, "inspect", closure, file));
  const parameters = captures
    .flatMap(({ type }) => parametersIn(type))
    .flatMap((parameter) => {
      const carrier = unlessProblem(() => carrierOfParameter(parameter, closure, file)?.expression());
      return carrier ? `[${file.use(file.sections.node(parameter))}, ${carrier}]` : [];
    });
  return `() => (${[...new Set(bindings), `[${[readers, ...new Set(parameters)].join(", ")}]`].join(", ")})`;
}

/** A declaration is hoisted, so it may be used from the very start of its block. */
function insertHoisted(statement: string, declaration: ts.FunctionDeclaration, file: FileRewrite): void {
  const { parent } = declaration;
  if (ts.isSourceFile(parent)) return file.prepend(statement);
  const first = firstAfterDirectives((parent as Partial<ts.Block>).statements ?? []) ?? declaration;
  file.edits.appendLeft(first.getStart(), `${statement} `);
}

export function reflectClosure(closure: Closure, file: FileRewrite): void {
  const { reader, use, edits } = file;
  const captures = capturesIn(closure, file.checker, reader.hints).flatMap(
    ({ name, type, hint, at }) => file.attempt(at, () => ({ name, type: reader.read(type, hint) })) ?? [],
  );
  const section = file.sections.section("closures", [closureRecord(closure, captures, file)]);
  const callee = use(helper("reflectClosure"));
  const details = `${use(section.definition)}, ${contextExpression(closure, captures, file)}`;
  if (ts.isFunctionDeclaration(closure))
    return insertHoisted(`${callee}(${closure.name?.text}, ${details});`, closure, file);
  const name = impliedName(closure);
  edits.appendLeft(closure.getStart(), `${callee}(`);
  edits.appendLeft(closure.end, `, ${details}${name ? `, ${quote(name)}` : ""})`);
}
