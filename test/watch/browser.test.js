import { join } from "node:path";
import { svelte } from "@sveltejs/vite-plugin-svelte";
import vue from "@vitejs/plugin-vue";
import typeglass from "typeglass/vite";
import { build, createServer, preview } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/browser.js";
import { createProject, writeFiles } from "../support/project.js";
import { eventually } from "../support/eventually.js";

const CHECK = `is<Settings>({ retries: "3" })`;
const IMPORTS = `import { is } from "typeglass"; import type { Settings } from "./barrel.js";`;

const FILES = {
  "index.html": `<p id="plain"></p><p id="vue"></p><p id="svelte"></p><p id="worker"></p><script type="module" src="/main.ts"></script>`,
  "types.ts": "export interface Settings { retries: number }",
  "barrel.ts": `export type * from "./types.js";`,
  "main.ts": `import "./plain.js";
    import { mount } from "svelte"; import { createApp } from "vue";
    import Card from "./Card.svelte"; import Form from "./Form.vue";
    createApp(Form).mount("#vue");
    mount(Card, { target: document.querySelector("#svelte") });`,
  "plain.ts": `${IMPORTS}
    document.querySelector("#plain").textContent = String(${CHECK});
    import.meta.hot?.accept();`,
  "Form.vue": `<template>{{ verdict && valid }}</template>
<script lang="ts">export interface Own { name: "é" }</script>
<script setup lang="ts">
${IMPORTS}
const verdict = ${CHECK};
const valid = is<Own>({ name: "é" });
</script>`,
  "Card.svelte": `<script lang="ts">
  ${IMPORTS} import { validate } from "typeglass"; import type { Own } from "./Form.vue";
  const verdict = ${CHECK} && !validate<Own>({ name: "é" }).issues;
</script>
{verdict}`,
};

const WORKER = {
  "worker.ts": `${IMPORTS} postMessage(${CHECK});`,
  "main.ts": `${FILES["main.ts"]}
    new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }).onmessage = ({ data }) => (document.querySelector("#worker").textContent = data);`,
};

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

const configOf = (root) => ({
  root,
  configFile: false,
  logLevel: "silent",
  // Last, to show that the order does not matter.
  plugins: [vue(), svelte({ configFile: false }), typeglass()],
  server: { host: "127.0.0.1", port: 0 },
  preview: { host: "127.0.0.1", port: 0 },
});

async function open(server) {
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    await server.close();
  });
  await page.goto(server.resolvedUrls.local[0], { timeout: 0 });
  return page;
}

const verdictsOn = (page) => async () =>
  (
    await page
      .locator("p")
      .allTextContents()
      .catch(() => [])
  )
    .join(" ")
    .trim();

test("under the dev server, editing only a type changes the page's verdicts", async () => {
  const root = createProject(FILES, { packages: ["vue", "svelte"] });
  const page = await open(await (await createServer(configOf(root))).listen());
  await eventually(verdictsOn(page)).toBe("false false false");
  await page.evaluate(() => (globalThis.isSamePage = true));

  writeFiles(root, { "types.ts": "export interface Settings { retries: string }" });
  await eventually(verdictsOn(page)).toBe("true true true");
  expect(await page.evaluate(() => globalThis.isSamePage)).toBe(true);

  const overlay = page.locator("vite-error-overlay");
  writeFiles(root, { "types.ts": "export interface Settings { retries: ; }" });
  await eventually(() => overlay.locator(".message-body").allTextContents()).toEqual([
    expect.stringContaining("syntax error"),
  ]);

  writeFiles(root, { "types.ts": "export interface Settings { retries: boolean }" });
  await eventually(verdictsOn(page)).toBe("false false false");
  await eventually(() => overlay.count()).toBe(0);
});

test("a build covers Vue and Svelte scripts and workers", async () => {
  const types = "export interface Settings { retries: string }";
  const root = createProject({ ...FILES, ...WORKER, "types.ts": types }, { packages: ["vue", "svelte"] });
  await build(configOf(root));
  await eventually(verdictsOn(await open(await preview(configOf(root))))).toBe("true true true true");
});

test("an error in a component names the component's own line and column", async () => {
  const root = createProject({
    "Form.vue": `<template>é</template>\n<script setup lang="ts">\nimport { is } from "typeglass";\nis<Gone>(1);\n</script>`,
  });
  const lib = { entry: join(root, "Form.vue"), formats: ["es"] };
  const failure = build({ ...configOf(root), build: { lib, rollupOptions: { external: ["vue"] } } });
  await expect(failure).rejects.toThrow("Form.vue:4:4 error unresolved-type");
});
