// Finds the part of a type that an `infer` stands for, by walking the pattern and the type side by side.

import { ts } from "../../typescript.js";
import { symbolOfDeclaration } from "../../internals.js";
import {
  aliasDeclarationOf,
  interfaceOf,
  isReferenceNode,
  type ReferenceNode,
  referencedSymbol,
} from "../type-queries.js";
import { align } from "./align.js";
import {
  argumentsOf,
  basesOfTrace,
  bindingsOfSignature,
  indexedBy,
  indexOf,
  isList,
  parameterOf,
  partsOf,
  propertyNamed,
  resultOf,
} from "./contents.js";
import { intersect } from "./intersection-types.js";
import { type Alternative, tagsWithin, type Trace } from "./trace.js";
import type { Tracer } from "./tracer.js";
import { itemsOf, listOf, writtenElement } from "./tuple-types.js";

type Found = Pick<Trace, "alternatives">;

interface Candidate extends Found {
  /** It was found in a parameter, where the checker intersects what it finds. */
  readonly isInput?: boolean;
}

interface Search {
  readonly tracer: Tracer;
  /** The `infer`, or a type parameter of a type that the pattern names. */
  readonly name: ts.Symbol;
  /** What the checker inferred in the end. */
  readonly type: ts.Type;
  /** The types whose declarations are being searched. */
  readonly entered: readonly ts.Symbol[];
}

/** Their first argument is the item of any list that fits them. */
const SEQUENCE = /^(Array|ReadonlyArray|ArrayLike|Iterable)$/;

function mentions(node: ts.Node, search: Search): boolean {
  const declares = (each: ts.Node): boolean | undefined =>
    ts.isInferTypeNode(each)
      ? symbolOfDeclaration(each.typeParameter) === search.name
      : ts.forEachChild(each, declares);
  return Boolean(declares(node)) || search.tracer.writtenTypes.parametersIn(node).includes(search.name);
}

const itemsIn = (owner: Alternative, { tracer }: Search): Found => ({
  alternatives: indexedBy({ alternatives: [owner] }, tracer.checker.getNumberType(), tracer),
});

/** Pairs the elements of a pattern with items. One rest element takes what the others leave. */
function inElements(
  patterns: readonly { type?: ts.TypeNode; isRest: boolean }[],
  items: readonly Trace[],
  search: Search,
): Candidate[] {
  const restAt = patterns.findIndex(({ isRest }) => isRest);
  const after = patterns.length - restAt - 1;
  return patterns.flatMap(({ type, isRest }, i) => {
    if (!type || !mentions(type, search)) return [];
    if (!isRest) {
      const item = restAt >= 0 && i > restAt ? items.at(i - patterns.length) : items[i];
      return item ? candidatesIn(type, item, search) : [];
    }
    const rest = items.slice(i, Math.max(i, items.length - after));
    if (ts.isArrayTypeNode(type))
      return candidatesIn(
        type.elementType,
        { alternatives: rest.flatMap((each) => each.alternatives) },
        search,
      );
    return candidatesIn(type, { alternatives: listOf(search.type, rest, search.tracer) }, search);
  });
}

function inSignature(pattern: ts.SignatureDeclaration, owner: Alternative, search: Search): Candidate[] {
  const { tracer } = search;
  const isConstructor = ts.isConstructorTypeNode(pattern) || ts.isConstructSignatureDeclaration(pattern);
  // The checker infers from the last overload.
  const signature = (isConstructor ? owner.type.getConstructSignatures() : owner.type.getCallSignatures()).at(
    -1,
  );
  if (!signature) return [];
  const bindings = bindingsOfSignature(owner, signature, tracer);
  const written = pattern.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
  const items = !written.some((each) => mentions(each, search))
    ? []
    : signature.parameters.flatMap((parameter) => {
        const declaration = parameter.valueDeclaration as ts.ParameterDeclaration | undefined;
        const trace = parameterOf(parameter, bindings, tracer);
        return itemsOf({ trace, isRest: declaration?.dotDotDotToken !== undefined, declaration }, tracer);
      });
  const patterns = written.map(({ type, dotDotDotToken }) => ({
    type,
    isRest: dotDotDotToken !== undefined,
  }));
  const inputs = inElements(patterns, items, search).map((each) => ({ ...each, isInput: !each.isInput }));
  if (!pattern.type || !mentions(pattern.type, search)) return inputs;
  return [...inputs, ...candidatesIn(pattern.type, resultOf(signature, bindings, tracer), search)];
}

function inIndexes(
  key: ts.TypeNode | undefined,
  value: ts.TypeNode | undefined,
  owner: Alternative,
  search: Search,
): Candidate[] {
  const { tracer } = search;
  const indexes = tracer.checker.getIndexInfosOfType(owner.type).map((info) => indexOf(owner, info, tracer));
  const fields = owner.type
    .getProperties()
    .flatMap((each) => propertyNamed(owner, each.escapedName, tracer) ?? []);
  const among = (pattern: ts.TypeNode | undefined, traces: readonly Trace[]): Candidate[] =>
    pattern
      ? candidatesIn(pattern, { alternatives: traces.flatMap((each) => each.alternatives) }, search)
      : [];
  return [
    ...among(
      key,
      indexes.map((each) => each.key),
    ),
    ...among(value, [...indexes.map((each) => each.value), ...fields]),
  ];
}

function inMember(member: ts.Node, owner: Alternative, search: Search): Candidate[] {
  const { tracer } = search;
  if (!mentions(member, search)) return [];
  if (ts.isIndexSignatureDeclaration(member)) return inIndexes(undefined, member.type, owner, search);
  if (ts.isCallSignatureDeclaration(member) || ts.isConstructSignatureDeclaration(member))
    return inSignature(member, owner, search);
  const { name, type } = member as ts.PropertySignature;
  const symbol = name && tracer.checker.getSymbolAtLocation(name);
  const field = symbol && propertyNamed(owner, symbol.escapedName, tracer);
  if (!field) return [];
  if (ts.isMethodSignature(member) || ts.isMethodDeclaration(member))
    return tracer.flat(field).flatMap((each) => inSignature(member, each, search));
  return type ? candidatesIn(type, field, search) : [];
}

/** The arguments of `owner` as an instance of this interface, if it is one by declaration. */
function argumentsAs(symbol: ts.Symbol, owner: Alternative, tracer: Tracer): readonly Trace[] | undefined {
  if (interfaceOf(owner.type)?.symbol === symbol) return argumentsOf(owner, tracer);
  const others = owner.type.isIntersection()
    ? partsOf(owner, tracer).map(({ alternatives }) => alternatives[0])
    : basesOfTrace(owner, tracer);
  return others.map((each) => argumentsAs(symbol, each, tracer)).find(Boolean);
}

/** What the type parameter at `place` must be for `owner` to fit the type that `symbol` names. */
function argumentFor(symbol: ts.Symbol, place: number, owner: Alternative, search: Search): Candidate[] {
  const { tracer, entered } = search;
  if (owner.type.aliasSymbol === symbol && owner.contents?.kind === "alias")
    return [owner.contents.traces[place]];
  if (SEQUENCE.test(symbol.name) && isList(owner.type, tracer.checker))
    return place === 0 ? [itemsIn(owner, search)] : [];
  const own = argumentsAs(symbol, owner, tracer);
  if (own) return own[place] ? [own[place]] : [];
  if (entered.includes(symbol)) return [];
  return (symbol.declarations ?? []).flatMap((declaration) => {
    const parameter = (declaration as ts.InterfaceDeclaration).typeParameters?.[place];
    if (!parameter) return [];
    const inner = {
      ...search,
      name: tracer.checker.getSymbolAtLocation(parameter.name) as ts.Symbol,
      entered: [...entered, symbol],
    };
    const alias = aliasDeclarationOf(symbol);
    if (alias) return candidatesIn(alias.type, { alternatives: [owner] }, inner);
    const { members = [], heritageClauses = [] } = declaration as ts.InterfaceDeclaration;
    return [
      ...members.flatMap((member) => inMember(member, owner, inner)),
      ...heritageClauses.flatMap(({ types }) =>
        types.flatMap((base) => candidatesIn(base, { alternatives: [owner] }, inner)),
      ),
    ];
  });
}

function inReference(pattern: ReferenceNode, owner: Alternative, search: Search): Candidate[] {
  const symbol = referencedSymbol(pattern, search.tracer.checker);
  return (pattern.typeArguments ?? []).flatMap((argument, place) =>
    symbol && mentions(argument, search)
      ? argumentFor(symbol, place, owner, search).flatMap((found) =>
          candidatesIn(argument, found, search).map((each) => ({
            ...each,
            isInput: Boolean(each.isInput) !== Boolean(found.isInput),
          })),
        )
      : [],
  );
}

function inAlternative(pattern: ts.TypeNode, owner: Alternative, search: Search): Candidate[] {
  const { tracer } = search;
  if (isReferenceNode(pattern)) return inReference(pattern, owner, search);
  if (ts.isArrayTypeNode(pattern)) return candidatesIn(pattern.elementType, itemsIn(owner, search), search);
  if (ts.isTupleTypeNode(pattern))
    return isList(owner.type, tracer.checker)
      ? inElements(pattern.elements.map(writtenElement), argumentsOf(owner, tracer), search)
      : [];
  if (ts.isTypeLiteralNode(pattern))
    return pattern.members.flatMap((member) => inMember(member, owner, search));
  if (ts.isFunctionTypeNode(pattern) || ts.isConstructorTypeNode(pattern))
    return inSignature(pattern, owner, search);
  if (ts.isMappedTypeNode(pattern))
    return inIndexes(pattern.typeParameter.constraint, pattern.type, owner, search);
  return [tracer.lost(search.type, tagsWithin([owner]), "computed")];
}

function candidatesIn(pattern: ts.TypeNode, found: Found, search: Search): Candidate[] {
  const { tracer } = search;
  if (!mentions(pattern, search)) return [];
  if (ts.isInferTypeNode(pattern) || referencedSymbol(pattern, tracer.checker) === search.name)
    return [{ alternatives: found.alternatives }];
  if (
    ts.isParenthesizedTypeNode(pattern) ||
    (ts.isTypeOperatorNode(pattern) && pattern.operator === ts.SyntaxKind.ReadonlyKeyword)
  )
    return candidatesIn(pattern.type, found, search);
  if (ts.isUnionTypeNode(pattern) || ts.isIntersectionTypeNode(pattern))
    return pattern.types.flatMap((each) => candidatesIn(each, found, search));
  return tracer.flat(found).flatMap((owner) => inAlternative(pattern, owner, search));
}

/** The trace of `infer name` in a pattern that `checked` fits. `type` is what the checker inferred for it. */
export function inferredTrace(
  pattern: ts.TypeNode,
  checked: Trace,
  name: ts.Symbol,
  type: ts.Type,
  tracer: Tracer,
): Trace {
  const candidates = candidatesIn(pattern, checked, { tracer, name, type, entered: [] });
  if (candidates.length === 0) return tracer.lost(type, tagsWithin(checked.alternatives), "computed");
  const outputs = candidates.filter(({ isInput }) => !isInput);
  if (outputs.length === 0 && candidates.length > 1)
    return align(type, intersect(type, candidates, tracer), tracer);
  return align(
    type,
    (outputs.length > 0 ? outputs : candidates).flatMap((each) => each.alternatives),
    tracer,
  );
}
