// Projects in temporary folders, for the suites that time builds.

import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Gives `action` a folder that lasts until it returns. */
export function inTemporaryFolder(action) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "typeglass-bench-")));
  try {
    return action(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** `links` maps the names of packages to their folders, from bench/. */
export function createProject(parent, files, links) {
  const folder = mkdtempSync(join(parent, "project-"));
  const all = { "package.json": '{ "name": "app", "type": "module" }', ...files };
  for (const [path, text] of Object.entries(all)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  for (const [name, target] of Object.entries({ typeglass: "..", ...links })) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(fileURLToPath(new URL(target, new URL("..", import.meta.url))), link, "junction");
  }
  return folder;
}

/** Removes the cached results and the generated modules. */
export function makeCold(folder) {
  for (const name of [".cache", ".typeglass", ".vite"])
    rmSync(join(folder, "node_modules", name), { recursive: true, force: true });
}
