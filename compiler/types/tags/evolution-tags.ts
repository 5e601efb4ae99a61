// `@formerly` and `@fallback` are recorded as written. Whether they fit is checked where `Resilient` needs them.

import type { Annotations, TypeRecord } from "../../../runtime/format/records.js";
import { cached } from "../../../runtime/model/cached.js";
import { ts } from "../../typescript.js";
import { writtenTagsOf } from "./written-tags.js";

const mayHaveTags = cached(({ text }: ts.SourceFile): boolean => /@(formerly|fallback)\b/.test(text));

/** Names are set apart by commas or spaces. One that holds either goes in quotes. */
const NAME = /"([^"]*)"|'([^']*)'|`([^`]*)`|([^\s,]+)/g;

const namesIn = (line: string): string[] =>
  [...line.matchAll(NAME)].map((match) => match[1] ?? match[2] ?? match[3] ?? match[4]);

export function evolutionTagsOf(
  declarations: readonly ts.Declaration[],
): Pick<Annotations, "formerly" | "fallback"> {
  const tags = declarations.filter((each) => mayHaveTags(each.getSourceFile())).flatMap(writtenTagsOf);
  const lines = tags.filter(({ name }) => name === "formerly").map(({ line }) => line);
  const fallback = tags.findLast(({ name }) => name === "fallback")?.line;
  return {
    ...(lines.length > 0 && { formerly: [...new Set(lines.flatMap(namesIn))] }),
    ...(fallback !== undefined && { fallback: fallback.replace(/^`(.*)`$/, "$1") }),
  };
}

/**
 * The checker does not keep the name of every alias: `(typeof LIST)[number]` is just a union to it. So the `@fallback`
 * of the aliases that led to a union or to its members is put on that union.
 */
export function withFallbackOf(owners: readonly ts.Declaration[], record: TypeRecord): TypeRecord {
  const { fallback } = evolutionTagsOf(owners.filter(ts.isTypeAliasDeclaration));
  const isUnion = record.kind === "union" || record.kind === "enum";
  return fallback !== undefined && isUnion ? { kind: "union", members: record.members, fallback } : record;
}

export const hasFallback = (owner: ts.Declaration): boolean =>
  ts.isTypeAliasDeclaration(owner) && evolutionTagsOf([owner]).fallback !== undefined;
