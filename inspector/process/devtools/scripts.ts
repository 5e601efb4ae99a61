// What only the debugger and the browser can tell: the text of loaded scripts, and of files that a page's server has.

import { InspectorError } from "../../problem.js";
import { isRecord } from "../../records/checks/checks.js";
import { isEngineScript, type LiveScripts } from "../../snapshot/scripts.js";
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

/** Asks about each script that `isWanted` picks, in load order. The process never pauses. */
async function askAboutScripts<Answer>(
  connection: Connection,
  isWanted: (url: string, script: Record<string, unknown>) => boolean,
  ask: (script: Record<string, unknown>) => Promise<Answer[]>,
): Promise<Answer[]> {
  const scripts: Record<string, unknown>[] = [];
  const stop = connection.on("Debugger.scriptParsed", (script) => scripts.push(script));
  try {
    await connection.send("Debugger.setSkipAllPauses", { skip: true }).catch(unlessRefused);
    await connection.send("Debugger.enable", {});
  } finally {
    stop();
  }
  try {
    const wanted = scripts.filter((script) => typeof script.url === "string" && isWanted(script.url, script));
    const answers: Answer[] = [];
    for (let start = 0; start < wanted.length; start += REQUESTS_AT_ONCE)
      answers.push(...(await Promise.all(wanted.slice(start, start + REQUESTS_AT_ONCE).map(ask))).flat());
    return answers;
  } finally {
    await connection.send("Debugger.disable", {});
  }
}

/** The line that matches `pattern` among the last few of each script, in load order. */
export const searchScripts = (connection: Connection, pattern: string): Promise<ScriptLine[]> =>
  askAboutScripts(
    connection,
    (url) => /^(file|https?):/.test(url),
    (script) => closingLineOf(connection, script, pattern),
  );

/** No file holds a script that a loader or a dev server made, nor its inline source map. */
export async function readScriptTexts(connection: Connection): Promise<LiveScripts> {
  let length = 0;
  const texts = await askAboutScripts(
    connection,
    // The positions in a script inside HTML count from the start of the page, whose text this would not be.
    (url, { startLine, startColumn, scriptLanguage }) =>
      url !== "" && !isEngineScript(url) && !startLine && !startColumn && scriptLanguage !== "WebAssembly",
    async ({ scriptId, sourceMapURL = "" }) => {
      if (length > MOST_READS * BYTES_PER_READ) return [];
      const { scriptSource: text } = await connection
        .send("Debugger.getScriptSource", { scriptId })
        .catch(unlessRefused);
      if (typeof text !== "string") return [];
      length += text.length;
      return [[Number(scriptId), { text, mapUrl: String(sourceMapURL) }] as const];
    },
  );
  return new Map(texts);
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
