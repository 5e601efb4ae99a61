import { checkedTypes } from "../../runtime/casting/checks/object-plan.js";
import { reachableFrom } from "../../runtime/format/graph.js";
import { identityOf } from "../../runtime/format/identity.js";
import { containedTypes } from "../../runtime/format/members.js";
import type { TypeNode, TypeRecord } from "../../runtime/format/records.js";
import { referencesOf } from "../../runtime/format/references.js";
import { checkedFields } from "../../runtime/model/tagged-fields.js";
import { computedOverParameter, infiniteType } from "../diagnostics/catalogue/types.js";
import { type Problem, ProblemError } from "../diagnostics/diagnostic.js";
import type { Snapshot } from "../project/workspace.js";
import type { Reach } from "../reading/facts.js";
import type { Settings } from "../settings/settings.js";
import type { ts } from "../typescript.js";
import { NodeBuilder } from "./node-builder.js";
import type { WrittenType, WrittenTypes } from "./syntax/written-types.js";
import type { KeptTypes } from "./kept-types.js";
import { keepFaultyThrowsAsText, withoutThrows } from "./records/thrown-types.js";
import { nameRecursiveAnonymousTypes } from "./recursive-anonymous.js";
import type { TagWarning } from "./tags/tag-warnings.js";
import type { Trace } from "./tracing/trace.js";
import type { Tracer } from "./tracing/tracer.js";

const isOpaque = (reach: Reach, record: TypeRecord): boolean =>
  reach === "name" ||
  (reach === "check" &&
    record.kind === "class" &&
    record.nominal === true &&
    checkedFields(record).length === 0);

function edgesWithin(reach: Reach, record: TypeRecord): readonly TypeNode[] {
  if (reach === "records") return referencesOf(withoutThrows(record));
  if (isOpaque(reach, record)) return [];
  if (reach === "check" && "nominal" in record) return checkedTypes({ record });
  return [...containedTypes(record), ...((record.kind === "object" && record.members) || [])];
}

/** Turns the checker's types into records. One serves a whole snapshot. */
export class TypeReader {
  readonly #builder: NodeBuilder;
  readonly #sound: Record<Reach, Set<TypeNode>> = {
    name: new Set(),
    check: new Set(),
    data: new Set(),
    records: new Set(),
  };
  readonly #below = new Map<TypeNode, Partial<Record<Reach, TypeNode[]>>>();

  readonly #settings: Settings;
  readonly #kept: KeptTypes | undefined;
  #lenient: TypeReader | undefined;

  constructor(snapshot: Snapshot, settings: Settings, strict?: NodeBuilder, kept?: KeptTypes) {
    this.#kept = kept;
    this.#builder = new NodeBuilder(snapshot, settings, strict, kept);
    this.#settings = settings;
    if (kept) kept.warnings = this.#builder.warnings;
  }

  get writtenTypes(): WrittenTypes {
    return this.#builder.writtenTypes;
  }

  get tracer(): Tracer {
    return this.#builder.tracer;
  }

  /** `writtenType` is the syntax that the type came from, if there is any. Throws `ProblemError` with every fault. */
  read(type: ts.Type, writtenType?: WrittenType, reach: Reach = "records", trace?: Trace): TypeNode {
    const { tracer } = this;
    const asWritten = writtenType && tracer.isNeeded ? tracer.ofWritten(writtenType) : undefined;
    const root = this.#builder.node({ type, writtenType, trace: trace ?? asWritten });
    this.#verify(root, reach);
    return root;
  }

  /** The tags that a type mentions but does not apply. It must have been read that far. */
  warningsBelow(root: TypeNode, reach: Reach = "records"): TagWarning[] {
    if (reach === "name") return [];
    const found = this.#builder.warnings.below(root, ({ record }) => isOpaque(reach, record));
    const keyOf = ({ problem: { message, notes } }: TagWarning): string => JSON.stringify([message, notes]);
    return [...new Map(found.map((warning) => [keyOf(warning), warning])).values()];
  }

  /** For a type that is matched by its name. A field such as `Partial<T>` is kept as text, as in a signature. */
  readPattern(type: ts.Type, writtenType?: WrittenType): TypeNode {
    try {
      return this.read(type, writtenType);
    } catch (error) {
      const problems = error instanceof ProblemError ? error.problems : [];
      if (!problems.some(({ code }) => code === computedOverParameter.code)) throw error;
    }
    this.read(type, writtenType, "name");
    return (this.#lenient ??= new TypeReader(this.#builder.snapshot, this.#settings, this.#builder)).read(
      type,
      writtenType,
    );
  }

  readSyntax(node: ts.TypeNode, reach?: Reach): TypeNode {
    return this.read(this.#builder.checker.getTypeFromTypeNode(node), this.writtenTypes.of(node), reach);
  }

  /** The class or unique symbol that a record's `binding` names. */
  symbolBoundAs(binding: string): ts.Symbol {
    return this.#builder.boundSymbols.get(binding) as ts.Symbol;
  }

  /** The type and all that its check visits, or that its values hold. It must have been read that far. */
  typesBelow(root: TypeNode, reach: "check" | "data"): readonly TypeNode[] {
    const known = this.#below.get(root) ?? {};
    this.#below.set(root, known);
    return (known[reach] ??= [
      ...reachableFrom([root], reach === "check" ? checkedTypes : ({ record }) => containedTypes(record)),
    ]);
  }

  #isSound(node: TypeNode, reach: Reach): boolean {
    return this.#sound[reach].has(node) || this.#kept?.complete.has(node) === true;
  }

  /** A thrown type is verified apart from the type that mentions it, because a comment must not fail a build. */
  #verify(root: TypeNode, reach: Reach): void {
    const verified = [...this.#verifyWithoutThrows(root, reach)];
    for (const { record } of verified) {
      keepFaultyThrowsAsText(record, (thrown) => {
        for (const node of this.#verifyWithoutThrows(thrown, "records")) verified.push(node);
      });
    }
  }

  /** Gives the nodes that were met for the first time. */
  #verifyWithoutThrows(root: TypeNode, rootReach: Reach): ReadonlySet<TypeNode> {
    const problems = new Map<string, Problem>();
    const visited = { name: new Set<TypeNode>(), [rootReach]: new Set<TypeNode>() };
    // Depth first, so that a type that branches for ever reaches the limit before it fills the memory.
    const pending: [TypeNode, Reach][] = [[root, rootReach]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [node, reach] = next;
      if (this.#isSound(node, reach) || visited[reach].has(node)) continue;
      visited[reach].add(node);
      try {
        const { record } = node;
        if (reach === "name") for (const child of identityOf(record).children) pending.push([child, reach]);
        else for (const child of edgesWithin(reach, record).toReversed()) pending.push([child, reach]);
        if (reach !== "name") pending.push([node, "name"]);
      } catch (error) {
        if (!(error instanceof ProblemError)) throw error;
        for (const problem of error.problems) problems.set(problem.message, problem);
        if (error.problems.some(({ code }) => code === infiniteType.code)) break;
      }
    }
    if (problems.size > 0) throw new ProblemError(...problems.values());
    nameRecursiveAnonymousTypes(visited.name, (node) => this.#isSound(node, "name"));
    for (const node of visited.name) this.#kept?.verified.add(node);
    for (const [reach, nodes] of Object.entries(visited))
      for (const node of nodes) this.#sound[reach as Reach].add(node);
    return visited.name;
  }
}
