// The few hundred names, out of twelve thousand, that a set of targets can lack. Only these reach the checker, and
// only a file that spells one makes a build load it. So this file must not import the compiler.

import type { Flavor } from "../../settings/settings.js";
import { intersect, ON, type Ranges, subtract } from "../ranges.js";
import { FORMATTERS } from "./feature.js";
import { cellRanges, isElement, ITSELF, table } from "./table.js";

export interface Lack {
  readonly owner: string;
  /**
   * What the word is: a bare name, a property, a string that names an event or a module, a function with a parameter
   * or an option that may be missing, a tag, or an attribute or its value.
   */
  readonly kind: "global" | "member" | "event" | "module" | "parameter" | "callee" | "tag" | "attribute";
  /** Every target has it, but one only in part. */
  readonly isPartial?: boolean;
  /** For a parameter: how many arguments come before it. */
  readonly position?: number;
  /** For a callee: the option. */
  readonly option?: string;
  /** For an option: the function that takes it. */
  readonly callee?: string;
  /** It is a member of the class, and not of its instances. */
  readonly isStatic?: boolean;
}

/** By the word that code would spell. */
export type LackingNames = ReadonlyMap<string, readonly Lack[]>;

const firstWord = (text: string): string => (/\w*/.exec(text) as string[])[0];

function lackOfOption(owner: string, callee: string, option: string): [word: string, Lack][] {
  const others = [...FORMATTERS].flatMap(([id, formatter]) => (formatter === owner ? id.split("#")[1] : []));
  return [...new Set([callee, ...others])].flatMap((each): [string, Lack][] => [
    [option, { owner, kind: "member", callee: each }],
    [each, { owner, kind: "callee", option }],
  ]);
}

function lackOf(owner: string, key: string): [word: string, Lack][] {
  const ownName = owner.split(".").at(-1) as string;
  if (owner.startsWith("<"))
    return key === ITSELF
      ? [[owner.slice(1, -1), { owner, kind: "tag" }]]
      : [[firstWord(key.slice(key.indexOf("=") + 1)), { owner, kind: "attribute" }]];
  if (key === ITSELF) {
    if (owner.includes(".")) return [];
    return [[owner, { owner, kind: owner.startsWith("node:") ? "module" : "global" }]];
  }
  if (key === "new") return [[ownName, { owner, kind: "global" }]];
  if (key === "EventTarget_inheritance")
    return ["addEventListener", "removeEventListener", "dispatchEvent"].flatMap((each) =>
      lackOf(owner, each),
    );
  const parts = /^(?:@@)?(.*?)(_static|_event)?(?:\((\w+).*\)|\[(\d+).*\])?$/.exec(key);
  const [, name, suffix, option, position] = parts as (string | undefined)[];
  const callee = !name || name === "new" ? ownName : name;
  if (option) return lackOfOption(owner, callee, option);
  if (position) return [[callee, { owner, kind: "parameter", position: Number(position) }]];
  const kind = owner === "Window" ? "global" : "member";
  if (suffix !== "_event") return [[name as string, { owner, kind, isStatic: suffix === "_static" }]];
  return [
    [name as string, { owner, kind: "event" }],
    [`on${name}`, { owner, kind }],
  ];
}

function find(flavors: readonly Flavor[]): LackingNames {
  const found = new Map<string, Lack[]>();
  const add = (word: string, lack: Lack): void =>
    void (found.get(word)?.push(lack) ?? found.set(word, [lack]));
  const { platforms, rows, owners, partial, windowOnly } = table();
  const targets = flavors.flatMap(({ targets: { versions } }) =>
    Object.entries(versions).map(([name, ranges]): [number, Ranges] => [platforms.indexOf(name), ranges]),
  );
  // There are far fewer distinct cells than features.
  const verdicts = targets.map(() => new Map<number, boolean>());
  const isLackedIn = (row: number, withinRow: number | undefined): boolean =>
    targets.some(([column, possible], i) => {
      const cell = rows[row][column];
      const within = withinRow === undefined ? -1 : rows[withinRow][column];
      const key = cell * 1e5 + within;
      if (!verdicts[i].has(key)) {
        const reachable = intersect(possible, (within >= 0 && cellRanges(within)) || ON);
        verdicts[i].set(key, subtract(reachable, cellRanges(cell) ?? ON).length > 0);
      }
      return verdicts[i].get(key);
    });
  // Most rows lack nothing whatever their owner, which one look settles for all their features.
  const lackingRows: boolean[] = [];
  const lacks = (row: number, withinRow: number | undefined): boolean =>
    row !== withinRow && (lackingRows[row] ??= isLackedIn(row, undefined)) && isLackedIn(row, withinRow);

  for (const [owner, members] of Object.entries(owners)) {
    const isIndependent = owner === "Window" || isElement(owner);
    for (const key in members) {
      if (lackingRows[members[key]] === false) continue;
      const within = members[/^(.*)[([]/.exec(key)?.[1] ?? ITSELF];
      if (!lacks(members[key], key === ITSELF || isIndependent ? undefined : within)) continue;
      for (const [word, lack] of lackOf(owner, key)) add(word, lack);
    }
  }
  const isTargeted = ([column, cell]: readonly number[]): boolean =>
    targets.some(
      ([own, possible]) => own === column && intersect(possible, cellRanges(cell) ?? []).length > 0,
    );
  for (const [owner, members] of Object.entries(partial)) {
    for (const key in members)
      if (members[key].some(isTargeted))
        for (const [word, lack] of lackOf(owner, key)) add(word, { ...lack, isPartial: true });
  }
  if (flavors.some((flavor) => flavor.targets.worker))
    for (const name of windowOnly) add(name, { owner: "Window", kind: "global" });
  return found;
}

const known = new WeakMap<readonly Flavor[], LackingNames>();

export function lackingNames(flavors: readonly Flavor[]): LackingNames {
  if (flavors.every(({ targets }) => Object.keys(targets.versions).length === 0)) return new Map();
  if (!known.has(flavors)) known.set(flavors, find(flavors));
  return known.get(flavors) as LackingNames;
}
