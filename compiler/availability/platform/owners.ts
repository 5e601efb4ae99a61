// Finds the table's names for a receiver's type. The declaring interface would give wrong answers: members move
// between interfaces, and a mixin's members arrived at different times on different hosts.

import { reachableFrom } from "../../../runtime/format/graph.js";
import { ts } from "../../typescript.js";
import { isPlatformDeclaration } from "../references/symbols.js";

const RENAMED: Readonly<Record<string, string>> = {
  ReadonlyArray: "Array",
  ReadonlyMap: "Map",
  ReadonlySet: "Set",
  IteratorObject: "Iterator",
  AsyncIteratorObject: "AsyncIterator",
  CallableFunction: "Function",
  NewableFunction: "Function",
};

const TYPED_ARRAY = /^(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array$/;

/** `Array` or `Intl.Locale`, for a symbol that the platform declares globally. */
export function globalNameOf(symbol: ts.Symbol | undefined): string | undefined {
  const declaration = symbol?.declarations?.find(isPlatformDeclaration);
  if (!symbol || !declaration) return undefined;
  const path = [symbol.name];
  for (let node = declaration.parent; !ts.isSourceFile(node); node = node.parent) {
    if (!ts.isModuleDeclaration(node)) continue;
    if (node.flags & ts.NodeFlags.GlobalAugmentation) return path.join(".");
    path.unshift(node.name.text);
    if (ts.isStringLiteral(node.name)) return undefined;
  }
  return ts.isExternalModule(declaration.getSourceFile()) ? undefined : path.join(".");
}

export function tableNames(symbol: ts.Symbol | undefined): string[] {
  const name = globalNameOf(symbol);
  if (!name || symbol?.name.startsWith("__")) return [];
  if (TYPED_ARRAY.test(name)) return [name, "TypedArray"];
  return [Object.hasOwn(RENAMED, name) ? RENAMED[name] : name];
}

function basesOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (type.isIntersection()) return type.types;
  const { target } = type as Partial<ts.TypeReference>;
  const { objectFlags = 0 } = (target ?? type) as Partial<ts.ObjectType>;
  const hasBases = objectFlags & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Tuple);
  return hasBases ? checker.getBaseTypes((target ?? type) as ts.InterfaceType) : [];
}

const familyOf = (checker: ts.TypeChecker, type: ts.Type): ts.Type[] => [
  ...reachableFrom([type], (each) => basesOf(checker, each)),
];

/** The platform's interfaces that a type is, most derived first. */
export const chainOf = (checker: ts.TypeChecker, type: ts.Type): string[] => [
  ...new Set(familyOf(checker, type).flatMap((each) => tableNames(each.getSymbol()))),
];

/** The global whose static members a type holds: `typeof URL`, `ArrayConstructor`, `typeof Intl`, `Math`. */
export function staticOwnerOf(type: ts.Type): string | undefined {
  const symbol = type.getSymbol();
  if (!symbol) return undefined;
  const holder = symbol.declarations?.[0]?.parent;
  if (symbol.flags & ts.SymbolFlags.TypeLiteral) {
    const isGlobal = holder && ts.isVariableDeclaration(holder) && isPlatformDeclaration(holder);
    return isGlobal ? holder.name.getText() : undefined;
  }
  const name = globalNameOf(symbol);
  if (name === "Console") return "console";
  if (symbol.flags & ts.SymbolFlags.ValueModule || /^(?:Math|JSON|Atomics)$/.test(name ?? "")) return name;
  return /^(.+)Constructor$/.exec(name ?? "")?.[1];
}

export const isGlobalObject = (checker: ts.TypeChecker, type: ts.Type): boolean =>
  familyOf(checker, type).some((each) => {
    const symbol = each.getSymbol();
    return symbol?.name === "globalThis" || /^(?:Window|WorkerGlobalScope)$/.test(globalNameOf(symbol) ?? "");
  });
