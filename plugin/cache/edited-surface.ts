// Which of a file's declarations an edit changed, and which others in the file are made from those.

import { reachableFrom } from "../../runtime/format/graph.js";
import { type Declaration, EVERYTHING, exportKey, GLOBAL, type Surface } from "../scan/surface.js";

function textsByName({ declarations }: Surface): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { names, text } of declarations)
    for (const name of names) texts.set(name, `${texts.get(name) ?? ""}\0${text}`);
  return texts;
}

/** Fields that come from several declarations are ordered by where those stand. Imports may be sorted freely. */
function orderIn({ declarations }: Surface, other: ReadonlyMap<string, string>): string {
  const isOwn = ({ words, names }: Declaration): boolean =>
    words.size > 0 && other.has(names[0]) && names[0][0] !== "<";
  return declarations.flatMap((each) => (isOwn(each) ? each.names[0] : [])).join();
}

export const allNamesIn = ({ declarations }: Surface): string[] => [
  exportKey(EVERYTHING),
  ...declarations.flatMap(({ names }) => names),
];

export function editedNames(before: Surface, after: Surface): string[] {
  const [old, current] = [textsByName(before), textsByName(after)];
  if (before.directives !== after.directives || orderIn(before, current) !== orderIn(after, old))
    return [...allNamesIn(before), ...allNamesIn(after)];
  return [...new Set([...old.keys(), ...current.keys()])].filter(
    (name) => old.get(name) !== current.get(name),
  );
}

/** What a change to some names means outside the file. */
export interface Effect {
  readonly isGlobal: boolean;
  readonly exports: readonly string[];
}

export function effectOf(changed: Iterable<string>, { declarations }: Surface): Effect {
  const affected = reachableFrom(changed, (name) =>
    declarations.flatMap(({ words, names }) => (words.has(name) ? names : [])),
  );
  const prefix = exportKey("");
  return {
    isGlobal: affected.has(GLOBAL),
    exports: [...affected].flatMap((name) => (name.startsWith(prefix) ? name.slice(prefix.length) : [])),
  };
}

/** All that decides which modules a file loads and by which names it offers values. */
export function linksOf({ declarations, specifiers }: Surface): string {
  const links = declarations.map(({ names, text, words }) => {
    const exported = names.filter((name) => name.startsWith(exportKey("")));
    // An import, an export list or `export default rule` declares nothing itself, so its text says what it links.
    const isOnlyLink = words.size <= 1 || (exported.length > 0 && exported.length === names.length);
    return isOnlyLink ? text : exported.join();
  });
  return [...specifiers, ...links.filter(Boolean)].join("\0");
}
