import { once } from "node:events";
import { createServer } from "node:net";
import { onTestFinished } from "vitest";
import { launchChromium } from "../../test/support/browser.js";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return String(port);
}

export async function openPage(port, path = "/") {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${port}${path}`, { timeout: 240_000 });
  return page;
}

/** Undefined while the page is on its way. */
export const textOf = (page, selector) =>
  page.textContent(selector, { timeout: 1000 }).catch(() => undefined);
