import type { FileRewrite } from "../rewrite/file-rewrite.js";

/** Replaces a stretch and keeps its line breaks, so that later lines keep their numbers. */
export function replaceKeepingLines(file: FileRewrite, start: number, end: number, text: string): void {
  const breaks = file.source.text.slice(start, end).replace(/[^\r\n]/g, "");
  file.edits.update(start, end, text + breaks);
}
