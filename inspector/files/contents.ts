import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { gunzipSync } from "node:zlib";
import { InspectorError } from "../problem.js";

/** Source maps are not among these: they hold copies of sections that never load. */
const SCRIPT = /\.([cm]?[jt]s|[jt]sx|html?)$/i;
const SKIPPED_FOLDERS = new Set(["node_modules", ".git"]);
const LARGEST_UNZIPPED = 500 << 20;

export function unreadableFile(path: string, error: unknown): InspectorError {
  const { code, errno, message } = error as NodeJS.ErrnoException;
  if (code === "ENOENT") return new InspectorError("unreadable-file", `there is no file or folder ${path}`);
  const reason = code?.startsWith("E") ? getSystemErrorMap().get(errno ?? 0)?.[1] : undefined;
  return new InspectorError("unreadable-file", `cannot read ${path}: ${reason ?? message}`);
}

/** As UTF-8, also for a file that was gzipped for serving or that a Windows shell saved as UTF-16. */
export function readScript(path: string): Buffer {
  let bytes: Buffer = readFileSync(path);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b)
    bytes = gunzipSync(bytes, { maxOutputLength: LARGEST_UNZIPPED });
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return Buffer.from(bytes.toString("utf16le"));
  if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    return Buffer.from(
      bytes
        .subarray(0, bytes.length & ~1)
        .swap16()
        .toString("utf16le"),
    );
  }
  return bytes;
}

/** The scripts in a folder, sorted, each folder's own before those of its subfolders. */
export function scriptsIn(
  root: string,
  isRecursive: boolean,
  onError: (path: string, error: unknown) => void,
): string[] {
  const scripts: string[] = [];
  const folders = [root];
  const seen = new Set<string>();
  for (const folder of folders) {
    try {
      // A link may lead back up.
      if (seen.has(realpathSync(folder))) continue;
      seen.add(realpathSync(folder));
      for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) =>
        a.name < b.name ? -1 : 1,
      )) {
        const path = join(folder, entry.name);
        const target = entry.isSymbolicLink() ? linkTarget(path) : entry;
        if (target?.isFile() && SCRIPT.test(entry.name)) scripts.push(path);
        else if (target?.isDirectory() && isRecursive && !SKIPPED_FOLDERS.has(entry.name)) folders.push(path);
      }
    } catch (error) {
      onError(folder, error);
    }
  }
  return scripts;
}

/** Undefined for a link that leads nowhere, or round in a circle. */
function linkTarget(path: string) {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
