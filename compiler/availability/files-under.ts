import { type Dirent, readdirSync } from "node:fs";
import { posix } from "node:path";

const NOT_SOURCE = /^(?:\..*|node_modules|dist|coverage)$/;

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The wanted files of a project, found without its tsconfig. Links are not followed. */
export function filesUnder(folder: string, isWanted: (name: string) => boolean, depth = Infinity): string[] {
  return entriesOf(folder).flatMap((entry) => {
    if (entry.isFile()) return isWanted(entry.name) ? [posix.join(folder, entry.name)] : [];
    const isEntered = entry.isDirectory() && depth > 0 && !NOT_SOURCE.test(entry.name);
    return isEntered ? filesUnder(posix.join(folder, entry.name), isWanted, depth - 1) : [];
  });
}
