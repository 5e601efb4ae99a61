// The tags in the doc comments of a declaration, read from the text. TypeScript's own reading would lose some
// without a word: it ignores a comment that shares a line with the token before it, as in `{ /** @minimum 0 */ a }`,
// and every comment but the last, and it gives `@` and braces a meaning inside a pattern.

import { ts } from "../../typescript.js";

export interface WrittenTag {
  readonly name: string;
  /** What follows the name, up to the end of the line or the next tag. */
  readonly line: string;
  readonly file: ts.SourceFile;
  readonly start: number;
}

/** A tag follows a blank. Code in backticks holds none, and nor does a message in quotes. */
const TAG_OR_CODE =
  /```[^]*?```|`[^`\r\n]*`|(?<=[\s*])@(\w+)((?:[ \t]+"[^"\r\n]*"|(?![ \t]+@[a-z])[^\r\n])*)/gi;

const isDoc = ({ pos }: ts.CommentRange, text: string): boolean => text.startsWith("/**", pos);

/** A blank line sets a comment apart from the next, as it does a file's heading. */
function commentsAbove(node: ts.Node, text: string): ts.CommentRange[] {
  const above = (ts.getLeadingCommentRanges(text, node.pos) ?? []).filter((each) => isDoc(each, text));
  const first = above.findLastIndex(
    ({ pos }, i) => i === 0 || /\n\s*\n/.test(text.slice(above[i - 1].end, pos)),
  );
  return above.slice(first);
}

/** A comment between two members describes the second if it shares a line with it, and otherwise the first. */
function commentsBeside(node: ts.Node, text: string): ts.CommentRange[] {
  const before = node.pos > 0 ? (ts.getTrailingCommentRanges(text, node.pos) ?? []) : [];
  const isFirst = /[{([]/.test(text.charAt(node.pos - 1));
  const sharesLine =
    before.length > 0 && !/[\r\n]/.test(text.slice(before[before.length - 1].end, node.getStart()));
  const after = ts.getTrailingCommentRanges(text, text[node.end] === "," ? node.end + 1 : node.end) ?? [];
  const lineEnd = /[ \t]*(?:[\r\n})\]]|$)/y;
  lineEnd.lastIndex = after.at(-1)?.end ?? 0;
  return [...(isFirst || sharesLine ? before : []), ...(lineEnd.test(text) ? after : [])].filter((each) =>
    isDoc(each, text),
  );
}

function read(declaration: ts.Node): WrittenTag[] {
  const file = declaration.getSourceFile();
  const { text } = file;
  return [...commentsAbove(declaration, text), ...commentsBeside(declaration, text)].flatMap(({ pos, end }) =>
    [
      ...text
        .slice(pos, end)
        .replace(/(\s\*+)?\*\/$/, "")
        .matchAll(TAG_OR_CODE),
    ].flatMap(({ 1: name, 2: line, index }) =>
      name ? { name, line: line.trim(), file, start: pos + index } : [],
    ),
  );
}

const known = new WeakMap<ts.Node, readonly WrittenTag[]>();

export function writtenTagsOf(declaration: ts.Node): readonly WrittenTag[] {
  let tags = known.get(declaration);
  if (!tags) known.set(declaration, (tags = declaration.pos < 0 ? [] : read(declaration)));
  return tags;
}
