import { describe, expect, test } from "vitest";
import {
  AFTER,
  BEFORE,
  createApp,
  EDIT,
  eventually,
  FAULT,
  FAULT_REPORT,
  here,
  installed,
  NODE,
  outputOf,
  run,
  start,
  withoutExtensions,
  writeFiles,
} from "./support/apps.js";
import { freePort, openPage, textOf } from "./support/pages.js";

const NEXT = [NODE, installed("next/dist/bin/next")];
const VARIABLES = { NODE_OPTIONS: `--require ${JSON.stringify(here("support/no-update-check.cjs"))}` };

const FILES = {
  "next.config.ts": `import type { NextConfig } from "next"; import withTypeglass from "typeglass/next";
    const config: NextConfig = {
      turbopack: { root: ${JSON.stringify(here(""))} }, outputFileTracingRoot: ${JSON.stringify(here(""))},
      agentRules: false, experimental: { agentUpgrade: false },
    };
    export default withTypeglass(config) satisfies NextConfig;`,
  "tsconfig.json": {
    compilerOptions: {
      strict: true,
      target: "es2022",
      lib: ["dom", "esnext"],
      types: ["node"],
      module: "esnext",
      moduleResolution: "bundler",
      jsx: "react-jsx",
      skipLibCheck: true,
      noEmit: true,
      paths: { "@/*": ["./src/*"] },
    },
    include: ["**/*.ts", "**/*.tsx"],
    exclude: ["node_modules"],
  },
  "app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) { return <html><body>{children}</body></html>; }`,
  "app/page.tsx": `import { report } from "@/report"; import { Client } from "./client";
    export const dynamic = "force-dynamic";
    export default function Page() { return <><p id="server">{report()}</p><Client /></>; }`,
  "app/client.tsx": `"use client";
    import { useEffect, useState } from "react"; import { is } from "typeglass"; import { report } from "@/report"; import { act } from "./actions";
    export function Client() {
      const [action, setAction] = useState<string>();
      useEffect(() => void act(1).then(setAction), []);
      return <><p id="rendered">{report()}</p>{is<string>(action) && <p id="browser">{report()} {action}</p>}</>;
    }`,
  "app/actions.ts": `"use server";
    import { is } from "typeglass";
    export async function act(input: unknown) { return "action=" + is<string>(input); }`,
  "app/api/route.ts": `import { report } from "@/report"; export const GET = (_: Request) => new Response(report());`,
  "pages/old.tsx": `import { report } from "@/report"; export const getServerSideProps = () => ({ props: { text: report() } });
    export default function Old({ text }: { text: string }) { return <p>{text}</p>; }`,
};

async function serve(app, ...parameters) {
  const port = await freePort();
  const server = start(app, [...NEXT, ...parameters, "--hostname", "127.0.0.1", "--port", port], VARIABLES);
  await eventually(server.output).toContain("Ready in");
  return { ...server, port, get: async (path) => (await fetch(`http://127.0.0.1:${port}${path}`)).text() };
}

const shownOn = (page) => Promise.all(["#server", "#rendered", "#browser"].map((id) => textOf(page, id)));
const everywhere = (answer) => [answer, answer, `${answer} action=false`];

describe.each(["--turbopack", "--webpack"])("%s", (bundler) => {
  test("next build serves components, actions, routes and pages, and its cache notices a type", async () => {
    const app = withoutExtensions(createApp(FILES));
    await outputOf(app, [...NEXT, "build", bundler], VARIABLES);
    const { port, get, stop } = await serve(app, "start");
    const page = await openPage(port);
    await eventually(() => shownOn(page)).toEqual(everywhere(BEFORE));
    for (const path of ["/", "/api", "/old", "/api"]) expect(await get(path)).toContain(BEFORE);
    await stop();
    writeFiles(app, FAULT);
    expect(await run(app, [...NEXT, "build", bundler], VARIABLES)).toEqual({
      status: 1,
      output: expect.stringMatching(FAULT_REPORT),
    });
  });

  test("next dev follows a type behind a barrel, on the server and in the browser, through an error", async () => {
    const app = withoutExtensions(createApp(FILES));
    const { port, get, output } = await serve(app, "dev", bundler);
    const page = await openPage(port);
    await eventually(() => shownOn(page)).toEqual(everywhere(BEFORE));
    writeFiles(app, EDIT);
    await eventually(() => shownOn(page)).toEqual(everywhere(AFTER));
    writeFiles(app, FAULT);
    await eventually(async () => (await get("/"), output())).toMatch(FAULT_REPORT);
    writeFiles(app, { "src/globals.d.ts": 'type Gone = "open" | "paid";' });
    await eventually(() => get("/api")).toBe(BEFORE);
  });
});
