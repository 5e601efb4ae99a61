// Gives each type a node whose record is made on first use. Making one record only creates its children's nodes,
// so no type is deep enough to overflow the stack, and what nobody reads is never evaluated.

import { hashText } from "../../runtime/format/hash.js";
import type { Annotations, TypeNode, TypeRecord } from "../../runtime/format/records.js";
import { lazyNode } from "../../runtime/format/references.js";
import { primitiveNode } from "../../runtime/format/stored-records.js";
import { infiniteType, ownTypeArgument, unresolvedType } from "../diagnostics/catalogue/types.js";
import { type Problem, ProblemError } from "../diagnostics/diagnostic.js";
import type { Snapshot } from "../project/workspace.js";
import type { Settings } from "../settings/settings.js";
import { ts } from "../typescript.js";
import { annotationsOf } from "./annotations.js";
import { constrain } from "./constrain.js";
import { constraintTagsOf, hasConstraintTags } from "./constraint-tags.js";
import { DeclarationNames } from "./declarations.js";
import { type Hint, Hints } from "./hints.js";
import { idOf, isErrorType, isThisType, regularOf } from "./internals.js";
import type { KeptTypes } from "./kept-types.js";
import { keywordOf } from "./leaf-records.js";
import {
  anonymousRecord,
  declaredRecord,
  type Naming,
  namingOf,
  opaqueRecord,
  unionRecord,
} from "./records.js";
import { expandsInSignature } from "./signatures.js";
import { type Reading, type Site, within } from "./site.js";
import { applyTrace } from "./tags/apply-trace.js";
import { contentsOnly, namedTraces, tracedMembers } from "./tags/site-traces.js";
import { type TagWarning, warningFor } from "./tags/tag-warnings.js";
import type { Trace } from "./tags/trace.js";
import { Tracer } from "./tags/tracer.js";
import { WarningGraph } from "./tags/warning-graph.js";
import { isReferenceNode, objectFlagsOf, referencedSymbol, withAliasDefaults } from "./type-queries.js";
import { unionMembers } from "./union-members.js";
import { UnresolvedNames } from "./unresolved.js";
import { wrapperNamedBy } from "./wrappers.js";

const INSTANTIATION_LIMIT = 1000;

const brokenNode = (problem: Problem): TypeNode =>
  lazyNode(() => {
    throw new ProblemError(problem);
  });

function simplified(type: ts.Type): ts.Type {
  if (type.flags & ts.TypeFlags.Substitution) return simplified((type as ts.SubstitutionType).baseType);
  return isThisType(type) ? (type.getConstraint() ?? type) : regularOf(type);
}

export class Drafts implements Reading {
  readonly snapshot: Snapshot;
  readonly checker: ts.TypeChecker;
  readonly hints: Hints;
  readonly tracer: Tracer;
  readonly warnings = new WarningGraph();
  readonly names: DeclarationNames;
  /** The class or unique symbol behind each `binding`. */
  readonly boundSymbols: Map<string, ts.Symbol>;
  readonly hasExactOptionals: boolean;
  readonly isLenient: boolean;
  readonly #settings: Settings;
  readonly #kept: KeptTypes | undefined;
  readonly #unresolved: UnresolvedNames;
  readonly #nodes = new Map<string, TypeNode>();
  /** The declared types whose arguments are being read. */
  readonly #naming = new Set<ts.Type>();
  readonly #numbers = new Map<object, number>();

  /** Given `strict`, these are its lenient twin. */
  constructor(snapshot: Snapshot, settings: Settings, strict?: Drafts, kept?: KeptTypes) {
    this.#kept = kept;
    this.snapshot = snapshot;
    this.checker = snapshot.checker;
    this.hints = strict?.hints ?? new Hints(this.checker);
    this.tracer = strict?.tracer ?? new Tracer(snapshot.fileTexts(), this.checker, this.hints);
    this.boundSymbols = strict?.boundSymbols ?? new Map();
    this.hasExactOptionals = snapshot.program.getCompilerOptions().exactOptionalPropertyTypes === true;
    this.isLenient = strict !== undefined;
    this.names = new DeclarationNames(snapshot);
    this.#settings = settings;
    this.#unresolved = new UnresolvedNames(this.checker);
  }

  readonly annotationsOf = (subject: ts.Symbol | ts.Signature): Annotations =>
    annotationsOf(subject, this.checker, this.#settings);

  bindingFor(symbol: ts.Symbol): string {
    const binding = hashText(JSON.stringify(this.names.of(symbol)));
    this.boundSymbols.set(binding, symbol);
    return binding;
  }

  readonly node = (site: Site): TypeNode => {
    const type = withAliasDefaults(simplified(site.type), this.checker);
    const tagged = site.tagged?.filter(hasConstraintTags) ?? [];
    const aligned = site.trace && this.tracer.as(type, site.trace);
    const own = { ...site, type, trace: aligned?.isBare ? undefined : aligned };
    const key = `site ${this.#contextKey(own)} ${site.isOptional} ${this.#keyOf(tagged)}`;
    const node = this.#once(key, () => this.warnings.aside(() => this.#create(own, tagged)));
    if (!site.signature) this.warnings.use(node);
    return node;
  };

  warn(warnings: readonly TagWarning[]): void {
    this.warnings.warn(warnings);
  }

  #once(key: string, create: () => TypeNode): TypeNode {
    let node = this.#nodes.get(key);
    if (!node) this.#nodes.set(key, (node = create()));
    return node;
  }

  #keyOf(objects: readonly object[]): string {
    for (const each of objects) if (!this.#numbers.has(each)) this.#numbers.set(each, this.#numbers.size);
    return objects.map((each) => this.#numbers.get(each)).join();
  }

  #contextKey({ type, hint, trace, signature }: Site): string {
    const thrown = signature?.bindings && [...signature.bindings.values()].map((each) => idOf(each.type));
    return `${idOf(type)} ${hint?.id} ${trace?.id} ${signature?.isGeneric} ${signature?.locals.map(idOf)} ${thrown}`;
  }

  #create(site: Site, tagged: readonly ts.Declaration[]): TypeNode {
    const { type } = site;
    const problem = this.#unresolved.problemIn(site.hint?.node);
    if (problem) return brokenNode(problem);
    if (isErrorType(type))
      return brokenNode(unresolvedType({ name: type.aliasSymbol?.name ?? "an inferred type" }));

    const naming = namingOf(type, this.checker);
    const { hint, passed } = this.hints.follow(site.hint, naming?.symbol);
    // An optional union is matched against its syntax as written, so that an alias in it keeps its name.
    const isMatched =
      !naming &&
      (site.isOptional || (type.isUnion() && !keywordOf(type)) || (hint && ts.isUnionTypeNode(hint.node)));
    const inner = { ...site, hint, trace: contentsOnly(site.trace, this.tracer) };
    const base =
      this.#wrapped(site) ??
      (naming ? this.#declared(inner, naming) : isMatched ? this.#union(site) : this.#anonymous(inner));
    const owners = [...(isMatched ? [] : passed.filter(hasConstraintTags)), ...tagged];
    const hinted =
      owners.length === 0
        ? base
        : this.#once(`constrained ${this.#keyOf([base, ...owners])}`, () =>
            this.warnings.lazy(
              () =>
                constrain(
                  base,
                  owners.flatMap((owner) => constraintTagsOf(owner, this)),
                ),
              base,
            ),
          );
    return site.trace ? this.#traced(hinted, site.trace, owners) : hinted;
  }

  /** Adds the tags that no hint led to. Those of `owners` are applied already. */
  #traced(node: TypeNode, trace: Trace, owners: readonly ts.Node[]): TypeNode {
    const tags = trace.alternatives.flatMap((each) => each.tags);
    if (tags.every((tag) => !tag.suggestions && owners.includes(tag.owner))) return node;
    return this.#once(`traced ${this.#keyOf([node])} ${trace.id}`, () =>
      this.warnings.lazy(() => {
        const { record, warnings } = applyTrace(node, trace, this);
        this.warn(warnings);
        return record;
      }, node),
    );
  }

  /** The checker spreads `Exact` over a union's members, or leaves it unevaluated. The syntax has it whole. */
  #wrapped(site: Site): TypeNode | undefined {
    const { hint } = this.hints.follow(site.hint);
    const written = hint && wrapperNamedBy(referencedSymbol(hint.node, this.checker));
    const isWritten = hint && written && this.hints.typeOf(hint) === site.type;
    const wrap = isWritten ? written : wrapperNamedBy(site.type.aliasSymbol);
    const argument = isWritten
      ? this.hints.of((hint.node as ts.TypeReferenceNode).typeArguments?.[0], hint.scope)
      : undefined;
    const type = argument ? this.hints.typeOf(argument) : wrap && site.type.aliasTypeArguments?.[0];
    if (!type || !wrap) return undefined;
    const { contents } = site.trace?.alternatives[0] ?? {};
    const named = contents?.kind === "alias" ? contents.traces[0] : undefined;
    const trace = argument && this.tracer.isNeeded ? this.tracer.ofHint(argument) : named;
    const inner = this.node(within(site, type, argument, { trace }));
    return this.#once(`wrapped ${this.#keyOf([wrap, inner])}`, () =>
      this.warnings.lazy(() => wrap(inner).record, inner),
    );
  }

  #union(site: Site): TypeNode {
    const members = [...new Set(tracedMembers(unionMembers(site, this), site.trace, this).map(this.node))];
    if (members.length === 1) return members[0];
    const isAbsent = members.length === 0 && site.isOptional && !this.hasExactOptionals;
    return isAbsent
      ? primitiveNode("undefined")
      : this.#once(`union ${this.#keyOf(members)}`, () =>
          this.warnings.link({ record: unionRecord(members) }, members),
        );
  }

  #anonymous(site: Site): TypeNode {
    const keyword = keywordOf(site.type);
    if (keyword) return primitiveNode(keyword);
    const isInstance = objectFlagsOf(site.type) & (ts.ObjectFlags.Instantiated | ts.ObjectFlags.Reference);
    const isCounted = Boolean(isInstance) && (!this.checker.isArrayType(site.type) || !site.hint);
    const plain = { ...site, hint: this.#relevant(site), tagged: undefined, isOptional: false };
    return this.#once(`anonymous ${this.#contextKey(plain)}`, () =>
      this.#draft(plain, isCounted, (deeper) => anonymousRecord(deeper, this)),
    );
  }

  /** Dropping a hint that can add nothing lets equal types share a node. */
  #relevant({ type, hint, signature }: Site): Hint | undefined {
    if (!hint || type.flags & (ts.TypeFlags.Literal | ts.TypeFlags.TypeParameter)) return undefined;
    if (signature) return hint;
    const isSelfContained =
      hint.scope.size === 0 && (ts.isTypeLiteralNode(hint.node) || ts.isFunctionLike(hint.node));
    return isSelfContained || ts.isConditionalTypeNode(hint.node) ? undefined : hint;
  }

  #declared(site: Site, naming: Naming): TypeNode {
    const { symbol, typeArguments: types } = naming;
    const { checker, hints } = this;
    if (!expandsInSignature(site, types, checker)) return { record: opaqueRecord(site, checker) };
    const declaration = symbol.declarations?.find(
      (each) => ts.isTypeAliasDeclaration(each) || ts.isInterfaceDeclaration(each) || ts.isClassLike(each),
    );
    const parameters = declaration?.typeParameters ?? [];
    const inherited = types.length - parameters.length;
    const reference =
      site.hint && isReferenceNode(site.hint.node) && referencedSymbol(site.hint.node, checker) === symbol
        ? site.hint
        : undefined;
    const scope = hints.bindFrom(reference, declaration, types.slice(inherited));
    const bindings = [...scope.values()];
    const written = types.map((_, i) => bindings[i - inherited]?.hint);
    const traces = namedTraces(site, naming, written, this);
    if (this.#naming.has(site.type)) return brokenNode(ownTypeArgument({ name: symbol.name }));
    this.#naming.add(site.type);
    const typeArguments = types.map((type, i) =>
      this.node(within(site, type, written[i], { trace: traces.typeArguments[i] })),
    );
    this.#naming.delete(site.type);
    const body = {
      type: site.type,
      hint: reference,
      trace: traces.body,
      depth: types.length > 0 ? site.depth : 0,
    };
    const create = (): TypeNode =>
      this.#draft(body, types.length > 0, (deeper) => {
        const problem = this.#unresolved.problemInDeclarationOf(symbol);
        if (problem) throw new ProblemError(problem);
        return declaredRecord(deeper, symbol, scope, typeArguments, this);
      });
    const node = this.#once(`declared ${this.#keyOf([symbol, ...typeArguments])} ${traces.body?.id}`, () =>
      this.#kept && types.length === 0 ? this.#kept.nodeFor(symbol, create) : create(),
    );
    if (traces.lost.length === 0) return node;
    return this.warnings.lazy(() => {
      this.warn(traces.lost.flatMap((tag) => warningFor(tag, tag.loss ?? "computed", undefined)));
      return node.record;
    }, node);
  }

  #draft(site: Site, isInstantiation: boolean, make: (site: Site) => TypeRecord): TypeNode {
    const depth = (site.depth ?? 0) + Number(isInstantiation);
    if (depth <= INSTANTIATION_LIMIT) return this.warnings.lazy(() => make({ ...site, depth }));
    const declared = site.type.aliasSymbol ?? (site.type.symbol as ts.Symbol | undefined);
    const name =
      ts.findAncestor(declared?.declarations?.[0], ts.isTypeAliasDeclaration)?.name.text ?? declared?.name;
    return brokenNode(infiniteType({ name: name ?? "this type", limit: INSTANTIATION_LIMIT }));
  }
}
