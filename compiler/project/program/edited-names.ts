// Which of a file's types an edit of that file can have changed, by syntax alone. It may name too many.

import { reachableFrom } from "../../../runtime/format/graph.js";
import { syntaxErrorsOf } from "../../internals.js";
import { ts } from "../../typescript.js";
import { walk } from "../../walk.js";

/** Stands for all the statements that do not just declare a type. */
const REST = "";

/** The names in these are not among a statement's nodes. A link's text depends on whether its name resolves. */
const TAG_WITH_NAMES = /@(?:throws|exception)\s*\{[^]*?\*\/|\{@link[^}]*/g;

const nameOf = (statement: ts.Statement): string =>
  ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement) ? statement.name.text : REST;

/** The `B` of `type A = B`. */
export const renamedBy = ({ type, typeParameters }: ts.TypeAliasDeclaration): string | undefined =>
  !typeParameters && ts.isTypeReferenceNode(type) && !type.typeArguments && ts.isIdentifier(type.typeName)
    ? type.typeName.text
    : undefined;

/** A type's record lists its other names, so an edit of `type A = B` changes B too. */
function renamedIn(files: readonly ts.SourceFile[], changed: readonly string[]): Set<string> {
  const aliases = files.flatMap(({ statements }) => statements.filter(ts.isTypeAliasDeclaration));
  return reachableFrom(changed, (name) =>
    aliases.flatMap((alias) => (alias.name.text === name && renamedBy(alias)) || []),
  );
}

function textsByName(file: ts.SourceFile): Map<string, string> {
  const texts = new Map<string, string>();
  for (const statement of file.statements) {
    const name = nameOf(statement);
    // A comment after a statement, on its line, may describe it.
    const end = ts.getTrailingCommentRanges(file.text, statement.end)?.at(-1)?.end;
    texts.set(name, (texts.get(name) ?? "") + file.text.slice(statement.pos, end ? end + 1 : statement.end));
  }
  return texts;
}

function usersByName(file: ts.SourceFile): Map<string, Set<string>> {
  const users = new Map<string, Set<string>>();
  for (const statement of file.statements) {
    const user = nameOf(statement);
    const use = (name: string): void =>
      void users.set(name, (users.get(name) ?? new Set<string>()).add(user));
    walk(statement, (node) => {
      if (ts.isIdentifier(node)) use(node.text);
    });
    for (const [tag] of statement.getFullText(file).matchAll(TAG_WITH_NAMES)) {
      tag.match(/[\p{ID_Continue}$]+/gu)?.forEach(use);
    }
  }
  return users;
}

/** The interfaces and aliases that were edited, or that mention one that was. Undefined if it may be any. */
export function editedNames(before: ts.SourceFile, after: ts.SourceFile): Set<string> | undefined {
  const [old, current] = [textsByName(before), textsByName(after)];
  const kept = (names: Map<string, string>): string =>
    [...names.keys()].filter((name) => old.has(name) && current.has(name)).join();
  // Fields that come from several declarations are ordered by where those stand.
  if (kept(old) !== kept(current) || syntaxErrorsOf(after).length > 0) return undefined;
  const users = usersByName(after);
  const changed = [...old.keys(), ...current.keys()].filter((name) => old.get(name) !== current.get(name));
  const edited = reachableFrom(renamedIn([before, after], changed), (name) => users.get(name) ?? []);
  return edited.has(REST) ? undefined : edited;
}
