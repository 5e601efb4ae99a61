// Says which platform APIs an expression stands for. A union of receivers can give several.

import { ts } from "../../typescript.js";
import {
  aliasChain,
  constantOf,
  destructuredType,
  importsOf,
  isPlatformDeclaration,
  symbolOf,
} from "../references/symbols.js";
import { isAccess, isAmbient, isCallTo, nameOf, unwrapped } from "../references/syntax.js";
import {
  type Feature,
  globalFeature,
  importedFeature,
  instanceFeature,
  moduleFeature,
  nodeFeature,
  staticFeature,
} from "./feature.js";
import { builtinModuleOf } from "./modules.js";
import { nodeKeyOf } from "./node-keys.js";
import { chainOf, globalNameOf, isGlobalObject, staticOwnerOf, tableNames } from "./owners.js";

const listOf = (feature: Feature | undefined): Feature[] => (feature ? [feature] : []);

export class FeatureResolver {
  readonly #checker: ts.TypeChecker;

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  /** For a name, a property access, a destructured property or a re-export. */
  of(node: ts.Node): Feature[] {
    const name = nameOf(node);
    if (name === undefined) return [];
    if (ts.isBindingElement(node)) {
      const { parent: holder } = node.parent;
      if (!ts.isObjectBindingPattern(node.parent) || node.dotDotDotToken) return [];
      return ts.isVariableDeclaration(holder) && holder.initializer
        ? this.member(holder.initializer, name)
        : this.memberOfType(destructuredType(this.#checker, node.parent), name);
    }
    if (isAccess(node)) return this.member(node.expression, name);
    if (!ts.isIdentifier(node) && !ts.isExportSpecifier(node)) return [];
    return listOf(this.#imported(node) ?? (this.isGlobal(node) ? globalFeature(name) : undefined));
  }

  member(receiver: ts.Node, name: string): Feature[] {
    const inner = unwrapped(receiver);
    const module = this.#moduleOf(inner);
    const exported = module && nodeFeature(module, name);
    if (exported) return [exported];
    const path = this.#globalPathOf(inner);
    if (path === "") return listOf(globalFeature(name));
    const ofGlobal = path && staticFeature(path, name);
    if (ofGlobal) return [ofGlobal];

    // `(list as any).toSorted` is still that array's, and `(value as Element).remove` is an element's.
    const types = new Set([receiver, inner].map((each) => this.#checker.getTypeAtLocation(each)));
    const found = [...types]
      .map((type) => this.memberOfType(type, name))
      .find((features) => features.length > 0);
    if (found || ts.isMetaProperty(inner)) return found ?? listOf(instanceFeature(["ImportMeta"], name));
    // A namespace of the project's own may pass on an export of Node's.
    const property = this.#checker.getTypeAtLocation(inner).getProperty(name);
    return listOf(this.declared(aliasChain(this.#checker, property).at(-1)));
  }

  memberOfType(receiver: ts.Type, name: string): Feature[] {
    const checker = this.#checker;
    const apparent = checker.getApparentType(checker.getNonNullableType(receiver));
    const features = (apparent.isUnion() ? apparent.types : [apparent]).flatMap((each) =>
      listOf(this.#memberOf(checker.getApparentType(each), name)),
    );
    return [...new Map(features.map((feature) => [feature.id, feature])).values()];
  }

  /** `new X()`, as opposed to `X` itself. */
  constructorOf(callee: ts.Node): Feature | undefined {
    const owner =
      this.#globalPathOf(unwrapped(callee)) || staticOwnerOf(this.#checker.getTypeAtLocation(callee));
    return owner ? staticFeature(owner, "new") : undefined;
  }

  /** By where @types/node declares a symbol. */
  declared(symbol: ts.Symbol | undefined): Feature | undefined {
    for (const declaration of symbol?.declarations ?? []) {
      const key = isPlatformDeclaration(declaration) ? nodeKeyOf(declaration) : undefined;
      const feature = key && nodeFeature(key.owner, key.member);
      if (feature) return feature;
    }
    return undefined;
  }

  #memberOf(type: ts.Type, name: string): Feature | undefined {
    const checker = this.#checker;
    const property = type.getProperty(name);
    const holders = (property?.declarations ?? []).map(({ parent }) =>
      ts.isInterfaceDeclaration(parent) ? checker.getSymbolAtLocation(parent.name) : undefined,
    );
    if (isGlobalObject(checker, type)) return globalFeature(name);
    // A subclass's own method is its own, but a declaration that a project adds to a global interface is not.
    const isOwn =
      property?.declarations &&
      !property.declarations.some(isPlatformDeclaration) &&
      !holders.some(globalNameOf);
    if (isOwn) return undefined;
    const owner = staticOwnerOf(type);
    if (owner) return staticFeature(owner, name) ?? this.declared(property);
    // A mapped type such as Readonly<URL> has no bases, so only the declaration can tell.
    const chain = chainOf(checker, type);
    return (
      instanceFeature(chain.length > 0 ? chain : holders.flatMap(tableNames), name) ??
      this.declared(aliasChain(checker, property).at(-1))
    );
  }

  /** Whether a bare name is looked up on the global object, and so throws where it is missing. */
  isGlobal(node: ts.Node): boolean {
    const isTopLevelAmbient = (declaration: ts.Declaration): boolean => {
      const module = ts.findAncestor(declaration.parent, ts.isModuleDeclaration);
      const isValue =
        ts.isVariableDeclaration(declaration) ||
        ts.isFunctionDeclaration(declaration) ||
        ts.isClassLike(declaration);
      return (
        isValue && isAmbient(declaration) && (!module || !!(module.flags & ts.NodeFlags.GlobalAugmentation))
      );
    };
    if (!ts.isIdentifier(node)) return false;
    // A name that nothing declares is a global that the project's `lib` leaves out.
    const symbol = symbolOf(this.#checker, node);
    return !!globalNameOf(symbol) || (symbol?.declarations ?? []).every(isTopLevelAmbient);
  }

  isGlobalObject(node: ts.Node): boolean {
    const type = (): ts.Type => this.#checker.getTypeAtLocation(node).getNonNullableType();
    return this.#globalPathOf(unwrapped(node)) === "" || isGlobalObject(this.#checker, type());
  }

  /** `Intl.Locale` for that expression with or without `window.`, and "" for the global object. */
  #globalPathOf(node: ts.Node): string | undefined {
    const name = nameOf(node);
    if (name === undefined) return undefined;
    if (!isAccess(node))
      return this.isGlobal(node) ? name.replace(/^(?:window|self|globalThis|global)$/, "") : undefined;
    const outer = /^[A-Z]/.test(name) ? this.#globalPathOf(unwrapped(node.expression)) : undefined;
    return outer === undefined ? undefined : [outer || [], name].flat().join(".");
  }

  #moduleOf(node: ts.Node): string | undefined {
    // What `require` returns has no type to go by.
    const loading = unwrapped(constantOf(this.#checker, node)?.initializer ?? node);
    const [specifier] = isCallTo(loading, "require") ? loading.arguments : [];
    if (specifier && ts.isStringLiteralLike(specifier)) return builtinModuleOf(specifier.text);
    const imports = ts.isIdentifier(node) ? importsOf(this.#checker, node) : [];
    const [builtin] = imports.filter(({ specifier }) => builtinModuleOf(specifier));
    return builtin && builtin.name === undefined ? builtinModuleOf(builtin.specifier) : undefined;
  }

  #imported(node: ts.Node): Feature | undefined {
    const chain = aliasChain(this.#checker, symbolOf(this.#checker, node));
    if (!(chain[0]?.flags & ts.SymbolFlags.Alias)) return undefined;
    const declared = this.declared(chain.at(-1));
    for (const { specifier, name } of importsOf(this.#checker, node)) {
      const module = builtinModuleOf(specifier);
      if (module) return name === undefined ? moduleFeature(module) : importedFeature(module, name, declared);
    }
    return declared;
  }

  /** As `of`, but also through a `const` that holds the value. */
  throughConstants(node: ts.Node, seen = new Set<ts.Node>()): Feature[] {
    const own = this.of(node);
    const constant = own.length === 0 ? constantOf(this.#checker, node) : undefined;
    if (!constant || seen.has(constant)) return own;
    if (ts.isBindingElement(constant)) return this.of(constant);
    return constant.initializer
      ? this.throughConstants(unwrapped(constant.initializer), seen.add(constant))
      : [];
  }
}
