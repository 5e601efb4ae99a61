// Finds types by their names, their aliases, and the names of their fields and members at any depth.

import type { TypeNode } from "../../../../runtime/format/records.js";
import { isNamed, nameOf } from "../../../records/names.js";
import { nameFilter } from "../../../reports/name-filter.js";
import { membersOf } from "../types/members.js";
import { byName, idOf, type Model } from "../model.js";
import { addressOf, kindOf } from "../types/type-text.js";

export interface Match {
  /** A type or one of its aliases, which is one line of the list. */
  readonly entry: Entry;
  readonly detail: string;
  readonly address: string;
}

export interface Entry {
  readonly node: TypeNode;
  readonly name: string;
  readonly isAlias: boolean;
  /** An anonymous type is listed only where one of its fields is asked for. */
  readonly isListed: boolean;
}

interface Findable {
  readonly name: string;
  readonly match: Match;
}

/** Best first. A whole name beats a part of one, whether it is a type's or a member's. */
const RANKS = [
  "type as typed",
  "type",
  "member as typed",
  "member",
  "type's start",
  "type's part",
  "member's part",
] as const;
type Rank = (typeof RANKS)[number];

function entriesOf(model: Model): Entry[] {
  const named = model.types.flatMap((node) => [
    { node, name: nameOf(node), isAlias: false, isListed: true },
    ...(node.record.aliases ?? []).map(({ name }) => ({ node, name, isAlias: true, isListed: true })),
  ]);
  const anonymous = model.outermostAnonymousTypes().sort(byName);
  const compare = (a: string, b: string): number => (a < b ? -1 : +(a > b));
  return [
    ...named.sort((a, b) => compare(a.name.toLowerCase(), b.name.toLowerCase())),
    ...anonymous.map((node) => ({ node, name: nameOf(node), isAlias: false, isListed: isNamed(node) })),
  ];
}

function findablesIn(entry: Entry): Findable[] {
  const { node } = entry;
  const at = (owner: TypeNode, name: string, detail: string): Match => ({
    entry,
    detail,
    address: addressOf(owner, name),
  });
  const members = membersOf(node).flatMap(({ name, path, owner, annotations, field }) => [
    { name, match: at(owner, name, path) },
    ...((field && annotations.aliases) || []).map((alias) => ({
      name: alias.name,
      match: at(owner, name, `${path}: ${alias.name}`),
    })),
  ]);
  const literals = (node.record.kind === "union" ? node.record.members : []).flatMap(({ record }) =>
    record.kind === "literal" && typeof record.value === "string" && !record.declaration
      ? [{ name: record.value, match: at(node, record.value, JSON.stringify(record.value)) }]
      : [],
  );
  return [...members, ...literals];
}

export function createSearch(model: Model): (text: string) => Match[] {
  let entries: Entry[] | undefined;
  const findables = new Map<string, Findable[]>();
  const findablesOf = (entry: Entry): Findable[] => {
    if (entry.isAlias) return [];
    if (!findables.has(idOf(entry.node))) findables.set(idOf(entry.node), findablesIn(entry));
    return findables.get(idOf(entry.node)) as Findable[];
  };

  return (text) => {
    const filter = nameFilter(text);
    const wanted = text.toLowerCase();
    const bestOf = (entry: Entry): [Rank, Match] | undefined => {
      const { node, name, isAlias, isListed } = entry;
      const own = { entry, detail: isAlias ? `= ${nameOf(node)}` : kindOf(node), address: addressOf(node) };
      const isOwn = isListed && (isAlias ? filter.matchesText(name) : filter.matches(node));
      if (isOwn && (!text || name.toLowerCase() === wanted))
        return [name === text ? "type as typed" : "type", own];
      // `Level.Low` and `address.zip` are asked for by their paths.
      const members = !text
        ? []
        : findablesOf(entry).filter(
            (each) =>
              filter.matchesText(each.name) ||
              (wanted.includes(".") && filter.matchesText(name + each.match.detail)),
          );
      const whole =
        members.find((each) => each.name === text) ??
        members.find((each) => each.name.toLowerCase() === wanted);
      if (whole) return [whole.name === text ? "member as typed" : "member", whole.match];
      if (isOwn) return [name.toLowerCase().startsWith(wanted) ? "type's start" : "type's part", own];
      return members[0] && ["member's part", members[0].match];
    };
    const ranked: Match[][] = RANKS.map(() => []);
    for (const entry of (entries ??= entriesOf(model))) {
      const best = bestOf(entry);
      if (best) ranked[RANKS.indexOf(best[0])].push(best[1]);
    }
    return ranked.flat();
  };
}
