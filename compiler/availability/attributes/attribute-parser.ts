// Reads the list after `@available`, or inside `available("…")`. It needs no compiler, and never throws.

import {
  ANY_DOMAIN,
  BASELINE,
  BASELINE_YEARS,
  builtInDomain,
  namesPlatforms,
  PARENTS,
  WORKER,
} from "../../../runtime/availability/platforms.js";
import { normalVersion, versionNumber } from "../../../runtime/availability/versions.js";
import type { AvailabilityRecord } from "../../../runtime/format/availability.js";
import {
  badAttribute,
  badVersion,
  macroCycle,
  unknownDomain,
  versionsOutOfOrder,
} from "../../diagnostics/catalogue/availability.js";
import type { Problem } from "../../diagnostics/diagnostic.js";
import { nearestName } from "../../diagnostics/nearest-name.js";

/** The names that a project adds to the built-in ones. */
export interface Vocabulary {
  readonly domains: Readonly<Record<string, unknown>>;
  readonly macros: Readonly<Record<string, string>>;
}

interface Span {
  readonly start: number;
  readonly end: number;
}

interface Item extends Span {
  readonly text: string;
}

export interface Mistake extends Span {
  readonly problem: Problem;
}

export interface ParsedList {
  /** Empty if there is a mistake. */
  readonly records: readonly AvailabilityRecord[];
  readonly mistake?: Mistake;
}

const STAGES = ["introduced", "deprecated", "obsoleted"] as const;
export const KEYWORDS = [...STAGES, "unavailable", "renamed", "message"] as const;
type Keyword = (typeof KEYWORDS)[number];
type Fields = { -readonly [Key in Keyword]?: AvailabilityRecord[Key] };

class Refusal {
  readonly mistake: Mistake;

  constructor({ start, end }: Span, problem: Problem) {
    this.mistake = { start, end, problem };
  }
}

/** Splits at commas outside quotes. */
function itemsOf(list: string, offset: number): Item[] {
  return [...list.matchAll(/(?:"(?:\\.|[^"\\])*"?|(?<=:\s*)'[^']*'|[^,"])+/gs)].flatMap((match) => {
    const text = match[0].trim();
    const start = offset + match.index + match[0].indexOf(text);
    return text ? [{ text, start, end: start + text.length }] : [];
  });
}

/** What a macro holds is reported at the place where the macro is named. */
function expand(items: Item[], vocabulary: Vocabulary, open: string[], seen: Set<string>): Item[] {
  return items.flatMap((item) => {
    const name = item.text.replace(/\s+/g, " ");
    if (!Object.hasOwn(vocabulary.macros, name)) return [item];
    if (open.includes(name)) throw new Refusal(item, macroCycle({ names: [...open, name] }));
    if (seen.has(name)) return [];
    seen.add(name);
    const inner = itemsOf(vocabulary.macros[name], 0).map(({ text }) => ({ ...item, text }));
    return expand(inner, vocabulary, [...open, name], seen);
  });
}

/** The end of an item, or all of it if its text came from a macro. */
const tailOf = (item: Item, tail: string): Span =>
  tail && item.end - item.start === item.text.length
    ? { start: item.end - tail.length, end: item.end }
    : item;

function versionIn(item: Item, written: string, domain: string): string {
  const refuse = (reason: string): never => {
    throw new Refusal(tailOf(item, written), badVersion({ reason }));
  };
  if (!written) refuse(`"${item.text}" needs a version`);
  if (domain === ANY_DOMAIN || domain === WORKER) refuse(`${domain} has no versions; name a platform`);
  const version = normalVersion(written) ?? refuse(`"${written}" is not a version`);
  if (versionNumber(version) === 0) refuse(`"${written}" is all zeros, which no release is`);
  const years = Object.keys(BASELINE_YEARS);
  if (domain === BASELINE && !years.includes(version))
    refuse(`baseline takes a year from ${years[0]} to ${years.at(-1)}, not "${written}"`);
  return version;
}

function domainIn(item: Item, name: string, { domains, macros }: Vocabulary): string {
  const domain = name === ANY_DOMAIN || Object.hasOwn(domains, name) ? name : builtInDomain(name);
  if (domain) return domain;
  const known = [...Object.keys({ ...PARENTS, ...domains, ...macros }), "ios", BASELINE, WORKER, ...KEYWORDS];
  const end = item.end - item.start === item.text.length ? item.start + name.length : item.end;
  const nearest = nearestName(name, known, Math.max(2, name.length / 3));
  throw new Refusal({ start: item.start, end }, unknownDomain({ name, nearest }));
}

function textIn(item: Item, keyword: string, value: string): string {
  const quoted = /^"((?:\\.|[^"\\])*)"$|^'([^']*)'$/s.exec(value);
  if (quoted) return (quoted[1] ?? quoted[2]).replace(/\\(["\\])/g, "$1").replace(/\s*\n\s*/g, " ");
  if (keyword === "renamed" && /^[^\s"']+$/.test(value)) return value;
  const wanted = keyword === "renamed" ? "a name" : "a text in double quotes";
  throw new Refusal(item, badAttribute({ reason: `${keyword} takes ${wanted}` }));
}

function checkOrder(fields: Fields, places: Map<string, Item>, whole: Item): void {
  const stages = STAGES.flatMap((stage) => {
    const version = fields[stage];
    return typeof version === "string"
      ? [{ stage, text: `${stage}: ${version}`, at: versionNumber(version) }]
      : [];
  });
  for (const [i, later] of stages.entries()) {
    const isEmpty = (stage: string): boolean => stage === "introduced" && later.stage === "obsoleted";
    const earlier = stages
      .slice(0, i)
      .find(({ stage, at }) => at > later.at || (at === later.at && isEmpty(stage)));
    if (!earlier) continue;
    const problem = versionsOutOfOrder({ earlier: earlier.text, later: later.text });
    throw new Refusal(places.get(later.stage) ?? whole, problem);
  }
}

function recordsOf(items: Item[], vocabulary: Vocabulary): AvailabilityRecord[] {
  const entries: { item: Item; domain: string; introduced?: string }[] = [];
  const fields: Fields = {};
  const places = new Map<string, Item>();

  for (const item of items) {
    const refuse = (reason: string): never => {
      throw new Refusal(item, badAttribute({ reason }));
    };
    const [, name, value] = /^([^\s:]*)\s*:?\s*(.*)$/s.exec(item.text) as string[];
    const keyword = KEYWORDS.find((each) => each === name);
    if (!keyword) {
      const domain = domainIn(item, name, vocabulary);
      if (places.size > 0 && domain !== ANY_DOMAIN) refuse(`${name} needs an @available of its own`);
      entries.push({ item, domain, ...(value && { introduced: versionIn(item, value, domain) }) });
      continue;
    }
    if (entries.length === 0) refuse(`name a platform, a domain or * before ${keyword}`);
    if (places.has(keyword) || (keyword === "introduced" && entries[0].introduced))
      refuse(`${keyword} is given twice`);
    places.set(keyword, item);
    if (keyword === "renamed" || keyword === "message") fields[keyword] = textIn(item, keyword, value);
    else if (keyword === "unavailable") fields[keyword] = value ? refuse("unavailable takes no value") : true;
    else if (keyword === "deprecated" && !value) fields[keyword] = true;
    else if (entries.length > 1) refuse(`${keyword} fits one domain; give each its own @available`);
    else fields[keyword] = versionIn(item, value, entries[0].domain);
  }

  // As in Swift, a list may end in `*`, for "and everywhere else". That is always implied.
  const named = entries.length > 1 ? entries.filter(({ domain }) => domain !== ANY_DOMAIN) : entries;
  return named.map(({ item, ...entry }) => {
    const record = { ...entry, ...fields };
    const saysNothing = !record.unavailable && !STAGES.some((stage) => record[stage]);
    if (saysNothing && namesPlatforms(record.domain)) versionIn(item, "", record.domain);
    if (saysNothing && record.domain === ANY_DOMAIN)
      throw new Refusal(item, badAttribute({ reason: "* needs `unavailable` or `deprecated`" }));
    checkOrder(record, places, item);
    return record;
  });
}

/** Positions in the result count from `offset`, where `list` starts in its file. */
export function parseList(list: string, offset: number, vocabulary: Vocabulary): ParsedList {
  try {
    const items = expand(itemsOf(list, offset), vocabulary, [], new Set());
    if (items.length === 0)
      throw new Refusal({ start: offset, end: offset }, badAttribute({ reason: "the list names no domain" }));
    return { records: recordsOf(items, vocabulary) };
  } catch (error) {
    if (error instanceof Refusal) return { records: [], mistake: error.mistake };
    throw error;
  }
}
