import { cpSync, readFileSync, rmSync } from "node:fs";
import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { dump, openProcess } from "typeglass/inspector";
import { expect, onTestFinished, test } from "vitest";
import { listen, runCliAsync, startChromium, startNode } from "../inspector/support/processes.js";
import { bundle, createProject, writeFiles } from "../support/project.js";
import { CHECKS_ONLY, model, namesIn, SIDECAR } from "./support.js";

const ON = { plugin: { sidecar: true } };
const CHECKED = ["Address", "Coupon", "User"];

async function built(more = "") {
  const folder = createProject({ ...CHECKS_ONLY, "main.ts": CHECKS_ONLY["main.ts"] + more });
  await bundle(folder, ON);
  return folder;
}

async function dumpAt(address, options) {
  const reader = await openProcess(address, { timeout: 120_000, ...options });
  try {
    return await dump(reader);
  } finally {
    await reader.close();
  }
}

test("a Node process shows its sidecar, never pauses, and refuses the one that a rebuild wrote", async () => {
  const folder = await built(
    `import { typeOf } from "typeglass"; interface Shown { a: 1 } console.log(typeOf<Shown>());`,
  );
  const source = `await import("./out/main.js"); setInterval(() => { debugger; }, 1)`;
  const { address, ask } = await startNode(folder, source);
  const report = await dumpAt(address);
  expect([namesIn(report), report.problems]).toEqual([["Address", "Coupon", "Shown", "User"], []]);
  expect((await runCliAsync(folder, ["inspect", address])).stdout).toMatch(/main\.js .*with a sidecar/);
  expect(await ask("1 + 1")).toBe(2);

  cpSync(join(folder, "out"), join(folder, "kept/server"), { recursive: true });
  writeFiles(folder, { "model.ts": model("email: string") });
  await bundle(folder, ON);
  const refused = await runCliAsync(folder, ["inspect", address]);
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining("from another build")]);
  expect(namesIn(await dumpAt(address, { sidecars: join(folder, "kept") }))).toContain("User");

  rmSync(join(folder, SIDECAR));
  const without = await dumpAt(address);
  expect([namesIn(without), without.problems]).toEqual([["Shown"], []]);
});

test("only the images that are in force are shown, each with its own sidecar", async () => {
  const plugin = (name) => `import { is, typeOf } from "typeglass";
    interface ${name} { a: 1 } interface Shown { b: 1 }
    console.log(is<${name}>(globalThis), typeOf<Shown>());`;
  const folder = createProject({ "gone.ts": plugin("Gone"), "here.ts": plugin("Here") });
  await bundle(folder, { ...ON, entryPoints: ["gone.ts", "here.ts"] });
  const [gone, here] = ["gone", "here"].map((name) => pathToFileURL(join(folder, `out/${name}.js`)).href);
  const { address } = await startNode(
    folder,
    `import { loadImage } from "typeglass";
    const gone = await loadImage("${gone}"); await loadImage("${here}"); gone.unload()`,
  );
  const report = await dumpAt(address);
  expect([report.images.map(({ file }) => file), namesIn(report)]).toEqual([[here], ["Here", "Shown"]]);
});

test("a page that only checks is described by the sidecar on its own server", async () => {
  const folder = await built();
  writeFiles(folder, { "out/index.html": '<script type="module" src="main.js?v=1"></script>' });
  const types = { ".js": "text/javascript", ".json": "application/json", ".html": "text/html" };
  let isServed = true;
  const server = await listen(({ url }, response) => {
    const asked = url.split("?")[0];
    const path = types[extname(asked)] && (isServed || !asked.endsWith(".json")) ? asked : "index.html";
    response.setHeader("Content-Type", types[extname(path)]).end(readFileSync(join(folder, "out", path)));
  });
  const { browser, address } = await startChromium();
  onTestFinished(() => browser.close());
  await (await browser.newPage()).goto(`http://${server.address}/index.html`);
  const report = await dumpAt(address);
  expect([namesIn(report), report.problems]).toEqual([CHECKED, []]);
  expect((await runCliAsync(folder, ["inspect", address])).status).toBe(0);

  isServed = false;
  await expect(dumpAt(address)).rejects.toMatchObject({ code: "no-runtime" });
  expect(namesIn(await dumpAt(address, { sidecars: join(folder, "out") }))).toEqual(CHECKED);
  await expect(dumpAt(address, { sidecars: join(folder, "nowhere") })).rejects.toThrow("no file or folder");
});
