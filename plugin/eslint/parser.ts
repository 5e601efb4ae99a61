// ESLint's own parser does not read TypeScript, so the recommended configuration names one.

import { createRequire } from "node:module";
import { join } from "node:path";
import { attempt } from "../../compiler/project/inputs.js";
import { parse } from "../scan/syntax.js";

export interface Parser {
  readonly meta: { name: string; version: string };
  parse(text: string, options?: { filePath?: string }): unknown;
}

/** The rules need no syntax tree from ESLint. It needs the comments, for `eslint-disable`. */
const commentsOnly: Parser = {
  meta: { name: "typeglass/eslint/comments-only", version: "1" },
  parse(text, { filePath = "" } = {}) {
    const lines = text.split(/\r\n|[\n\r\u2028\u2029]/);
    const end = { line: lines.length, column: (lines.at(-1) as string).length };
    const comments = (parse(filePath, text)?.comments ?? []).map(
      ({ type, value, start, end: stop, loc }) => ({
        type: type === "CommentLine" ? "Line" : "Block",
        value,
        range: [start, stop],
        loc,
      }),
    );
    const loc = { start: { line: 1, column: 0 }, end };
    return {
      type: "Program",
      sourceType: "module",
      body: [],
      tokens: [],
      comments,
      range: [0, text.length],
      loc,
    };
  },
};

/** The project's own, so that its other rules keep their syntax trees. Undefined leaves the choice to the project. */
export function parserFor(folder: string): Parser | undefined {
  const require = createRequire(join(folder, "package.json"));
  const own =
    attempt(() => require("typescript-eslint").parser as Parser) ??
    attempt(() => require("@typescript-eslint/parser") as Parser);
  // These bring a parser that the project may be unable to load by name.
  const isBrought = [
    "@babel/eslint-parser",
    "eslint-config-next",
    "neostandard",
    "@antfu/eslint-config",
  ].some((name) => attempt(() => require.resolve(name)));
  return own ?? (isBrought ? undefined : commentsOnly);
}
