// The polyfills of one file. Patterns rule out nearly every file before it is parsed.

import type * as t from "@babel/types";
import type { Lack, LackingNames } from "../../../compiler/availability/platform/lacking.js";
import { specifiersIn } from "../../scan/imports.js";
import { parse, walk, wordsIn } from "../../scan/syntax.js";
import { definitionsIn, GLOBAL_OBJECTS, INSTANCES } from "./assignments.js";
import { suppliedByImport } from "./packages.js";

export interface Polyfill {
  readonly names: readonly string[];
  /** Where in its file it stands. */
  readonly offset: number;
  /** The import that brings it, if the file does not define it. */
  readonly specifier?: string;
}

const ASSIGNED = /(?<=[."'])[\w$]+(?=["']?\]?\s*(?:\?\?|\|\|)?=(?![=>]))/g;
const DEFINER = /\bObject\.(?:assign|definePropert)|\bReflect\.(?:set|defineProperty)\b/;

/** The words by which code could reach the object that a lacking name belongs to. */
function holdersOf({ kind, owner, callee, isStatic }: Lack, hasPrototype: boolean): string[] {
  if (kind === "global") return owner.includes(".") ? [owner.split(".")[0]] : GLOBAL_OBJECTS;
  if (kind !== "member" || callee) return [];
  const instances = Object.keys(INSTANCES).filter((name) => INSTANCES[name] === owner);
  // The data does not mark the language's own static members, such as `Object.hasOwn`.
  const mayBeStatic = isStatic || owner.split(".")[0] in globalThis || /^(?:Iterator|Temporal)/.test(owner);
  const isBase = /^(?:Element|HTMLElement|Node|TypedArray)$/.test(owner);
  const ownName = owner.split(".").at(-1) as string;
  return [...instances, ...(hasPrototype || mayBeStatic ? [ownName] : []), ...(isBase ? ["prototype"] : [])];
}

/** `lacks` narrows the search to what a target may lack. */
function mayDefineApi(text: string, lacks: LackingNames | undefined): boolean {
  const assigned = DEFINER.test(text) ? [...wordsIn(text)] : (text.match(ASSIGNED) ?? []);
  if (!lacks) return assigned.length > 0;
  const hasPrototype = text.includes("prototype");
  const holders = assigned
    .flatMap((word) => lacks.get(word) ?? [])
    .flatMap((lack) => holdersOf(lack, hasPrototype));
  const words = holders.length > 0 ? wordsIn(text) : undefined;
  return holders.some((holder) => words?.has(holder));
}

/** The module that a node loads. TypeScript drops an import of types. */
function moduleLoadedBy(node: t.Node): string | undefined {
  if (node.type === "ImportDeclaration") return node.importKind === "type" ? undefined : node.source.value;
  if (node.type === "TSExternalModuleReference") return node.expression.value;
  if (node.type !== "CallExpression") return undefined;
  const [{ callee }, [first]] = [node, node.arguments];
  const isLoad = callee.type === "Import" || (callee.type === "Identifier" && callee.name === "require");
  return isLoad && first?.type === "StringLiteral" ? first.value : undefined;
}

export function polyfillsIn(
  { path, text }: { readonly path: string; readonly text: string },
  lacks: LackingNames | undefined,
  coreJsVersion: () => string,
): Polyfill[] {
  const isPolyfill = (specifier: string): boolean =>
    specifier[0] !== "." && suppliedByImport(specifier, coreJsVersion).length > 0;
  if (!specifiersIn(text).some(isPolyfill) && !mayDefineApi(text, lacks)) return [];
  // A JavaScript file may hold JSX whatever its name.
  const syntax = parse(path.replace(/\.[cm]?js$/, ".jsx"), text);
  if (!syntax) return [];
  const found: Polyfill[] = definitionsIn(syntax).map(({ name, offset }) => ({ names: [name], offset }));
  walk(syntax.program, (node) => {
    const specifier = moduleLoadedBy(node);
    const names = specifier ? suppliedByImport(specifier, coreJsVersion) : [];
    if (names.length > 0) found.push({ names, offset: node.start as number, specifier });
  });
  return found.sort((a, b) => a.offset - b.offset);
}
