// Names a declaration by package, file and path. Nothing in a name depends on where the project lies, or on any
// other file.

import { posix } from "node:path";
import type { Declaration } from "../../runtime/format/records.js";
import { isStandardLibrary } from "../project/program/host.js";
import { packageOf } from "../project/packages.js";
import { publishedFileName } from "../project/published-names.js";
import type { Snapshot } from "../project/workspace.js";
import { ts } from "../typescript.js";
import { walk } from "../walk.js";
import { symbolOfDeclaration } from "../internals.js";

type Place = Omit<Declaration, "path">;

const EXTENSION = /(\.d)?\.[cm]?[jt]sx?$/;

const isTypeDeclaration = (node: ts.Node): boolean =>
  ts.isInterfaceDeclaration(node) ||
  ts.isTypeAliasDeclaration(node) ||
  ts.isClassLike(node) ||
  ts.isEnumDeclaration(node);

/** A declaration's own name or, for an expression, that of the variable or property that it initialises. */
export function declaredName(node: ts.Node): string | undefined {
  if (ts.isConstructorDeclaration(node)) return "constructor";
  const name = ts.getNameOfDeclaration(node as ts.Declaration);
  if (name) return "text" in name ? name.text : name.getText();
  return ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Default
    ? "default"
    : undefined;
}

function stepFor(parent: ts.Node): string | undefined {
  if (ts.isModuleDeclaration(parent))
    return parent.flags & ts.NodeFlags.GlobalAugmentation ? undefined : parent.name.text;
  if (ts.isBlock(parent) || ts.isCaseBlock(parent)) {
    return ts.findAncestor(parent, ts.isFunctionLike) ? undefined : "(block)";
  }
  if (!ts.isFunctionLike(parent) && !isTypeDeclaration(parent)) return undefined;
  const count = (parent as ts.SignatureDeclaration).typeParameters?.length;
  return (declaredName(parent) ?? "(unnamed)") + (count ? `<${count}>` : "");
}

function pathOf(node: ts.Node): string[] {
  if (ts.isEnumMember(node))
    return [...pathOf(node.parent).slice(0, -1), `${node.parent.name.text}.${declaredName(node)}`];
  const path = [declaredName(node) ?? "(unnamed)"];
  for (let parent = node.parent; parent; parent = parent.parent) {
    const step = stepFor(parent);
    if (step) path.unshift(step);
  }
  return path;
}

const isAugmentation = (node: ts.Node): boolean =>
  ts.isExternalModule(node.getSourceFile()) &&
  ts.findAncestor(
    node,
    (each) => ts.isModuleDeclaration(each) && (ts.isStringLiteral(each.name) || each.name.text === "global"),
  ) !== undefined;

export class DeclarationNames {
  readonly #snapshot: Snapshot;
  readonly #places = new Map<ts.SourceFile, Place>();
  readonly #namesakes = new Map<ts.SourceFile, Map<string, Set<ts.Symbol>>>();
  readonly #known = new Map<ts.Symbol, Declaration>();

  constructor(snapshot: Snapshot) {
    this.#snapshot = snapshot;
  }

  of(symbol: ts.Symbol): Declaration {
    let declaration = this.#known.get(symbol);
    if (!declaration) {
      const all = symbol.declarations ?? [];
      const [node] = (all.some(isTypeDeclaration) ? all.filter(isTypeDeclaration) : [...all]).sort(
        this.compare,
      );
      const file = node.getSourceFile();
      const path = pathOf(node);
      const number = this.#numberAmongNamesakes(node, path);
      if (number > 1) path[path.length - 1] += `#${number}`;
      const place = this.#placeOf(file);
      declaration = {
        ...place,
        file: publishedFileName(file, { ...place, path }, this.#snapshot),
        path,
      };
      this.#known.set(symbol, declaration);
    }
    return declaration;
  }

  /** Orders declarations the same way whichever file the compiler met first: originals, then augmentations. */
  readonly compare = (a: ts.Node, b: ts.Node): number => {
    if (a.getSourceFile() === b.getSourceFile()) return a.pos - b.pos;
    const [first, second] = [a, b].map((node) => {
      const place = this.#placeOf(node.getSourceFile());
      return `${Number(isAugmentation(node))} ${place.package} ${place.file || node.getSourceFile().fileName}`;
    });
    return first < second ? -1 : 1;
  };

  #placeOf(file: ts.SourceFile): Place {
    let place = this.#places.get(file);
    if (!place) {
      const owner = isStandardLibrary(file) ? undefined : packageOf(file.fileName, this.#snapshot.inputs);
      const { name, version } = owner?.manifest ?? {};
      const { root } = this.#snapshot;
      // A path that climbs out of the root would tell where the project lies.
      const base =
        owner?.folder ?? (file.fileName.startsWith(`${root}/`) ? root : posix.dirname(file.fileName));
      const relative = posix.relative(base, file.fileName);
      place = {
        package: name ? name + (version ? `@${version}` : "") : "",
        file: isStandardLibrary(file) ? "" : relative.replace(EXTENSION, ""),
      };
      this.#places.set(file, place);
    }
    return place;
  }

  /** Two blocks or two callbacks may each declare a `Local`. They are numbered in source order. */
  #numberAmongNamesakes(node: ts.Node, path: readonly string[]): number {
    if (
      !ts.isClassExpression(node) &&
      !ts.findAncestor(node, (each) => ts.isBlock(each) || ts.isCaseBlock(each))
    )
      return 1;
    const file = node.getSourceFile();
    let byPath = this.#namesakes.get(file);
    if (!byPath) {
      const found = new Map<string, Set<ts.Symbol>>();
      walk(file, (each) => {
        if (isTypeDeclaration(each) || ts.isEnumMember(each)) {
          const key = JSON.stringify(pathOf(each));
          found.set(key, (found.get(key) ?? new Set<ts.Symbol>()).add(symbolOfDeclaration(each)));
        }
      });
      this.#namesakes.set(file, (byPath = found));
    }
    return [...(byPath.get(JSON.stringify(path)) ?? [])].indexOf(symbolOfDeclaration(node)) + 1;
  }
}
