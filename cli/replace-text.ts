// Rewrites one of the user's files so that a failure, at any moment, loses nothing.

import { accessSync, constants, readFileSync } from "node:fs";
import { replaceFiles } from "../plugin/disk/replace-files.js";

const ENCODINGS: readonly ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
];

/** Keeps the file's encoding and mode. `old` is undefined for a new file. Returns what prevented it, if anything. */
export function replaceText(path: string, text: string, old: string | undefined): string | undefined {
  try {
    const bytes = old === undefined ? undefined : readFileSync(path);
    const encode = ENCODINGS.find((each) => !bytes || each(old as string).equals(bytes));
    if (!encode) return "it is not valid UTF-8 or UTF-16, or it changed during the check";
    if (bytes) accessSync(path, constants.W_OK);
    replaceFiles([[path, encode(text)]]);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}
