// The checker forgets how a type was written: the order of a union's members, and any alias of a primitive with
// its constraint tags. A hint is the syntax that a type came from, carried beside it. Hints only ever order and
// annotate; what a type *is* always comes from the checker.

import { isStandardLibrary } from "../project/host.js";
import { ts } from "../typescript.js";
import { idOf, instantiate, regularOf } from "./internals.js";
import { aliasDeclarationOf, isReferenceNode, referencedSymbol } from "./type-queries.js";
import { wrapperNamedBy } from "./wrappers.js";

/** What a type parameter stands for. */
export interface Binding {
  readonly hint?: Hint;
  readonly type: ts.Type;
}

export type Scope = ReadonlyMap<ts.Symbol, Binding>;

/** Interned: equal syntax under equal bindings is one object. */
export interface Hint {
  readonly id: number;
  readonly node: ts.TypeNode;
  /** Only the parameters that `node` mentions. */
  readonly scope: Scope;
  /** The longest chain of bindings below it. */
  readonly depth: number;
}

export interface Followed {
  readonly hint: Hint | undefined;
  /** The aliases and properties that were passed, whose tags apply to the type. */
  readonly passed: readonly ts.Declaration[];
}

export const EMPTY_SCOPE: Scope = new Map();

/** Hints grow where types do not, as in `A<Flip<T>>`. Cutting them off keeps the walk finite. */
const DEEPEST_HINT = 32;

export class Hints {
  readonly #checker: ts.TypeChecker;
  readonly #interned = new Map<ts.Node, Map<string, Hint>>();
  readonly #mentions = new Map<ts.Node, ts.Symbol[]>();
  #count = 0;

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  of(node: ts.TypeNode | undefined, outer: Scope = EMPTY_SCOPE): Hint | undefined {
    if (!node) return undefined;
    const mentioned = outer.size > 0 ? this.parametersIn(node) : [];
    const bindings = mentioned.map((parameter) => outer.get(parameter));
    const depth = 1 + Math.max(0, ...bindings.map((binding) => binding?.hint?.depth ?? 0));
    if (depth > DEEPEST_HINT) return undefined;
    const key = bindings.map((each) => (each ? `${each.hint?.id}:${idOf(each.type)}` : "")).join();
    const byKey = this.#interned.get(node) ?? new Map<string, Hint>();
    this.#interned.set(node, byKey);
    if (!byKey.has(key)) {
      const scope = new Map([...outer].filter(([parameter]) => mentioned.includes(parameter)));
      byKey.set(key, { id: this.#count++, node, scope, depth });
    }
    return byKey.get(key);
  }

  /** The type parameters that a piece of syntax mentions. */
  parametersIn(root: ts.Node): ts.Symbol[] {
    let found = this.#mentions.get(root);
    if (!found) {
      const symbols = new Set<ts.Symbol>();
      const visit = (node: ts.Node): void => {
        const symbol = ts.isTypeReferenceNode(node) ? referencedSymbol(node, this.#checker) : undefined;
        if (symbol && symbol.flags & ts.SymbolFlags.TypeParameter) symbols.add(symbol);
        ts.forEachChild(node, visit);
      };
      visit(root);
      this.#mentions.set(root, (found = [...symbols]));
    }
    return found;
  }

  /** The binding that a hint names, if it is just a type parameter. */
  bindingOf({ node, scope }: Hint): Binding | undefined {
    const symbol = scope.size > 0 ? referencedSymbol(node, this.#checker) : undefined;
    return symbol && scope.get(symbol);
  }

  /** The type that a hint's syntax stands for under its bindings. */
  typeOf({ node, scope }: Hint): ts.Type {
    const parameters = [...scope.keys()].map((parameter) => this.#checker.getDeclaredTypeOfSymbol(parameter));
    const types = [...scope.values()].map((binding) => binding.type);
    return regularOf(instantiate(this.#checker.getTypeFromTypeNode(node), parameters, types, this.#checker));
  }

  /** Binds a declaration's parameters to the arguments written in `reference`, or to their defaults. */
  bind(
    parameters: readonly ts.TypeParameterDeclaration[] | undefined,
    reference: { readonly arguments?: readonly ts.TypeNode[]; readonly scope: Scope } | undefined,
    types: readonly ts.Type[] = [],
  ): Scope {
    const scope = new Map<ts.Symbol, Binding>();
    parameters?.forEach((parameter, i) => {
      const written = reference?.arguments?.[i];
      const hint = written
        ? this.of(written, reference.scope)
        : reference && this.of(parameter.default, scope);
      const forwarded = hint && this.bindingOf(hint);
      const symbol = this.#checker.getSymbolAtLocation(parameter.name) as ts.Symbol;
      const type = types[i] ?? (hint && this.typeOf(hint));
      if (type) scope.set(symbol, { hint: forwarded ? forwarded.hint : hint, type });
    });
    return scope;
  }

  /** `bind`, for a hint that is a reference to the declaration. */
  bindFrom(
    hint: Hint | undefined,
    declaration: ts.Declaration | undefined,
    types?: readonly ts.Type[],
  ): Scope {
    const { typeParameters } = (declaration ?? {}) as Partial<ts.InterfaceDeclaration>;
    const reference =
      hint && isReferenceNode(hint.node)
        ? { arguments: hint.node.typeArguments, scope: hint.scope }
        : undefined;
    return this.bind(typeParameters, reference, types);
  }

  /** Looks through parentheses, parameters, aliases, filters and `T["field"]`, stopping at `stopAt` and at wrappers. */
  follow(start: Hint | undefined, stopAt?: ts.Symbol): Followed {
    const passed: ts.Declaration[] = [];
    let hint = start;
    for (let steps = 0; hint && steps < 1000; steps++) {
      const { node, scope } = hint;
      const symbol = referencedSymbol(node, this.#checker);
      const alias = symbol === stopAt || wrapperNamedBy(symbol) ? undefined : aliasDeclarationOf(symbol);
      const property = this.#indexedProperty(hint);
      const inner = (alias && this.#filtered(hint, alias)) ?? this.#indexedItem(hint);
      if (ts.isParenthesizedTypeNode(node) || isReadonlyOperator(node)) {
        hint = this.of(node.type, scope);
      } else if (inner) {
        hint = inner;
      } else if (isBodyOfNonNullable(node)) {
        hint = this.of(node.types[0], scope);
      } else if (symbol && scope.has(symbol)) {
        hint = scope.get(symbol)?.hint;
      } else if (alias) {
        passed.push(alias);
        hint = this.of(alias.type, this.bindFrom(hint, alias));
      } else if (property) {
        passed.push(property);
        hint = this.of(property.type);
      } else {
        return { hint, passed };
      }
    }
    return { hint: undefined, passed };
  }

  /** The X of `Exclude<X, …>`, `Extract<X, …>` or `Readonly<X>` of a list: what is left is as it was. */
  #filtered({ node, scope }: Hint, alias: ts.TypeAliasDeclaration): Hint | undefined {
    if (!isReferenceNode(node) || !isStandardLibrary(alias.getSourceFile())) return undefined;
    const { text } = alias.name;
    if (!/^(Exclude|Extract|Readonly)$/.test(text)) return undefined;
    const argument = this.of(node.typeArguments?.[0], scope);
    if (!argument || text !== "Readonly") return argument;
    const type = this.typeOf(argument);
    return this.#checker.isArrayType(type) || this.#checker.isTupleType(type) ? argument : undefined;
  }

  /** The X of `X[][number]`. */
  #indexedItem({ node, scope }: Hint): Hint | undefined {
    if (!ts.isIndexedAccessTypeNode(node) || node.indexType.kind !== ts.SyntaxKind.NumberKeyword)
      return undefined;
    const owner = this.of(node.objectType, scope);
    // A list that is defined by its own items is an error type, and following it would never end.
    const type = owner && this.typeOf(owner);
    const list = type && this.#checker.isArrayType(type) ? this.follow(owner).hint : undefined;
    if (list && ts.isArrayTypeNode(list.node)) return this.of(list.node.elementType, list.scope);
    return list && isReferenceNode(list.node) && referencedSymbol(list.node, this.#checker) === type?.symbol
      ? this.of(list.node.typeArguments?.[0], list.scope)
      : undefined;
  }

  #indexedProperty({ node, scope }: Hint): ts.PropertySignature | ts.PropertyDeclaration | undefined {
    if (!ts.isIndexedAccessTypeNode(node) || scope.size > 0) return undefined;
    const key = this.#checker.getTypeFromTypeNode(node.indexType);
    const owner = this.#checker.getTypeFromTypeNode(node.objectType);
    const property = key.isStringLiteral() ? owner.getProperty(key.value) : undefined;
    const declaration = property?.declarations?.length === 1 ? property.valueDeclaration : undefined;
    return declaration && (ts.isPropertySignature(declaration) || ts.isPropertyDeclaration(declaration))
      ? declaration
      : undefined;
  }
}

/** `T & {}`. A union keeps the name `NonNullable`, so it is reached through the alias's body. */
const isBodyOfNonNullable = (node: ts.Node): node is ts.IntersectionTypeNode =>
  ts.isIntersectionTypeNode(node) &&
  ts.isTypeAliasDeclaration(node.parent) &&
  node.parent.name.text === "NonNullable" &&
  isStandardLibrary(node.getSourceFile());

const isReadonlyOperator = (node: ts.Node): node is ts.TypeOperatorNode =>
  ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword;
