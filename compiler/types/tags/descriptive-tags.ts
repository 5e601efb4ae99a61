// Reads the tags that describe a value without narrowing it. None of them can fail a build.

import type { Notes } from "../../../runtime/format/notes.js";
import { cached } from "../../../runtime/model/cached.js";
import { isStandardLibrary } from "../../project/program/host.js";
import { ts } from "../../typescript.js";
import { aliasDeclarationOf, isOwnSymbol, referencedSymbol } from "../type-queries.js";
import { type WrittenTag, writtenTagsOf } from "./written-tags.js";

const mayHaveTags = cached(
  (file: ts.SourceFile): boolean =>
    !isStandardLibrary(file) &&
    /@(title|description|example|deprecated|readOnly|writeOnly)\b/.test(file.text),
);

/** All that follows a tag's name, up to the next tag or the end of the comment. */
function textOf({ name, file, start }: WrittenTag, next: WrittenTag | undefined): string {
  const end = Math.min(file.text.indexOf("*/", start), next?.start ?? Infinity);
  return file.text
    .slice(start + name.length + 1, end)
    .replace(/\r?\n[ \t]*(\* ?)?/g, "\n")
    .replace(/\s\*+$/, "")
    .trim();
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** An example is JSON, bare or marked as code. Prose may follow it on other lines. */
function exampleIn(text: string): string[] {
  const body = text.replace(/^<caption>.*?<\/caption>\s*/s, "");
  const code = /```\w*\s(.*?)```/s.exec(body)?.[1] ?? /^`([^`]*)`/.exec(body)?.[1];
  const json = (code === undefined ? [body, body.split("\n")[0]] : [code]).find(isJson);
  return json === undefined ? [] : [JSON.stringify(JSON.parse(json))];
}

export function descriptiveTagsOf(declarations: readonly ts.Node[]): Notes {
  const tags = declarations
    .filter((declaration) => mayHaveTags(declaration.getSourceFile()))
    .map(writtenTagsOf)
    .flatMap((written) => written.map((tag, i) => ({ name: tag.name, text: textOf(tag, written[i + 1]) })));
  const last = (wanted: string): string | undefined => tags.findLast(({ name }) => name === wanted)?.text;
  const isSet = (name: string): boolean => !/^false\b/.test(last(name) ?? "false");
  const title = last("title");
  const description = last("description");
  const examples = tags.flatMap(({ name, text }) => (name === "example" ? exampleIn(text) : []));
  return {
    ...(title && { title: title.replace(/\s*\n\s*/g, " ") }),
    ...(description && { description }),
    ...(examples.length > 0 && { examples }),
    ...(isSet("deprecated") && { deprecated: last("deprecated") || true }),
    ...(isSet("readOnly") && { readOnly: true }),
    ...(isSet("writeOnly") && { writeOnly: true }),
  };
}

export const commentOf = (subject: ts.Symbol | ts.Signature, checker: ts.TypeChecker): string =>
  ts.displayPartsToString(subject.getDocumentationComment(checker)).replaceAll("\r\n", "\n").trim();

const isNil = (node: ts.TypeNode): boolean =>
  node.kind === ts.SyntaxKind.UndefinedKeyword ||
  (ts.isLiteralTypeNode(node) && node.literal.kind === ts.SyntaxKind.NullKeyword);

function itemTypeOf(node: ts.TypeNode): ts.TypeNode | undefined {
  if (ts.isArrayTypeNode(node)) return node.elementType;
  if (ts.isTypeLiteralNode(node)) return node.members.find(ts.isIndexSignatureDeclaration)?.type;
  const holdsItems =
    ts.isTypeReferenceNode(node) && /^(Record|(Readonly)?(Array|Set))$/.test(node.typeName.getText());
  return holdsItems ? node.typeArguments?.at(-1) : undefined;
}

/**
 * What an alias says that the checker forgets, as it does `type Address = string`. The field that names the alias keeps
 * it. Type parameters are not followed, because `Page<Address>` and `Page<string>` are one type.
 */
export function aliasNotesOf(node: ts.TypeNode | undefined, checker: ts.TypeChecker, depth = 0): Notes {
  // Aliases that name one another are an error, which is reported elsewhere.
  if (!node || depth > 20) return {};
  const follow = (inner: ts.TypeNode): Notes => aliasNotesOf(inner, checker, depth + 1);
  if (ts.isParenthesizedTypeNode(node)) return follow(node.type);
  if (ts.isTypeOperatorNode(node))
    return node.operator === ts.SyntaxKind.ReadonlyKeyword ? follow(node.type) : {};
  if (ts.isUnionTypeNode(node)) {
    const members = node.types.filter((member) => !isNil(member));
    return members.length === 1 ? follow(members[0]) : {};
  }
  const item = itemTypeOf(node);
  if (item) {
    const items = follow(item);
    return Object.keys(items).length > 0 ? { items } : {};
  }
  const symbol = referencedSymbol(node, checker);
  const alias = aliasDeclarationOf(symbol);
  if (
    !symbol ||
    !alias ||
    alias.typeParameters ||
    isOwnSymbol(symbol) ||
    isStandardLibrary(alias.getSourceFile())
  )
    return {};
  if (checker.getDeclaredTypeOfSymbol(symbol).aliasSymbol === symbol) return {};
  const description = commentOf(symbol, checker);
  return { ...follow(alias.type), ...(description && { description }), ...descriptiveTagsOf([alias]) };
}
