// Which doc comments belong to a node. The compiler's own accessors see only the last of several, and none that
// starts on the line of the token before it, as in `interface A { /** … */ a: 1 }`.

import { attachedCommentsOf, parseDocComment } from "../../internals.js";
import { ts } from "../../typescript.js";
import { walk } from "../../walk.js";

const NONE: readonly ts.JSDoc[] = [];
const inline = new WeakMap<ts.Node, readonly ts.JSDoc[]>();

const isListed = (node: ts.Node): boolean =>
  (ts.isStatement(node) && !ts.isBlock(node)) ||
  ts.isClassElement(node) ||
  ts.isTypeElement(node) ||
  ts.isObjectLiteralElement(node) ||
  ts.isEnumMember(node);

function inlineCommentsOf(node: ts.Node): readonly ts.JSDoc[] {
  if (node.pos <= 0 || !isListed(node)) return NONE;
  const { text } = node.getSourceFile();
  const ranges = ts.getTrailingCommentRanges(text, node.pos);
  if (!ranges) return NONE;
  // One that ends a line of code is about that code, unless the line only opens a block.
  const isOwn = text[node.pos - 1] === "{" || !ranges.at(-1)?.hasTrailingNewLine;
  if (!isOwn) return NONE;
  const comments =
    inline.get(node) ??
    ranges.flatMap((range) => (text.startsWith("/**", range.pos) && parseDocComment(node, range)) || []);
  inline.set(node, comments);
  return comments;
}

export function docCommentsOf(node: ts.Node): readonly ts.JSDoc[] {
  // Comments at the end of a file hang from its last token and describe nothing.
  if (node.kind === ts.SyntaxKind.EndOfFileToken) return NONE;
  return attachedCommentsOf(node) ?? inlineCommentsOf(node);
}

/** The nodes whose doc comment holds an attribute, found by position so that the rest of the file is not visited. */
export function annotatedNodes(file: ts.SourceFile): ts.Node[] {
  const positions = [...file.text.matchAll(/@(?:available|deprecated)\b/g)].map((match) => match.index);
  const found: ts.Node[] = [];
  let next = 0;
  const holdsNext = ({ pos, end }: ts.TextRange): boolean => {
    while (positions[next] < pos) next++;
    return positions[next] < end;
  };
  walk(file, (node) => {
    if (!holdsNext(node)) return false;
    if (positions[next] < (docCommentsOf(node).at(-1)?.end ?? 0)) found.push(node);
    return true;
  });
  return found;
}
