// The engine runs a file that an image imports only once, and anything may share it. So its conformances cannot go
// with the image. Where they seem to be the image's own, split off by its bundler, the user is told.

import { readHeader } from "../../format/section.js";
import type { Section } from "../registry.js";
import { type Load, loadState } from "./loads.js";

/** The files with conformances that have run since the last microtask. An image's imports run just before it. */
let justRun: (string | undefined)[] = [];
const runWith = /* @__PURE__ */ new WeakMap<Load, Set<string | undefined>>();

const isBeside = ({ url }: Load, other: string | undefined): boolean =>
  other === undefined || (other.startsWith(url.replace(/[^/]*$/, "")) && !other.includes("/node_modules/"));

export function noteOtherFile({ url, text }: Section, owner: Load | undefined): void {
  if (owner) {
    if (owner.status === "loading" && !runWith.has(owner)) runWith.set(owner, new Set(justRun));
    return;
  }
  if (readHeader(text).kind !== "conformances") return;
  if (justRun.push(url) === 1) queueMicrotask(() => (justRun = []));
  for (const load of loadState().loads.values()) {
    if (load.status === "loading" && isBeside(load, url)) load.otherFiles.add(url);
  }
}

export function reportOtherFiles(load: Load): void {
  // A file that only re-exports registers nothing, so any file that ran while it loaded may be its own.
  const imported = runWith.get(load);
  const urls = [...load.otherFiles].filter((url) => imported?.has(url) ?? true);
  if (urls.length === 0) return;
  console.warn(
    `typeglass: ${load.url} seems to have conformances in other files, which unload and replace will leave in force:${urls.map((url) => `\n  ${url ?? "(no URL)"}`).join("")}\nBuild it as one ES module, without code splitting. If those files are shared, import them before it.`,
  );
}
