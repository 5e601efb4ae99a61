// Every target here is a child of the test, listening on loopback at a port that the system chose.

import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { inspect, openProcess } from "typeglass/inspector";
import { onTestFinished } from "vitest";
import { launchChromium } from "../../support/browser.js";
import { cliPath } from "../../support/project.js";

/** Runs `source` as a module under --inspect. `ask` evaluates an expression there, by way of a message. */
export async function startNode(folder, source) {
  const program = `${source};
    const { send, on } = process;
    on.call(process, "message", async (text) => send.call(process, { value: await (0, eval)(text) }));
    send.call(process, "ready");`;
  const child = spawn(process.execPath, ["--inspect=127.0.0.1:0", "--input-type=module", "--eval", program], {
    cwd: folder,
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  let log = "";
  const listening = new Promise((resolve) =>
    child.stderr.on("data", (chunk) => {
      const match = /ws:\/\/(127\.0\.0\.1:\d+)\S+\s/.exec((log += chunk));
      if (match) resolve({ url: match[0].trim(), address: match[1] });
    }),
  );
  const failure = once(child, "close").then(() => Promise.reject(new Error(log)));
  failure.catch(() => {});
  await Promise.race([once(child, "message"), failure]);
  const ask = async (expression) => {
    child.send(expression);
    return (await Promise.race([once(child, "message"), failure]))[0].value;
  };
  return { ...(await listening), child, ask, log: () => log };
}

export async function snapshotOf(address, { globals, ...options } = {}) {
  const reader = await openProcess(address, { timeout: 120_000, ...options });
  try {
    return await inspect(reader, { globals });
  } finally {
    await reader.close();
  }
}

/** Leaves the event loop free for the test's own servers. */
export const runCliAsync = (folder, parameters) =>
  new Promise((resolve) =>
    execFile(process.execPath, [cliPath, ...parameters], { cwd: folder }, (error, stdout, stderr) =>
      resolve({ status: error ? error.code : 0, stdout, stderr }),
    ),
  );

export async function listen(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { server, address: `127.0.0.1:${server.address().port}` };
}

/** With the headers that SharedArrayBuffer needs. Gives the origin. */
export async function serveFolder(folder) {
  const types = { ".js": "text/javascript", ".css": "text/css", ".html": "text/html" };
  const { address } = await listen(({ url }, response) => {
    const path = new URL(url, "http://host").pathname;
    response.setHeader("Cross-Origin-Opener-Policy", "same-origin");
    response.setHeader("Cross-Origin-Embedder-Policy", "require-corp");
    if (!types[extname(path)]) return response.writeHead(204).end();
    response.setHeader("Content-Type", types[extname(path)]).end(readFileSync(join(folder, path)));
  });
  return `http://${address}`;
}

export async function startChromium() {
  const browser = await launchChromium(["--remote-debugging-port=0"]);
  const { commandLine } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getInfo");
  const [, profile] = /--user-data-dir="?(.+?)"? -/.exec(commandLine);
  const [port] = readFileSync(join(profile, "DevToolsActivePort"), "utf8").split("\n");
  return { browser, address: `127.0.0.1:${port}` };
}
