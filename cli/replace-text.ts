// Rewrites one of the user's files so that a failure, at any moment, loses nothing.

import {
  accessSync,
  chmodSync,
  constants,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";

const ENCODINGS: readonly ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
];

/** Keeps the file's encoding and mode. `old` is undefined for a new file. Returns what prevented it, if anything. */
export function replaceText(path: string, text: string, old: string | undefined): string | undefined {
  const partial = `${path}.${process.pid}.tmp`;
  let isStarted = false;
  try {
    const bytes = old === undefined ? undefined : readFileSync(path);
    const encode = ENCODINGS.find((each) => !bytes || each(old as string).equals(bytes));
    if (!encode) return "it is not valid UTF-8 or UTF-16, or it changed during the check";
    if (bytes) accessSync(path, constants.W_OK);
    else mkdirSync(dirname(path), { recursive: true });
    isStarted = true;
    writeFileSync(partial, encode(text));
    if (bytes) chmodSync(partial, statSync(path).mode);
    renameSync(partial, path);
    return undefined;
  } catch (error) {
    if (isStarted) rmSync(partial, { force: true });
    return (error as Error).message;
  }
}
