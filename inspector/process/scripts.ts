// What only the debugger and the browser can tell: the text of loaded scripts, and of files that a page's server has.

import { InspectorError } from "../problem.js";
import { isRecord } from "../records/checks.js";
import type { Connection } from "./connection.js";

export interface ScriptLine {
  readonly url: string;
  readonly line: string;
}

const CLOSING_LINES = 5;
const REQUESTS_AT_ONCE = 64;
const BYTES_PER_READ = 4 << 20;
const MOST_READS = 64;

/** A script may be collected, or a file withheld, at any time. A lost connection still ends the whole reading. */
function unlessRefused(error: unknown): Record<string, unknown> {
  if (error instanceof InspectorError && error.code === "unreadable-state") return {};
  throw error;
}

async function closingLineOf(
  connection: Connection,
  { scriptId, url, endLine }: Record<string, unknown>,
  query: string,
): Promise<ScriptLine[]> {
  const request = { scriptId, query, isRegex: true, caseSensitive: true };
  const { result } = await connection.send("Debugger.searchInContent", request).catch(unlessRefused);
  const match: unknown = Array.isArray(result) ? result.at(-1) : undefined;
  if (!isRecord(match) || Number(endLine) - Number(match.lineNumber) > CLOSING_LINES) return [];
  return [{ url: String(url), line: String(match.lineContent) }];
}

/** The line that matches `pattern` among the last few of each script, in load order. The process never pauses. */
export async function searchScripts(connection: Connection, pattern: string): Promise<ScriptLine[]> {
  const scripts: Record<string, unknown>[] = [];
  const stop = connection.on("Debugger.scriptParsed", (script) => scripts.push(script));
  try {
    await connection.send("Debugger.setSkipAllPauses", { skip: true }).catch(unlessRefused);
    await connection.send("Debugger.enable", {});
  } finally {
    stop();
  }
  try {
    const named = scripts.filter(({ url }) => typeof url === "string" && /^(file|https?):/.test(url));
    const found: ScriptLine[] = [];
    for (let start = 0; start < named.length; start += REQUESTS_AT_ONCE) {
      const batch = named.slice(start, start + REQUESTS_AT_ONCE);
      const lines = await Promise.all(batch.map((script) => closingLineOf(connection, script, pattern)));
      found.push(...lines.flat());
    }
    return found;
  } finally {
    await connection.send("Debugger.disable", {});
  }
}

/** The browser fetches it, as it fetches a source map for its own tools. Undefined if it cannot. */
export async function fetchResource(
  connection: Connection,
  url: string,
  isPage: boolean,
): Promise<string | undefined> {
  const { frameTree } = isPage ? await connection.send("Page.getFrameTree", {}).catch(unlessRefused) : {};
  const frameId = isRecord(frameTree) && isRecord(frameTree.frame) ? frameTree.frame.id : undefined;
  const request = { frameId, url, options: { disableCache: true, includeCredentials: true } };
  const { resource } = await connection.send("Network.loadNetworkResource", request).catch(unlessRefused);
  if (!isRecord(resource) || resource.success !== true) return undefined;
  const parts: Buffer[] = [];
  while (parts.length < MOST_READS) {
    const { data, base64Encoded, eof } = await connection.send("IO.read", {
      handle: resource.stream,
      size: BYTES_PER_READ,
    });
    parts.push(Buffer.from(String(data), base64Encoded ? "base64" : "utf8"));
    if (eof) return Buffer.concat(parts).toString();
  }
  throw new InspectorError("too-complex", `${url} is over 256 MB, so it was not read.`);
}
