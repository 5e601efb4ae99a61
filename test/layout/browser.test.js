import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { bundle, createProject } from "../support/project.js";

const main = `import { decode, encode, layoutOf, viewOf, type f32 } from "typeglass";
  type Cell = { kind: "on"; level: f32; lit: boolean } | { kind: "dim"; lit: boolean } | { kind: "off" };
  interface Note { text: string; cells: Cell[] }
  declare const Worker: any, WebAssembly: any, self: any;
  const cellsIn = (memory: SharedArrayBuffer) => viewOf(layoutOf<Cell>(), new Uint8Array(memory, 0, 16));
  if (self.document) {
    const { buffer } = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
    cellsIn(buffer).set(0, { kind: "on", level: 1, lit: true });
    cellsIn(buffer).set(1, { kind: "dim", lit: false });
    const worker = new Worker("main.js", { type: "module" });
    worker.postMessage(buffer);
    self.outcome = new Promise((resolve, reject) => {
      worker.onmessage = ({ data }: { data: number }) => resolve(data);
      worker.onerror = reject;
    }).then((length) => decode<Note>(new Uint8Array(buffer, 16, length as number)));
    const resizable = new ArrayBuffer(0, { maxByteLength: 64 });
    const stored = encode<string>("é😀");
    resizable.resize(stored.length);
    new Uint8Array(resizable).set(stored);
    self.fromResizable = [decode<string>(resizable), decode<string>(new DataView(resizable))];
  } else {
    self.onmessage = ({ data }: { data: SharedArrayBuffer }) => {
      const cells = cellsIn(data);
      cells.field("level").set(0, 2.5);
      cells.field("lit").set(1, true);
      const bytes = encode<Note>({ text: "é😀", cells: [...cells] });
      new Uint8Array(data).set(bytes, 16);
      self.postMessage(bytes.length);
    };
  }`;

const HEADERS = {
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-embedder-policy": "require-corp",
  "content-security-policy": "script-src 'self'",
};

test("a page and a worker share values in a WebAssembly memory, where eval is forbidden, and read resizable buffers", async () => {
  const folder = createProject({ "main.ts": main });
  await bundle(folder, { platform: "browser", minify: true });
  const server = createServer(({ url }, response) => {
    const isScript = url === "/main.js";
    response.writeHead(200, { ...HEADERS, "content-type": isScript ? "text/javascript" : "text/html" });
    response.end(
      isScript ? readFileSync(join(folder, "out/main.js")) : '<script type="module" src="main.js"></script>',
    );
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close());
  const browser = await launchChromium();
  onTestFinished(() => browser.close());

  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  expect(await page.evaluate(() => globalThis.outcome)).toEqual({
    text: "é😀",
    cells: [
      { kind: "on", level: 2.5, lit: true },
      { kind: "dim", lit: true },
    ],
  });
  expect(await page.evaluate(() => globalThis.fromResizable)).toEqual(["é😀", "é😀"]);
});
