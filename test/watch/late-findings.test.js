import typeglass from "typeglass/vite";
import { createLogger, createServer } from "vite";
import { expect, onTestFinished, test, vi } from "vitest";
import { eventually } from "../support/eventually.js";
import { createProject, writeFiles } from "../support/project.js";

async function serve(files, options) {
  const root = createProject(files);
  const logged = [];
  const log = (message) => logged.push(message);
  const server = await createServer({
    root,
    configFile: false,
    customLogger: { ...createLogger("silent"), warn: log, error: log },
    server: { middlewareMode: true, ws: false },
    optimizeDeps: { noDiscovery: true },
    plugins: [typeglass({ targets: "safari 15", ...options })],
  });
  onTestFinished(() => server.close());
  const { client } = server.environments;
  return {
    root,
    client,
    log: () => logged.join("\n"),
    codeOf: async (url) => (await client.transformRequest(url)).code,
  };
}

test("a module is served first, and its findings follow, also after an edit to another file", async () => {
  const { root, log, codeOf } = await serve({
    "main.ts": `import { old } from "./old"; console.log([1].toSorted(), old());`,
    "old.ts": "export function old() {}",
  });
  expect(await codeOf("/main.ts")).toContain("toSorted");
  expect(log()).toBe("");
  await eventually(log).toMatch(/main\.ts:1:\d+ warning platform-api: Array\.prototype\.toSorted/);
  writeFiles(root, { "old.ts": "/** @deprecated */\nexport function old() {}" });
  await eventually(log).toMatch(/main\.ts:1:\d+ warning deprecated/);
});

test("an error does not hold the module back, and reaches the page's overlay", async () => {
  const { client, log, codeOf } = await serve({ "main.ts": "[1].toSorted();" }, { platformApis: "error" });
  const send = vi.spyOn(client.hot, "send");
  expect(await codeOf("/main.ts")).toContain("toSorted");
  await eventually(log).toContain("error platform-api");
  expect(send).toHaveBeenCalledWith({ type: "error", err: expect.objectContaining({ message: log() }) });
});

test("a fold, a stub and a weak link are in the code that is served", async () => {
  const { codeOf } = await serve(
    {
      "flags.ts": `import { available } from "typeglass"; export const isModern = available("safari 14");`,
      "fold.ts": `import { isModern } from "./flags"; console.log(isModern ? "kept" : "dropped");`,
      "stub.ts": `/** @available *, unavailable */ export function gone() { return "dropped"; }`,
      "weak.ts": `import { glob } from "node:fs"; console.log(typeof glob);`,
    },
    { targets: "safari 15, node 20" },
  );
  for (const url of ["/fold.ts", "/stub.ts"]) expect(await codeOf(url)).not.toContain('"dropped"');
  expect(await codeOf("/weak.ts")).toContain("$weak");
});
