// Where the members of a type come from, for each kind of syntax.

import { ts } from "../../typescript.js";
import { namingOf } from "../records/records.js";
import {
  aliasDeclarationOf,
  interfaceOf,
  isReferenceNode,
  type ReferenceNode,
  referencedSymbol,
  typeArgumentsOf,
} from "../type-queries.js";
import { conditionalAlternatives } from "./conditional-types.js";
import { declaredUnder, indexedBy, keysOf } from "./contents.js";
import { intersect } from "./intersection-types.js";
import { mappedAlternatives } from "./mapped-types.js";
import { type Alternative, type Bindings, tagsWithin } from "./trace.js";
import type { TracedTag } from "./traced-tags.js";
import type { Tracer } from "./tracer.js";
import { tupleAlternatives } from "./tuple-types.js";
import { queriedAlternatives } from "./values.js";

/** For syntax that cannot be followed: the tags of its parameters and their fields, and of the aliases that it names. */
export function tagsMentionedIn(root: ts.Node, bindings: Bindings, tracer: Tracer): TracedTag[] {
  const tags = tagsWithin([...bindings.values()].flatMap(({ alternatives }) => alternatives));
  for (const { type } of bindings.values()) {
    const fields = type.flags & ts.TypeFlags.Object ? type.getProperties() : [];
    tags.push(
      ...fields.flatMap(({ declarations = [] }) => declarations.flatMap((each) => tracer.tags.on(each))),
    );
  }
  const seen = new Set<ts.Node>();
  const pending = [root];
  for (const node of pending) {
    const alias = aliasDeclarationOf(referencedSymbol(node, tracer.checker));
    if (alias && !seen.has(alias)) {
      seen.add(alias);
      tags.push(...tracer.tags.on(alias));
      pending.push(alias.type);
    }
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return tags;
}

function referenceAlternatives(
  node: ReferenceNode,
  type: ts.Type,
  bindings: Bindings,
  tracer: Tracer,
): readonly Alternative[] {
  const { checker, table } = tracer;
  const symbol = referencedSymbol(node, checker);
  const bound = symbol && bindings.get(symbol);
  if (bound) return bound.alternatives;
  const alias = aliasDeclarationOf(symbol);
  if (alias) {
    const own = tracer.bindWritten(alias.typeParameters, node.typeArguments, bindings);
    const traces = [...own.values()];
    if (namingOf(type, checker)?.symbol === symbol) return [table.holding(type, { kind: "alias", traces })];
    // `Uppercase<Email>` is another string than the one that the tags describe.
    if (alias.type.kind === ts.SyntaxKind.IntrinsicKeyword && alias.name.text !== "NoInfer")
      return tracer.lost(type, tagsWithin(traces.flatMap((each) => each.alternatives)), "rebuilt")
        .alternatives;
    if (alias.type.kind === ts.SyntaxKind.IntrinsicKeyword) return traces[0].alternatives;
    return tracer.tagged(tracer.of(alias.type, own), [alias]).alternatives;
  }
  const types = typeArgumentsOf(type, checker);
  if (types.length === 0 || interfaceOf(type)?.symbol !== symbol) return table.bare(type).alternatives;
  const declaration = symbol?.declarations?.find(
    (each) => ts.isInterfaceDeclaration(each) || ts.isClassLike(each),
  );
  const written = [...tracer.bindWritten(declaration?.typeParameters, node.typeArguments, bindings).values()];
  const inherited = types.length - (declaration?.typeParameters?.length ?? 0);
  const traces = types.map((each, i) => tracer.as(each, written[i - inherited] ?? table.bare(each)));
  return [table.holding(type, { kind: "arguments", traces })];
}

export function alternativesOf(
  node: ts.TypeNode,
  type: ts.Type,
  bindings: Bindings,
  tracer: Tracer,
): readonly Alternative[] {
  const of = (child: ts.TypeNode) => tracer.of(child, bindings);
  if (isReferenceNode(node)) return referenceAlternatives(node, type, bindings, tracer);
  if (ts.isParenthesizedTypeNode(node)) return of(node.type).alternatives;
  if (ts.isUnionTypeNode(node)) return node.types.flatMap((each) => of(each).alternatives);
  if (ts.isIntersectionTypeNode(node)) return intersect(type, node.types.map(of), tracer);
  if (ts.isArrayTypeNode(node))
    return [tracer.table.holding(type, { kind: "arguments", traces: [of(node.elementType)] })];
  if (ts.isTupleTypeNode(node)) return tupleAlternatives(node, type, bindings, tracer);
  if (ts.isTypeLiteralNode(node) || ts.isFunctionLike(node)) return [declaredUnder(type, bindings, tracer)];
  if (ts.isMappedTypeNode(node)) return mappedAlternatives(node, type, bindings, tracer);
  if (ts.isConditionalTypeNode(node)) return conditionalAlternatives(node, bindings, tracer);
  if (ts.isIndexedAccessTypeNode(node))
    return indexedBy(of(node.objectType), tracer.typeOf(node.indexType, bindings), tracer);
  if (ts.isTypeQueryNode(node)) return queriedAlternatives(node, type, bindings, tracer);
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
    return of(node.type).alternatives;
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword)
    return keysOf(of(node.type), type, tracer);
  if (ts.isTemplateLiteralTypeNode(node)) {
    const holes = node.templateSpans.flatMap((span) => of(span.type).alternatives);
    // `${Email}` is the string itself.
    if (type.flags & ts.TypeFlags.String && node.templateSpans.length === 1) return holes;
    const isOpen = ({ type: hole }: Alternative): boolean => !hole.isLiteral();
    return tracer.lost(type, tagsWithin(tracer.flat({ alternatives: holes }).filter(isOpen)), "rebuilt")
      .alternatives;
  }
  return tracer.table.bare(type).alternatives;
}
