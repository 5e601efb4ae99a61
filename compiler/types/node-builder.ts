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
import { annotationsOf } from "./records/annotations.js";
import { constrain } from "./tags/constrain.js";
import { constraintTagsOf, hasConstraintTags } from "./tags/constraint-tags.js";
import { hasFallback, withFallbackOf } from "./tags/evolution-tags.js";
import { DeclarationNames } from "./declarations.js";
import { type WrittenType, WrittenTypes } from "./syntax/written-types.js";
import { idOf, isErrorType, isThisType, regularOf } from "../internals.js";
import type { KeptTypes } from "./kept-types.js";
import { keywordOf } from "./records/leaf-records.js";
import {
  anonymousRecord,
  declaredRecord,
  type Naming,
  namingOf,
  opaqueRecord,
  unionRecord,
} from "./records/records.js";
import { expandsInSignature } from "./records/signatures.js";
import { withOwnerOfMember } from "./records/thrown-types.js";
import { type Reading, type Site, within } from "./site.js";
import { applyTrace } from "./tracing/apply-trace.js";
import { contentsOnly, namedTraces, tracedMembers } from "./tracing/site-traces.js";
import { type TagWarning, warningFor } from "./tags/tag-warnings.js";
import type { Trace } from "./tracing/trace.js";
import { Tracer } from "./tracing/tracer.js";
import { WarningGraph } from "./tags/warning-graph.js";
import { isReferenceNode, objectFlagsOf, referencedSymbol, withAliasDefaults } from "./type-queries.js";
import { unionMembers } from "./syntax/union-members.js";
import { UnresolvedNames } from "./syntax/unresolved.js";
import { wrapperNamedBy } from "./records/wrappers.js";

const INSTANTIATION_LIMIT = 1000;

const brokenNode = (problem: Problem): TypeNode =>
  lazyNode(() => {
    throw new ProblemError(problem);
  });

function simplified(type: ts.Type): ts.Type {
  if (type.flags & ts.TypeFlags.Substitution) return simplified((type as ts.SubstitutionType).baseType);
  return isThisType(type) ? (type.getConstraint() ?? type) : regularOf(type);
}

export class NodeBuilder implements Reading {
  readonly snapshot: Snapshot;
  readonly checker: ts.TypeChecker;
  readonly writtenTypes: WrittenTypes;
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

  /** With `strict`, this builder shares that one's caches, and keeps as text what that one would refuse. */
  constructor(snapshot: Snapshot, settings: Settings, strict?: NodeBuilder, kept?: KeptTypes) {
    this.#kept = kept;
    this.snapshot = snapshot;
    this.checker = snapshot.checker;
    this.writtenTypes = strict?.writtenTypes ?? new WrittenTypes(this.checker);
    this.tracer = strict?.tracer ?? new Tracer(snapshot.fileTexts(), this.checker, this.writtenTypes);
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
    const own = withOwnerOfMember({ ...site, type, trace: aligned?.isBare ? undefined : aligned }, this);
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

  #contextKey({ type, writtenType, trace, signature }: Site): string {
    const thrown = signature?.bindings && [...signature.bindings.values()].map((each) => idOf(each.type));
    return `${idOf(type)} ${writtenType?.id} ${trace?.id} ${signature?.isGeneric} ${signature?.locals.map(idOf)} ${thrown}`;
  }

  #create(site: Site, tagged: readonly ts.Declaration[]): TypeNode {
    const { type } = site;
    const problem = this.#unresolved.problemIn(site.writtenType?.node);
    if (problem) return brokenNode(problem);
    if (isErrorType(type))
      return brokenNode(unresolvedType({ name: type.aliasSymbol?.name ?? "an inferred type" }));

    const naming = namingOf(type, this.checker);
    const { writtenType, passed } = this.writtenTypes.follow(site.writtenType, naming?.symbol);
    // An optional union is matched against its syntax as written, so that an alias in it keeps its name.
    const isMatched =
      !naming &&
      (site.isOptional ||
        (type.isUnion() && !keywordOf(type)) ||
        (writtenType && ts.isUnionTypeNode(writtenType.node)));
    const inner = { ...site, writtenType, trace: contentsOnly(site.trace, this.tracer) };
    const base =
      this.#wrapped(site) ??
      (naming
        ? this.#withFallback(this.#declared(inner, naming), passed)
        : isMatched
          ? this.#union(site)
          : this.#anonymous(inner));
    const owners = [...(isMatched ? [] : passed.filter(hasConstraintTags)), ...tagged];
    const asWritten =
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
    return site.trace ? this.#traced(asWritten, site.trace, owners) : asWritten;
  }

  /** Adds the tags that no written type led to. Those of `owners` are applied already. */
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
    const { writtenType } = this.writtenTypes.follow(site.writtenType);
    const written = writtenType && wrapperNamedBy(referencedSymbol(writtenType.node, this.checker));
    const isWritten = writtenType && written && this.writtenTypes.typeOf(writtenType) === site.type;
    const wrap = isWritten ? written : wrapperNamedBy(site.type.aliasSymbol);
    const argument = isWritten
      ? this.writtenTypes.of((writtenType.node as ts.TypeReferenceNode).typeArguments?.[0], writtenType.scope)
      : undefined;
    const type = argument ? this.writtenTypes.typeOf(argument) : wrap && site.type.aliasTypeArguments?.[0];
    if (!type || !wrap) return undefined;
    const { contents } = site.trace?.alternatives[0] ?? {};
    const named = contents?.kind === "alias" ? contents.traces[0] : undefined;
    const trace = argument && this.tracer.isNeeded ? this.tracer.ofWritten(argument) : named;
    const inner = this.node(within(site, type, argument, { trace }));
    return this.#once(`wrapped ${this.#keyOf([wrap, inner])}`, () =>
      this.warnings.lazy(() => wrap(inner).record, inner),
    );
  }

  #union(site: Site): TypeNode {
    const sites = unionMembers(site, this);
    const members = [...new Set(tracedMembers(sites, site.trace, this).map(this.node))];
    const aliases = sites.flatMap(({ tagged = [] }) => tagged);
    if (members.length === 1) return this.#withFallback(members[0], aliases);
    const isAbsent = members.length === 0 && site.isOptional && !this.hasExactOptionals;
    return isAbsent
      ? primitiveNode("undefined")
      : this.#withFallback(
          this.#once(`union ${this.#keyOf(members)}`, () =>
            this.warnings.link({ record: unionRecord(members) }, members),
          ),
          aliases,
        );
  }

  #withFallback(node: TypeNode, aliases: readonly ts.Declaration[]): TypeNode {
    const owner = aliases.find(hasFallback);
    if (!owner) return node;
    return this.#once(`fallback ${this.#keyOf([node, owner])}`, () =>
      this.warnings.lazy(() => withFallbackOf([owner], node.record), node),
    );
  }

  #anonymous(site: Site): TypeNode {
    const keyword = keywordOf(site.type);
    if (keyword) return primitiveNode(keyword);
    const isInstance = objectFlagsOf(site.type) & (ts.ObjectFlags.Instantiated | ts.ObjectFlags.Reference);
    const isCounted = Boolean(isInstance) && (!this.checker.isArrayType(site.type) || !site.writtenType);
    const plain = { ...site, writtenType: this.#relevant(site), tagged: undefined, isOptional: false };
    return this.#once(`anonymous ${this.#contextKey(plain)}`, () =>
      this.#lazyRecord(plain, isCounted, (deeper) => anonymousRecord(deeper, this)),
    );
  }

  /** Dropping a written type that can add nothing lets equal types share a node. */
  #relevant({ type, writtenType, signature }: Site): WrittenType | undefined {
    if (!writtenType || type.flags & (ts.TypeFlags.Literal | ts.TypeFlags.TypeParameter)) return undefined;
    if (signature) return writtenType;
    const isSelfContained =
      writtenType.scope.size === 0 &&
      (ts.isTypeLiteralNode(writtenType.node) || ts.isFunctionLike(writtenType.node));
    return isSelfContained || ts.isConditionalTypeNode(writtenType.node) ? undefined : writtenType;
  }

  #declared(site: Site, naming: Naming): TypeNode {
    const { symbol, typeArguments: types } = naming;
    const { checker, writtenTypes } = this;
    if (!expandsInSignature(site, types, checker)) return { record: opaqueRecord(site, checker) };
    const declaration = symbol.declarations?.find(
      (each) => ts.isTypeAliasDeclaration(each) || ts.isInterfaceDeclaration(each) || ts.isClassLike(each),
    );
    const parameters = declaration?.typeParameters ?? [];
    const inherited = types.length - parameters.length;
    const reference =
      site.writtenType &&
      isReferenceNode(site.writtenType.node) &&
      referencedSymbol(site.writtenType.node, checker) === symbol
        ? site.writtenType
        : undefined;
    const scope = writtenTypes.bindFrom(reference, declaration, types.slice(inherited));
    const bindings = [...scope.values()];
    const written = types.map((_, i) => bindings[i - inherited]?.writtenType);
    const traces = namedTraces(site, naming, written, this);
    if (this.#naming.has(site.type)) return brokenNode(ownTypeArgument({ name: symbol.name }));
    this.#naming.add(site.type);
    const typeArguments = types.map((type, i) =>
      this.node(within(site, type, written[i], { trace: traces.typeArguments[i] })),
    );
    this.#naming.delete(site.type);
    const body = {
      type: site.type,
      writtenType: reference,
      trace: traces.body,
      depth: types.length > 0 ? site.depth : 0,
    };
    const create = (): TypeNode =>
      this.#lazyRecord(body, types.length > 0, (deeper) => {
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

  #lazyRecord(site: Site, isInstantiation: boolean, make: (site: Site) => TypeRecord): TypeNode {
    const depth = (site.depth ?? 0) + Number(isInstantiation);
    if (depth <= INSTANTIATION_LIMIT) return this.warnings.lazy(() => make({ ...site, depth }));
    const declared = site.type.aliasSymbol ?? (site.type.symbol as ts.Symbol | undefined);
    const name =
      ts.findAncestor(declared?.declarations?.[0], ts.isTypeAliasDeclaration)?.name.text ?? declared?.name;
    return brokenNode(infiniteType({ name: name ?? "this type", limit: INSTANTIATION_LIMIT }));
  }
}
