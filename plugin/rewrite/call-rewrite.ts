import type { CallNode, TypeCall, WantedType } from "../../compiler/calls/type-calls.js";
import { computedOverParameter } from "../../compiler/diagnostics/catalogue/types.js";
import { ProblemError } from "../../compiler/diagnostics/diagnostic.js";
import type { Reach } from "../../compiler/types/reader.js";
import { ts } from "../../compiler/typescript.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { isOpen } from "../../runtime/reflection/substitute.js";
import type { FileRewrite } from "./file-rewrite.js";
import { carrierFor, typeExpression } from "./type-expression.js";
import { type BindingPurpose, bindingsFor } from "./value-bindings.js";

/** What a call of one of typeglass's own functions becomes, by its name. One with no entry gets `passTypes`. */
export type Lowerings = Partial<Record<string, (call: CallRewrite) => void>>;

const isNameChain = (node: ts.Node): boolean =>
  ts.isIdentifier(node) || (ts.isPropertyAccessExpression(node) && isNameChain(node.expression));

/** One call while it is being edited. End with `passTypes`, `replaceCallee` or `replaceCall`. */
export class CallRewrite {
  readonly file: FileRewrite;
  readonly call: TypeCall;
  readonly node: CallNode;
  readonly #bindings = new Set<string>();

  constructor(call: TypeCall, file: FileRewrite) {
    this.file = file;
    this.call = call;
    this.node = call.node;
  }

  /** The type that the call asks for. It may mention type parameters. */
  type(reach: Reach = "records", index = 0): TypeNode {
    return this.#read(this.call.wanted()[index], reach);
  }

  #read({ type, hint, trace }: WantedType, reach?: Reach): TypeNode {
    try {
      const node = this.file.reader.read(type, hint, reach, trace);
      this.file.tagReports.add(this.node, node, reach);
      return node;
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      // A parameter can stand in only for the whole of the call's type, not for the part that is computed.
      const { code, fix } = computedOverParameter({ name: this.file.checker.typeToString(type) });
      throw new ProblemError(...error.problems.map((each) => (each.code === code ? { ...each, fix } : each)));
    }
  }

  /** The type, if the call can be specialised. Undefined if some of it arrives only at run time: then `passTypes`. */
  closedType(reach: Reach = "records"): TypeNode | undefined {
    const [wanted] = this.call.wanted();
    if (!isNameChain(this.node.expression) || carrierFor(wanted, this.node, this.file)) return undefined;
    const node = this.type(reach);
    return isOpen(node) ? undefined : node;
  }

  /** Makes the classes and symbols below a type reachable from the runtime. */
  bindValues(root: TypeNode, purpose: BindingPurpose): void {
    for (const expression of bindingsFor(root, purpose, this.node, this.file)) this.#bindings.add(expression);
  }

  /** Leaves the callee as it is, and gives it a `Type` for each parameter that the call left out. */
  passTypes(purpose: "revive" | "reflect" = "reflect", wantedTypes = this.call.wanted()): void {
    const types = wantedTypes.map((wanted) => {
      const carrier = carrierFor(wanted, this.node, this.file);
      if (carrier) return carrier;
      const node = this.#read(wanted);
      const expression = typeExpression(node, this.node, this.file);
      this.bindValues(node, purpose);
      return expression;
    });
    this.passExpressions(types);
  }

  /** Leaves the callee as it is, and gives it these expressions where the types go. */
  passExpressions([first, ...rest]: readonly string[]): void {
    this.#addArguments([
      this.#bindings.size > 0 ? `(${[...this.#bindings, first].join(", ")})` : first,
      ...rest,
    ]);
  }

  /** Calls `callee` instead, with `extra` where the type would have gone. Further arguments are undefined. */
  replaceCallee(callee: string, extra: readonly string[]): void {
    const { expression } = this.node;
    this.#keepImport();
    this.file.edits.update(expression.getStart(), expression.end, callee);
    // As arguments, bindings run before the call without a leading parenthesis, which could join the line above.
    this.#addArguments([...extra, ...this.#bindings]);
  }

  /** For a call with no arguments of its own. `value` must not start with a bracket. */
  replaceCall(value: string): void {
    if (this.#bindings.size > 0 || !ts.isCallExpression(this.node))
      return this.replaceCallee("Object", [value]);
    this.#keepImport();
    this.file.edits.update(this.node.getStart(), this.node.end, value);
  }

  /** TypeScript drops an import that is no longer used, and with it whatever that module does when it loads. */
  #keepImport(): void {
    const { expression } = this.node;
    const symbol = this.file.checker.getSymbolAtLocation(expression.getFirstToken() ?? expression);
    const from = ts.findAncestor(symbol?.declarations?.[0], ts.isImportDeclaration)?.moduleSpecifier;
    if (from && (from as ts.StringLiteral).text !== "typeglass")
      this.file.append(`false && ${expression.getText()};`);
  }

  #addArguments(extra: readonly string[]): void {
    const { node } = this;
    const { edits } = this.file;
    const { position, given } = this.call;
    if (ts.isExpressionWithTypeArguments(node)) {
      const own = Array.from({ length: position }, (_, i) => `$argument${i}`);
      edits.prependRight(node.getStart(), `((${own.join(", ")}) => `);
      edits.appendLeft(node.end, `(${[...own, ...extra].join(", ")}))`);
    } else if (extra.length > 0) {
      const added = [...Array.from({ length: position - given }, () => "undefined"), ...extra].join(", ");
      const separator = node.arguments?.length && !node.arguments.hasTrailingComma ? ", " : "";
      if (node.arguments) edits.appendRight(node.end - 1, separator + added);
      else edits.appendLeft(node.end, `(${added})`);
    }
  }
}
