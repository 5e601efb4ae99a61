// One measurement of the React app, in a process of its own. It prints JSON.
//
//   node edit-loop.js <folder> <typeglass | plain> <build | watch | serve>

import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [folder, tool, task] = process.argv.slice(2);

/** Long enough for the work that a tool puts off, so that it is in the memory figure and not in the next edit's time. */
const PAUSE = 400;

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** From the project's own copy of typeglass. */
async function pluginsFor(bundler) {
  if (tool === "plain") return [];
  const path = createRequire(join(folder, "main.ts")).resolve(`typeglass/${bundler}`);
  return [(await import(pathToFileURL(path).href)).default()];
}

let editCount = 0;

/** Returns the text that the edit puts into the output. */
function edit(path, change) {
  const mark = `mark${process.pid}x${editCount++}x`;
  writeFileSync(join(folder, path), change(readFileSync(join(folder, path), "utf8"), mark));
  return mark;
}

async function createBuilder() {
  const { context } = await import("esbuild");
  return context({
    absWorkingDir: folder,
    entryPoints: ["main.ts"],
    outdir: "out",
    bundle: true,
    format: "esm",
    // Bundling React would add the same time to both sides, and so make every ratio look better.
    external: ["react"],
    logLevel: "error",
    plugins: await pluginsFor("esbuild"),
  });
}

async function build() {
  const builder = await createBuilder();
  await builder.rebuild();
  await builder.dispose();
  return { time: performance.now() };
}

async function watch() {
  const { EDITS, modelPath } = await import("./react-app.js");
  const builder = await createBuilder();
  await builder.rebuild();
  const rebuilds = async (path, change, isInOutput) => {
    const original = readFileSync(join(folder, path), "utf8");
    const times = [];
    for (let round = 0; round < 5; round++) {
      await pause(4 * PAUSE);
      const mark = edit(path, change);
      const start = performance.now();
      await builder.rebuild();
      times.push(performance.now() - start);
      if (isInOutput && !readFileSync(join(folder, "out/main.js"), "utf8").includes(mark))
        throw new Error("The rebuild is stale.");
    }
    writeFileSync(join(folder, path), original);
    await builder.rebuild();
    return times;
  };
  const statement = await rebuilds("src/shared.ts", EDITS.statement, true);
  const model = await rebuilds(modelPath(5), EDITS.model, tool !== "plain");
  await builder.dispose();
  return { statement, model };
}

async function serve() {
  const { componentPath, EDITS, loaderPath, modelPath } = await import("./react-app.js");
  const { createServer } = await import("vite");
  let onUpdate;
  const server = await createServer({
    root: folder,
    configFile: false,
    logLevel: "error",
    server: { middlewareMode: true, ws: false, preTransformRequests: false },
    optimizeDeps: { noDiscovery: true, include: ["react", "react/jsx-dev-runtime"] },
    plugins: [...(await pluginsFor("vite")), { name: "listener", hotUpdate: () => onUpdate?.() }],
  });
  const { client } = server.environments;
  const urls = new Set(["/main.ts"]);
  for (const url of urls) {
    await client.transformRequest(url);
    const { importedModules } = await client.moduleGraph.getModuleByUrl(url);
    for (const each of importedModules) if (each.url.startsWith("/src/")) urls.add(each.url);
  }
  await pause(10 * PAUSE);

  /** From saving one file to serving another, with the generated module that it imports. */
  const saveAndServe = async (saved, change, served) => {
    const updated = new Promise((resolve) => (onUpdate = resolve));
    const start = performance.now();
    const mark = edit(saved, change);
    await updated;
    let { code } = await client.transformRequest(`/${served}`);
    const generated = /__x00__(typeglass-module:[^"?]*)/.exec(code)?.[1];
    if (generated) code += (await client.transformRequest(`\0${generated}`)).code;
    const time = performance.now() - start;
    if (!code.includes(mark) && (saved === served || generated)) throw new Error(`${served} is stale.`);
    await pause(PAUSE);
    return time;
  };
  const [component, loader, model, megabytes] = [[], [], [], []];
  for (let round = 1; round <= 200; round++) {
    const [view, feature] = [componentPath((round * 7) % 240), round % 29];
    if (round % 5 === 0) model.push(await saveAndServe(modelPath(feature), EDITS.model, loaderPath(feature)));
    else if (round % 5 === 2)
      loader.push(await saveAndServe(loaderPath(feature), EDITS.loader, loaderPath(feature)));
    else component.push(await saveAndServe(view, EDITS.component, view));
    if (round % 100 === 0) megabytes.push(process.resourceUsage().maxRSS / 1000);
  }
  await server.close();
  return { component, loader, model, megabytes };
}

console.log(JSON.stringify(await { build, watch, serve }[task]()));
