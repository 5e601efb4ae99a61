// Comments that are not the doc comment of a declaration: suppressions, and attributes that have gone astray.

import { strayAttribute, suppressionWithoutReason } from "../../diagnostics/catalogue/availability.js";
import { ts } from "../../typescript.js";
import { walk } from "../../walk.js";
import { docCommentsOf } from "../attributes/doc-comments.js";
import type { FileCheck } from "./file-check.js";

const COMMENT = /(?:\/\/|\/\*+)[ \t]*typeglass-ignore(?:-next-line|-line)?(?![\w-])(.*?)(?:\*\/|$)/gm;

function isInText(file: ts.SourceFile, position: number): boolean {
  let isFound = false;
  walk(file, (node) => {
    if (position < node.pos || position >= node.end) return false;
    const isText = ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node) || ts.isJsxText(node);
    isFound ||= isText && position >= node.getStart();
    return true;
  });
  return isFound;
}

/**
 * The 1-based lines on which findings are dropped. `// typeglass-ignore: reason` covers its own line, or if it stands
 * alone the next line of code. A comment with no reason is reported instead.
 */
export function suppressedLines(check: FileCheck): Set<number> {
  const { file } = check;
  const lines = new Set<number>();
  for (const { 0: comment, 1: reason, index: start } of file.text.matchAll(COMMENT)) {
    const end = start + comment.length;
    if (isInText(file, start)) continue;
    if (!/[\p{L}\d]/u.test(reason)) {
      check.reportAt({ start, end }, suppressionWithoutReason());
      continue;
    }
    const { character } = file.getLineAndCharacterOfPosition(start);
    const standsAlone = /^\s*\{?$/.test(file.text.slice(start - character, start));
    const [gap] = /^\}?(?:\s|\/\/.*|\/\*[^]*?\*\/)*/.exec(file.text.slice(end)) as string[];
    lines.add(file.getLineAndCharacterOfPosition(standsAlone ? end + gap.length : start).line + 1);
  }
  return lines;
}

/** The tag at the start of a comment or of one of its lines. Code that is commented out does not match. */
const ATTRIBUTE = /@available(?= )(?<=(?:^(?:(?!\/\/).)*(?:\/\/+|\/\*+)|^[ \t]*\*)[ \t]*@available)/gm;

/** An attribute that belongs to nothing would silently protect nothing. */
export function checkStrayAttributes(check: FileCheck, annotated: readonly ts.Node[]): void {
  const { file } = check;
  if (!file.text.includes("@available")) return;
  const comments = annotated.flatMap(docCommentsOf);
  for (const { 0: tag, index: start } of file.text.matchAll(ATTRIBUTE)) {
    if (comments.some(({ pos, end }) => pos <= start && start < end) || isInText(file, start)) continue;
    check.reportAt({ start, end: start + tag.length }, strayAttribute(), { subject: tag });
  }
}
