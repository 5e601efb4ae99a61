// The checker looks through `type WebhookEvent = Schema`, so such a name gets no record of its own. It is noted on the
// record that it leads to, for the inspector to find.

import type { AliasRecord } from "../../../runtime/format/records.js";
import { hasDocComment } from "../../internals.js";
import { renamedBy } from "../../project/program/edited-names.js";
import { ts } from "../../typescript.js";
import type { Reading, Site } from "../site.js";
import { aliasDeclarationOf, referencedSymbol } from "../type-queries.js";

const renamings = new WeakMap<ts.Node, Map<string, ts.TypeAliasDeclaration[]>>();

function renamingsIn(scope: ts.SourceFile | ts.ModuleBlock): Map<string, ts.TypeAliasDeclaration[]> {
  let byName = renamings.get(scope);
  if (byName) return byName;
  renamings.set(scope, (byName = new Map()));
  for (const alias of scope.statements.filter(ts.isTypeAliasDeclaration)) {
    const name = renamedBy(alias);
    if (name && !byName.get(name)?.push(alias)) byName.set(name, [alias]);
  }
  return byName;
}

function aliasRecord({ name }: ts.TypeAliasDeclaration, reading: Reading): AliasRecord {
  const { availability } = reading.annotationsOf(reading.checker.getSymbolAtLocation(name) as ts.Symbol);
  return { name: name.text, ...(availability && { availability }) };
}

/** Only those that are declared beside the type, so that no edit of another file changes its record. */
export function aliasesOf(symbol: ts.Symbol, reading: Reading): { aliases?: AliasRecord[] } {
  const scope = symbol.declarations?.[0]?.parent;
  if (!scope || !(ts.isSourceFile(scope) || ts.isModuleBlock(scope))) return {};
  const names = new Set([symbol.name]);
  const aliases: AliasRecord[] = [];
  for (const name of names) {
    for (const alias of renamingsIn(scope).get(name) ?? []) {
      if (!names.has(alias.name.text)) aliases.push(aliasRecord(alias, reading));
      names.add(alias.name.text);
    }
  }
  return aliases.length > 0 ? { aliases } : {};
}

/** The alias that a field's type is written as, if it has `@available` attributes that the type would lose. */
export function aliasOfField({ writtenType, type }: Site, reading: Reading): { aliases?: AliasRecord[] } {
  const symbol = writtenType && referencedSymbol(writtenType.node, reading.checker);
  const alias = symbol === type.aliasSymbol ? undefined : aliasDeclarationOf(symbol);
  const record = alias && hasDocComment(alias) ? aliasRecord(alias, reading) : undefined;
  return record?.availability ? { aliases: [record] } : {};
}
