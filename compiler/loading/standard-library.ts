// ts-morph keeps the `lib.*.d.ts` files as strings in a script of three megabytes. Cutting out the ones that a
// project names is many times quicker than running that script. A test holds the two equal.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** Where the library seems to lie. Nothing is there on disk. */
export const LIBRARY_FOLDER = "/node_modules/typescript/lib";

const NAME = 'fileName: "lib.';
const TEXT = "text: ";

/** Each file's string literal, until its text is asked for. */
let files: Map<string, Buffer | string> | undefined;

function findFiles(): Map<string, Buffer | string> {
  const script = readFileSync(createRequire(import.meta.url).resolve("@ts-morph/common"));
  const found = new Map<string, Buffer | string>();
  for (let at = script.indexOf(NAME); at >= 0; at = script.indexOf(NAME, at)) {
    const name = script.toString("latin1", at + NAME.length, script.indexOf('"', at + NAME.length));
    const start = script.indexOf(TEXT, at) + TEXT.length;
    at = script.indexOf("\n", start);
    found.set(`${LIBRARY_FOLDER}/lib.${name}`, script.subarray(start, at));
  }
  return found;
}

export const isLibraryPath = (path: string): boolean =>
  path.startsWith(LIBRARY_FOLDER) && (files ??= findFiles()).has(path);

export function libraryText(path: string): string | undefined {
  if (!isLibraryPath(path)) return undefined;
  const file = files?.get(path) as Buffer | string;
  if (typeof file === "string") return file;
  const text = JSON.parse(file.toString()) as string;
  files?.set(path, text);
  return text;
}

const withoutDocs = new Map<string, string>();

/** Two thirds of the library are comments. This keeps those with a deprecation. */
export function libraryTextWithoutDocs(path: string): string | undefined {
  const text = withoutDocs.get(path) ?? libraryText(path);
  if (text === undefined || withoutDocs.has(path)) return text;
  const shorter = text.replace(/^ *\/\*\*[^]*?\*\//gm, (comment) =>
    comment.includes("@deprecated") ? comment : "",
  );
  withoutDocs.set(path, shorter);
  return shorter;
}
