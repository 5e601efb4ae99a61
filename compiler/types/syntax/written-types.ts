// The checker forgets how a type was written: the order of a union's members, and any alias of a primitive with
// its constraint tags. A written type is the syntax that a type came from, kept beside it. It only orders and
// annotates; what a type *is* always comes from the checker.

import { isStandardLibrary } from "../../project/program/host.js";
import { ts } from "../../typescript.js";
import { idOf, instantiate, regularOf } from "../../internals.js";
import { aliasDeclarationOf, isReferenceNode, referencedSymbol } from "../type-queries.js";
import { wrapperNamedBy } from "../records/wrappers.js";

/** What a type parameter stands for. */
export interface Binding {
  readonly writtenType?: WrittenType;
  readonly type: ts.Type;
}

export type Scope = ReadonlyMap<ts.Symbol, Binding>;

/** Interned: equal syntax under equal bindings is one object. */
export interface WrittenType {
  readonly id: number;
  readonly node: ts.TypeNode;
  /** Only the parameters that `node` mentions. */
  readonly scope: Scope;
  /** The longest chain of bindings below it. */
  readonly depth: number;
}

export interface Followed {
  readonly writtenType: WrittenType | undefined;
  /** The aliases and properties that were passed, whose tags apply to the type. */
  readonly passed: readonly ts.Declaration[];
}

export const EMPTY_SCOPE: Scope = new Map();

/** Written types grow where types do not, as in `A<Flip<T>>`. Cutting them off keeps the walk finite. */
const DEEPEST_BINDINGS = 32;

export class WrittenTypes {
  readonly #checker: ts.TypeChecker;
  readonly #interned = new Map<ts.Node, Map<string, WrittenType>>();
  readonly #mentions = new Map<ts.Node, ts.Symbol[]>();
  #count = 0;

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  of(node: ts.TypeNode | undefined, outer: Scope = EMPTY_SCOPE): WrittenType | undefined {
    if (!node) return undefined;
    const mentioned = outer.size > 0 ? this.parametersIn(node) : [];
    const bindings = mentioned.map((parameter) => outer.get(parameter));
    const depth = 1 + Math.max(0, ...bindings.map((binding) => binding?.writtenType?.depth ?? 0));
    if (depth > DEEPEST_BINDINGS) return undefined;
    const key = bindings.map((each) => (each ? `${each.writtenType?.id}:${idOf(each.type)}` : "")).join();
    const byKey = this.#interned.get(node) ?? new Map<string, WrittenType>();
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

  /** The binding that a written type names, if it is just a type parameter. */
  bindingOf({ node, scope }: WrittenType): Binding | undefined {
    const symbol = scope.size > 0 ? referencedSymbol(node, this.#checker) : undefined;
    return symbol && scope.get(symbol);
  }

  /** The type that a written type's syntax stands for under its bindings. */
  typeOf({ node, scope }: WrittenType): ts.Type {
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
      const writtenType = written
        ? this.of(written, reference.scope)
        : reference && this.of(parameter.default, scope);
      const forwarded = writtenType && this.bindingOf(writtenType);
      const symbol = this.#checker.getSymbolAtLocation(parameter.name) as ts.Symbol;
      const type = types[i] ?? (writtenType && this.typeOf(writtenType));
      if (type) scope.set(symbol, { writtenType: forwarded ? forwarded.writtenType : writtenType, type });
    });
    return scope;
  }

  /** `bind`, for a written type that is a reference to the declaration. */
  bindFrom(
    writtenType: WrittenType | undefined,
    declaration: ts.Declaration | undefined,
    types?: readonly ts.Type[],
  ): Scope {
    const { typeParameters } = (declaration ?? {}) as Partial<ts.InterfaceDeclaration>;
    const reference =
      writtenType && isReferenceNode(writtenType.node)
        ? { arguments: writtenType.node.typeArguments, scope: writtenType.scope }
        : undefined;
    return this.bind(typeParameters, reference, types);
  }

  /** Looks through parentheses, parameters, aliases, filters and `T["field"]`, stopping at `stopAt` and at wrappers. */
  follow(start: WrittenType | undefined, stopAt?: ts.Symbol): Followed {
    const passed: ts.Declaration[] = [];
    let writtenType = start;
    for (let steps = 0; writtenType && steps < 1000; steps++) {
      const { node, scope } = writtenType;
      const symbol = referencedSymbol(node, this.#checker);
      const alias = symbol === stopAt || wrapperNamedBy(symbol) ? undefined : aliasDeclarationOf(symbol);
      const property = this.#indexedProperty(writtenType);
      const inner = (alias && this.#filtered(writtenType, alias)) ?? this.#indexedItem(writtenType);
      if (ts.isParenthesizedTypeNode(node) || isReadonlyOperator(node)) {
        writtenType = this.of(node.type, scope);
      } else if (inner) {
        writtenType = inner;
      } else if (isBodyOfNonNullable(node)) {
        writtenType = this.of(node.types[0], scope);
      } else if (symbol && scope.has(symbol)) {
        writtenType = scope.get(symbol)?.writtenType;
      } else if (alias) {
        passed.push(alias);
        writtenType = this.of(alias.type, this.bindFrom(writtenType, alias));
      } else if (property) {
        passed.push(property);
        writtenType = this.of(property.type);
      } else {
        return { writtenType, passed };
      }
    }
    return { writtenType: undefined, passed };
  }

  /** The X of `Exclude<X, …>`, `Extract<X, …>` or `Readonly<X>` of a list: what is left is as it was. */
  #filtered({ node, scope }: WrittenType, alias: ts.TypeAliasDeclaration): WrittenType | undefined {
    if (!isReferenceNode(node) || !isStandardLibrary(alias.getSourceFile())) return undefined;
    const { text } = alias.name;
    if (!/^(Exclude|Extract|Readonly)$/.test(text)) return undefined;
    const argument = this.of(node.typeArguments?.[0], scope);
    if (!argument || text !== "Readonly") return argument;
    const type = this.typeOf(argument);
    return this.#checker.isArrayType(type) || this.#checker.isTupleType(type) ? argument : undefined;
  }

  /** The X of `X[][number]`. */
  #indexedItem({ node, scope }: WrittenType): WrittenType | undefined {
    if (!ts.isIndexedAccessTypeNode(node) || node.indexType.kind !== ts.SyntaxKind.NumberKeyword)
      return undefined;
    const owner = this.of(node.objectType, scope);
    // A list that is defined by its own items is an error type, and following it would never end.
    const type = owner && this.typeOf(owner);
    const list = type && this.#checker.isArrayType(type) ? this.follow(owner).writtenType : undefined;
    if (list && ts.isArrayTypeNode(list.node)) return this.of(list.node.elementType, list.scope);
    return list && isReferenceNode(list.node) && referencedSymbol(list.node, this.#checker) === type?.symbol
      ? this.of(list.node.typeArguments?.[0], list.scope)
      : undefined;
  }

  #indexedProperty({ node, scope }: WrittenType): ts.PropertySignature | ts.PropertyDeclaration | undefined {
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
