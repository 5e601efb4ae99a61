// Whether a file's JSX has a tag, an attribute or a handler that a target may lack.

import type { Lack, LackingNames } from "../../compiler/availability/platform/lacking.js";
import {
  attributeFeatures,
  attributeKey,
  elementFeature,
  listedValues,
} from "../../compiler/availability/platform/markup.js";
import { ANY_ELEMENT } from "../../compiler/availability/platform/table.js";
import { targetsLackAny } from "../../compiler/availability/platform/targets-lack.js";
import { cached } from "../../runtime/model/cached.js";
import type { SourceText } from "../file-result.js";
import { wordsIn } from "../scan/syntax.js";
import { lacksUnder } from "./platform-spellings.js";

/** The words that have been found to name nothing that a target lacks. */
const harmlessWords = cached<LackingNames, Set<string>>(() => new Set());

/** By words alone, which spares most files a parse. */
function spellsLackingMarkup({ path, text, settings }: SourceText): boolean {
  const lacks = lacksUnder(settings);
  const has = (word: string, fits: (lack: Lack) => boolean): boolean =>
    !!lacks.get(word)?.some((lack) => !lack.isPartial && fits(lack));
  if (!path.endsWith("x")) return false;
  const tags = new Set(Array.from(text.matchAll(/<([a-z][\w-]*)/g), ([, tag]) => tag));
  if ([...tags].some((tag) => has(tag, ({ kind }) => kind === "tag"))) return true;
  const isOfTag = ({ kind, owner }: Lack): boolean =>
    kind === "attribute" && (owner === ANY_ELEMENT || tags.has(owner.slice(1, -1)));
  // Any word may be an attribute.
  const harmless = harmlessWords(lacks);
  return [...(tags.size > 0 ? wordsIn(text) : [])].some((word) => {
    if (harmless.has(word)) return false;
    const key = attributeKey(word).split("-")[0];
    if (!lacks.has(key) && !lacks.has(key.slice(2))) harmless.add(word);
    return has(key, isOfTag) || (/^on[A-Z]/.test(word) && has(key.slice(2), ({ kind }) => kind === "event"));
  });
}

export function mayUseLackingMarkup(source: SourceText): boolean {
  const { path, text, settings, index } = source;
  const lacks = lacksUnder(settings);
  for (const [, tag] of text.matchAll(/\bcreateElement\s*(?:<[^(]*>)?\(\s*["'`](\w+)/g))
    if (lacks.get(tag)?.some(({ kind, isPartial }) => kind === "tag" && !isPartial)) return true;
  if (!spellsLackingMarkup(source)) return false;
  const uses = index.summaries.usesIn(path, text);
  if (!uses) return true;
  const features = [...uses.tags].flatMap(([tag, attributes]) => [
    elementFeature(tag),
    ...[...attributes].map(attributeKey).flatMap((attribute) => {
      const values = listedValues(tag, attribute).filter((value) => text.includes(value));
      return attributeFeatures(tag, attribute, values);
    }),
  ]);
  return targetsLackAny(features, settings.flavors);
}
