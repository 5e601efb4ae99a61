// Which type of the new build is which type of the old one.

import { keyOf } from "../../runtime/format/identity.js";
import { angled, type DeclaredPrinter } from "../../runtime/format/print.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { versionKeyOf } from "../records/version-key.js";
import { nameOf, printSafely } from "../records/names.js";

export interface Pairing<Item> {
  readonly pairs: readonly (readonly [Item, Item])[];
  readonly removed: readonly Item[];
  readonly added: readonly Item[];
}

/** Pairs by each key in turn, the strictest first. An item with no key sits that round out. */
export function pairBy<Item>(
  olds: readonly Item[],
  news: readonly Item[],
  keys: readonly ((item: Item) => string | undefined)[],
): Pairing<Item> {
  const partners = new Map<Item, Item>();
  const unpaired = new Set(news);
  for (const key of keys) {
    const waiting = new Map<string | undefined, Item[]>();
    for (const item of [...unpaired].reverse()) {
      const name = key(item);
      if (!waiting.has(name)) waiting.set(name, []);
      if (name !== undefined) waiting.get(name)?.push(item);
    }
    for (const item of olds) {
      const partner = partners.has(item) ? undefined : waiting.get(key(item))?.pop();
      if (partner === undefined) continue;
      partners.set(item, partner);
      unpaired.delete(partner);
    }
  }
  return {
    pairs: olds.filter((item) => partners.has(item)).map((item) => [item, partners.get(item) as Item]),
    removed: olds.filter((item) => !partners.has(item)),
    added: [...unpaired],
  };
}

const printWithoutVersion: DeclaredPrinter = ({ package: name, file, path }, typeArguments) =>
  `${name.replace(/(.)@.*/, "$1")}/${file}:${path.join(".")}${angled(typeArguments)}`;

/** A release changes the version in every mangled name, and a type that moves to another file is still that type. */
export const pairTypes = (olds: readonly TypeNode[], news: readonly TypeNode[]): Pairing<TypeNode> =>
  pairBy(olds, news, [versionKeyOf, keyOf, (node) => printSafely(node, printWithoutVersion), nameOf]);

/** Whether the paired items stand in another order among `news`. */
export function isReordered<Item>(pairs: Pairing<Item>["pairs"], news: readonly Item[]): boolean {
  const places = new Map(news.map((item, i) => [item, i]));
  const order = pairs.map(([, item]) => places.get(item) as number);
  return order.some((place, i) => place < order[i - 1]);
}
