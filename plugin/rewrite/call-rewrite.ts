import type { CallSite, Reach } from "../../compiler/reading/facts.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { isOpen } from "../../runtime/reflection/substitute.js";
import type { FileRewrite } from "./file-rewrite.js";
import { codecBindings } from "./needed-values.js";
import { typeExpression } from "./type-expression.js";
import { type BindingPurpose, bindingsFor } from "./value-bindings.js";

/** What a call of one of typeglass's own functions becomes, by its name. One with no entry gets `passTypes`. */
export type Lowerings = Partial<Record<string, (call: CallRewrite) => void>>;

/** One call while it is being edited. End with `passTypes`, `replaceCallee` or `replaceCall`. */
export class CallRewrite {
  readonly file: FileRewrite;
  readonly site: CallSite;
  readonly #bindings = new Set<string>();

  constructor(site: CallSite, file: FileRewrite) {
    this.file = file;
    this.site = site;
  }

  /** The type that the call asks for. It may mention type parameters. */
  type(reach: Reach = "records", index = 0): TypeNode {
    return this.site.wanted()[index].read(reach);
  }

  /** The type, if the call can be specialised. Undefined if some of it arrives only at run time: then `passTypes`. */
  closedType(reach: Reach = "records"): TypeNode | undefined {
    const [wanted] = this.site.wanted();
    if (!this.site.isCalleeName || wanted.holder()) return undefined;
    const node = this.type(reach);
    return isOpen(node) ? undefined : node;
  }

  /** Makes the classes and symbols below a type reachable from the runtime. */
  bindValues(root: TypeNode, purpose: BindingPurpose): void {
    for (const expression of bindingsFor(root, purpose, this.site.scope, this.file))
      this.#bindings.add(expression);
  }

  /** For a type whose `Type` the program gets hold of. */
  bindCodecs(root: TypeNode): void {
    for (const expression of codecBindings(root, this.file.use)) this.#bindings.add(expression);
  }

  /** Leaves the callee as it is, and gives it a `Type` for each parameter that the call left out. */
  passTypes(purpose: "revive" | "reflect" = "reflect", wantedTypes = this.site.wanted()): void {
    const types = wantedTypes.map((wanted) => {
      const holder = wanted.holder();
      if (holder) return holder;
      const node = wanted.read();
      const expression = typeExpression(node, this.site.scope, this.file);
      this.bindValues(node, purpose);
      this.bindCodecs(node);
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
    this.#keepImport();
    this.file.edits.update(this.site.callee.start, this.site.callee.end, callee);
    // As arguments, bindings run before the call without a leading parenthesis, which could join the line above.
    this.#addArguments([...extra, ...this.#bindings]);
  }

  /** For a call with no arguments of its own. `value` must not start with a bracket. */
  replaceCall(value: string): void {
    if (this.#bindings.size > 0 || this.site.form !== "call") return this.replaceCallee("Object", [value]);
    this.#keepImport();
    this.file.edits.update(this.site.start, this.site.end, value);
  }

  /** TypeScript drops an import that is no longer used, and with it whatever that module does when it loads. */
  #keepImport(): void {
    const origin = this.site.calleeOrigin();
    const { start, end } = this.site.callee;
    if (origin !== undefined && origin !== "typeglass")
      this.file.append(`false && ${this.file.source.text.slice(start, end)};`);
  }

  #addArguments(extra: readonly string[]): void {
    const { edits } = this.file;
    const { form, start, end, position, given, argumentList } = this.site;
    if (form === "instantiation") {
      const own = Array.from({ length: position }, (_, i) => `$argument${i}`);
      edits.prependRight(start, `((${own.join(", ")}) => `);
      edits.appendLeft(end, `(${[...own, ...extra].join(", ")}))`);
    } else if (extra.length > 0) {
      const added = [...Array.from({ length: position - given }, () => "undefined"), ...extra].join(", ");
      if (argumentList) edits.appendRight(end - 1, (argumentList.needsComma ? ", " : "") + added);
      else edits.appendLeft(end, `(${added})`);
    }
  }
}
