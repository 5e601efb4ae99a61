// Applies `renamed:`. A use is changed only where the new name is known to resolve, so the result still compiles.

import MagicString from "magic-string";
import { ts } from "../../../typescript.js";
import { aliasChain, contextualProperties, destructuredType, symbolOf } from "../../references/symbols.js";
import { identifiersIn, isAccess, isReference, nameNodeOf } from "../../references/syntax.js";
import type { FixableFinding, Rename } from "../file-check.js";
import type { Renamed } from "../finding.js";

const MEANING = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;

class Renamer {
  readonly edits: MagicString;
  count = 0;
  readonly #file: ts.SourceFile;
  readonly #checker: ts.TypeChecker;
  /** For each import of an old name: the new name, whether it is imported yet, and how many uses have moved to it. */
  readonly #imports = new Map<ts.ImportSpecifier, { to: string; isImported: boolean; uses: number }>();

  constructor(file: ts.SourceFile, checker: ts.TypeChecker) {
    this.edits = new MagicString(file.text);
    this.#file = file;
    this.#checker = checker;
  }

  #targetOf(symbol: ts.Symbol | undefined): ts.Symbol | undefined {
    return aliasChain(this.#checker, symbol).at(-1);
  }

  /** The new declaration often wraps the old one, and must not be made to call itself. */
  #fits(symbol: ts.Symbol | undefined, use: ts.Node): boolean {
    const declarations: readonly ts.Node[] | undefined = this.#targetOf(symbol)?.declarations;
    return !!declarations && !ts.findAncestor(use, (node) => declarations.includes(node));
  }

  #replace(node: ts.Node, text: string): void {
    const quote = ts.isStringLiteralLike(node) ? 1 : 0;
    this.edits.update(node.getStart() + quote, node.end - quote, text);
    this.count++;
  }

  #memberNamed(use: ts.Node, name: string): ts.Symbol | undefined {
    const checker = this.#checker;
    if (ts.isBindingElement(use)) return destructuredType(checker, use.parent).getProperty(name);
    if (isAccess(use))
      return checker
        .getApparentType(checker.getTypeAtLocation(use.expression).getNonNullableType())
        .getProperty(name);
    const holder = ts.isQualifiedName(use)
      ? use.left
      : ts.isExportSpecifier(use) && use.parent.parent.moduleSpecifier;
    return holder ? this.#exportNamed(holder, name) : undefined;
  }

  #exportNamed(module: ts.Node, name: string): ts.Symbol | undefined {
    const symbol = this.#targetOf(this.#checker.getSymbolAtLocation(module));
    return symbol && this.#checker.tryGetMemberInModuleExports(name, symbol);
  }

  member({ use, to, isKey }: Rename): void {
    const name = to.split(/[.#]/).at(-1) as string;
    const [symbol] = isKey ? contextualProperties(this.#checker, use, name) : [this.#memberNamed(use, name)];
    const isTaken = isKey && this.#checker.getTypeAtLocation(use.parent).getProperty(name);
    if (!this.#fits(symbol, use) || isTaken) return;
    const old = nameNodeOf(use);
    const { propertyName } = use as Partial<ts.BindingElement>;
    if (ts.isExportSpecifier(use) && !propertyName) return this.#replace(old, `${name} as ${old.getText()}`);
    const isShorthand = ts.isShorthandPropertyAssignment(use) || (ts.isBindingElement(use) && !propertyName);
    this.#replace(old, isShorthand ? `${name}: ${old.getText()}` : name);
  }

  name({ to, declaration }: Rename, use: ts.Identifier): void {
    const checker = this.#checker;
    const [first, ...path] = to.split(".");
    const own = symbolOf(checker, use)?.declarations?.find(ts.isImportSpecifier);
    const exported = own && this.#exportNamed(own.parent.parent.parent.moduleSpecifier, first);
    const inScope = checker.resolveName(first, use, MEANING, false);
    // A local of the same name is something else.
    const meant = exported ?? checker.resolveName(first, declaration, MEANING, false);
    const isSame = this.#targetOf(inScope)?.declarations?.[0] === this.#targetOf(meant)?.declarations?.[0];
    const isFree =
      !!exported &&
      identifiersIn(this.#file, (name) => name === first).every((each) => !isReference(each)) &&
      !inScope?.declarations?.some((each) => each.getSourceFile() === this.#file);
    const symbol = path.reduce(
      (outer, key) => outer && checker.getTypeOfSymbol(outer).getProperty(key),
      this.#targetOf(meant),
    );
    if (!(isSame || isFree) || !this.#fits(symbol, use)) return;

    this.#replace(use, ts.isShorthandPropertyAssignment(use.parent) ? `${use.text}: ${to}` : to);
    const element = ts.isJsxOpeningElement(use.parent) ? use.parent.parent.closingElement.tagName : undefined;
    if (element) this.edits.update(element.getStart(), element.end, to);
    if (own)
      this.#imports.set(own, {
        to: first,
        isImported: isSame,
        uses: (this.#imports.get(own)?.uses ?? 0) + 1,
      });
  }

  updateImports(): void {
    const added = new Set<string>();
    for (const [specifier, { to, isImported, uses }] of this.#imports) {
      const mentions = identifiersIn(this.#file, (name) => name === specifier.name.text).filter(
        (each) => isReference(each) || ts.isExportSpecifier(each.parent),
      );
      const wanted = isImported || added.has(to) ? [] : [specifier.isTypeOnly ? `type ${to}` : to];
      added.add(to);
      const text = [...(mentions.length > uses ? [specifier.getText()] : []), ...wanted].join(", ");
      const [comma] = text
        ? [""]
        : (/^(?:\s*,[ \t]*)?/.exec(this.#file.text.slice(specifier.end)) as string[]);
      this.edits.update(specifier.getStart(), specifier.end + comma.length, text);
    }
  }
}

export function applyRenames(
  file: ts.SourceFile,
  findings: readonly FixableFinding[],
  checker: ts.TypeChecker,
): Renamed {
  if (!findings.some(({ rename }) => rename)) return { text: file.text, renamed: [] };
  const renamer = new Renamer(file, checker);
  const renamed = findings.filter(({ rename }) => {
    if (!rename || !/^[\p{ID_Start}_$][\p{ID_Continue}$.#]*$/u.test(rename.to)) return false;
    const { count } = renamer;
    if (ts.isIdentifier(rename.use)) renamer.name(rename, rename.use);
    else renamer.member(rename);
    return renamer.count > count;
  });
  renamer.updateImports();
  return { text: renamer.edits.toString(), renamed };
}
