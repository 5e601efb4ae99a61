// Follows tags through the syntax of a type. The checker gives the type at every step, and the branch that a
// conditional type takes. This only says which written type each part of the result came from.

import type { FileText } from "../../project/parsing/deferred-file.js";
import { ts } from "../../typescript.js";
import type { WrittenType, WrittenTypes } from "../syntax/written-types.js";
import { idOf, inferDeclarationsOf, instantiate, regularOf, symbolOfDeclaration } from "../../internals.js";
import { aliasDeclarationOf, withAliasDefaults } from "../type-queries.js";
import { absorberOf, align, byType, mayHoldTags } from "./align.js";
import { alternativesOf, tagsMentionedIn } from "./syntax.js";
import { addTags, tagsFor } from "./tagging.js";
import {
  type Alternative,
  type Bindings,
  membersOf,
  NO_BINDINGS,
  plain,
  tagsWithin,
  type Trace,
  TraceTable,
  withTags,
} from "./trace.js";
import { type Loss, mayHaveTags, type TracedTag, TracedTags } from "./traced-tags.js";

/** Steps within steps. A type that recurses further has its tags reported, which keeps the stack small. */
const DEEPEST = 160;

export class Tracer {
  readonly checker: ts.TypeChecker;
  readonly writtenTypes: WrittenTypes;
  readonly table = new TraceTable();
  readonly tags = new TracedTags();
  /** False if the program has no tags. Then nothing need be traced. */
  readonly isNeeded: boolean;
  readonly #known = new Map<ts.Node, Map<string, Trace | (() => Trace)>>();
  readonly #parameters = new Map<ts.Node, readonly ts.Symbol[]>();
  #depth = 0;

  constructor(files: readonly FileText[], checker: ts.TypeChecker, writtenTypes: WrittenTypes) {
    this.checker = checker;
    this.writtenTypes = writtenTypes;
    this.isNeeded = files.some(mayHaveTags);
  }

  typeOf(node: ts.TypeNode, bindings: Bindings): ts.Type {
    const parameters = [...bindings.keys()].map((name) => this.checker.getDeclaredTypeOfSymbol(name));
    const types = [...bindings.values()].map(({ type }) => type);
    const type = instantiate(this.checker.getTypeFromTypeNode(node), parameters, types, this.checker);
    const isSubstitute = type.flags & ts.TypeFlags.Substitution;
    return withAliasDefaults(
      regularOf(isSubstitute ? (type as ts.SubstitutionType).baseType : type),
      this.checker,
    );
  }

  of(node: ts.TypeNode, outer: Bindings = NO_BINDINGS): Trace {
    const bindings = this.mentionedIn(node, outer);
    const key = [...bindings].map(
      ([name, { id }]) => `${idOf(this.checker.getDeclaredTypeOfSymbol(name))}:${id}`,
    );
    const type = (): ts.Type => this.typeOf(node, bindings);
    const giveUp = (): Trace => this.lost(type(), tagsMentionedIn(node, bindings, this), "computed");
    return this.#once(
      node,
      key.join(),
      giveUp,
      () => {
        const own = type();
        if (!membersOf(own).some(mayHoldTags)) return this.table.bare(own);
        return align(own, alternativesOf(node, own, bindings, this), this);
      },
      () => this.#selfReference(type(), bindings),
    );
  }

  /** A list that contains itself, as `Deep<Json>` does, cannot have a finite trace of what its parameters bring. */
  #selfReference(type: ts.Type, bindings: Bindings): Trace {
    const brought = [...bindings.values()].flatMap((each) => [...each.alternatives, ...this.flat(each)]);
    return this.lost(type, tagsWithin(brought), "computed");
  }

  /** `ifMetAgain` answers for a trace that is asked for while it is being made. */
  #once(
    node: ts.Node,
    key: string,
    ifTooDeep: () => Trace,
    make: () => Trace,
    ifMetAgain = ifTooDeep,
  ): Trace {
    const known = this.#known.get(node) ?? new Map<string, Trace | (() => Trace)>();
    this.#known.set(node, known);
    const found = known.get(key);
    if (typeof found === "object") return found;
    if (this.#depth > DEEPEST) return ifTooDeep();
    this.#depth++;
    try {
      if (found) return found();
      known.set(key, ifMetAgain);
      const trace = make();
      known.set(key, trace);
      return trace;
    } finally {
      this.#depth--;
    }
  }

  /** For the type of a value, or of a function's result. */
  ofValue(node: ts.Node, role: "value" | "result", type: ts.Type, make: () => readonly Alternative[]): Trace {
    return this.#once(
      node,
      `${role} ${idOf(type)}`,
      () => this.table.bare(type),
      () => align(type, make(), this),
    );
  }

  ofWritten({ node, scope }: WrittenType): Trace {
    const bindings = [...scope].map(
      ([name, { writtenType, type }]) =>
        [name, writtenType ? this.as(type, this.ofWritten(writtenType)) : this.table.bare(type)] as const,
    );
    return this.of(node, new Map(bindings));
  }

  /** In the true branch of `K extends Keys ? T[K] : …`, the checker reads K as `K & Keys`, so Keys counts too. */
  parametersAround(node: ts.Node): readonly ts.Symbol[] {
    let names = this.#parameters.get(node);
    if (!names) {
      const own = this.writtenTypes.parametersIn(node);
      const found = new Set(own);
      for (let child = node; own.length > 0 && child.parent; child = child.parent) {
        const { parent } = child;
        if (!ts.isConditionalTypeNode(parent) || parent.trueType !== child) continue;
        if (!this.writtenTypes.parametersIn(parent.checkType).some((name) => found.has(name))) continue;
        for (const name of this.writtenTypes.parametersIn(parent.extendsType)) found.add(name);
        for (const each of inferDeclarationsOf(parent)) found.add(symbolOfDeclaration(each.typeParameter));
      }
      this.#parameters.set(node, (names = [...found]));
    }
    return names;
  }

  mentionedIn(node: ts.Node, bindings: Bindings): Bindings {
    if (bindings.size === 0) return bindings;
    const names = this.parametersAround(node).filter((name) => bindings.has(name));
    return new Map(names.map((name) => [name, bindings.get(name) as Trace]));
  }

  /** The trace as that of `type`, which may have gained or lost some members. */
  as(type: ts.Type, trace: Trace): Trace {
    return trace.type === type ? trace : align(type, trace.alternatives, this);
  }

  /** With the tags that are written on these declarations. */
  tagged(trace: Trace, owners: readonly ts.Node[] = []): Trace {
    return addTags(
      trace,
      owners.flatMap((owner) => this.tags.on(owner)),
      this,
    );
  }

  lost(type: ts.Type, tags: readonly TracedTag[], loss: Loss): Trace {
    const bare = this.table.bare(type);
    if (tags.length === 0) return bare;
    const lost = this.tags.lose(tags, loss);
    return this.table.intern(
      bare.type,
      bare.alternatives.map((each) => withTags(each, mayHoldTags(each.type) ? lost : [])),
    );
  }

  /** Looks inside the alias that names a type. A union gives its members, and any other type itself. */
  open(alternative: Alternative): readonly Alternative[] {
    const { type, tags, contents } = alternative;
    const alias = !contents || contents.kind === "alias" ? aliasDeclarationOf(type.aliasSymbol) : undefined;
    if (!alias && !type.isUnion()) return [alternative];
    const written = contents?.traces ?? type.aliasTypeArguments?.map((each) => this.table.bare(each)) ?? [];
    const body = alias && this.tagged(this.of(alias.type, this.bind(alias.typeParameters, written)), [alias]);
    return (body ? this.as(type, body).alternatives : [plain(type)])
      .flatMap((each) =>
        each.type === type && type.isUnion()
          ? membersOf(type).map((one) => withTags(plain(one), each.tags))
          : each,
      )
      .map((each) => withTags(each, tagsFor(each.type, tags, this)));
  }

  /** The alternatives, with named unions opened. */
  flat({ alternatives }: Pick<Trace, "alternatives">): Alternative[] {
    return alternatives.flatMap((each) =>
      each.type.isUnion() ? this.flat({ alternatives: this.open(each) }) : each,
    );
  }

  /** A trace for each member of the checker's union, as a distributive type sees them. */
  split(trace: Trace): Trace[] {
    const groups = byType(this.flat(trace));
    const members = new Set(membersOf(trace.type));
    for (const [type, group] of groups)
      if (!members.has(type)) groups.get(absorberOf(type, this.checker) as ts.Type)?.push(...group);
    return [...members].map((type) => this.table.intern(type, groups.get(type) ?? [plain(type)]));
  }

  bind(
    parameters: readonly ts.TypeParameterDeclaration[] = [],
    traces: readonly Trace[],
  ): Map<ts.Symbol, Trace> {
    return new Map(
      parameters
        .slice(0, traces.length)
        .map(({ name }, i) => [this.checker.getSymbolAtLocation(name) as ts.Symbol, traces[i]]),
    );
  }

  /** Binds parameters to the arguments that are written for them, or to their defaults. */
  bindWritten(
    parameters: readonly ts.TypeParameterDeclaration[] = [],
    written: readonly ts.TypeNode[] = [],
    outer: Bindings = NO_BINDINGS,
  ): Map<ts.Symbol, Trace> {
    const traces: Trace[] = [];
    for (const [i, parameter] of parameters.entries()) {
      if (written[i]) traces.push(this.of(written[i], outer));
      else if (parameter.default) traces.push(this.of(parameter.default, this.bind(parameters, traces)));
      else break;
    }
    return this.bind(parameters, traces);
  }
}
