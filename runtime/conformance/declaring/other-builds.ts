// Warns when a second, different build of a source file comes into force beside the first. A section starts with its
// module's name and the hash of its source, so this reads a few characters and decodes nothing.

import { readHeader } from "../../format/section.js";
import { sharedState } from "../../images/registry.js";
import { type ConformanceModule, conformanceState } from "../state.js";

const NAME_AND_SOURCE = /^[^{]*\{~module~:~([^~]+)~(?:,~source~:~(\w+))?/;

/** The modules in force, by their name as it is stored. */
const buildsByName = (): Map<string, Set<ConformanceModule>> => sharedState("moduleBuilds", () => new Map());

function identify({ section: { text } }: ConformanceModule): { name?: string; source?: string } {
  const [, name, source] = NAME_AND_SOURCE.exec(text) ?? [];
  return { name, source };
}

/** Sections that were written before they had `source` can only be compared with one another. */
function areDifferentBuilds(a: ConformanceModule, b: ConformanceModule): boolean {
  const [ours, theirs] = [identify(a).source, identify(b).source];
  if (ours && theirs) return ours !== theirs;
  return ours === theirs && readHeader(a.section.text).id !== readHeader(b.section.text).id;
}

function warn(storedName: string, first: ConformanceModule, second: ConformanceModule): void {
  const { reported } = conformanceState();
  const name = storedName.replace(/\^u(\w{4})/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
  const urls = [first, second].map(({ section }) => `\n  ${section.url ?? "(no URL)"}`).join("");
  // One rebuilt bundle gets one warning, however many of its files were edited.
  const isNews = !reported.has(name) && !(second.section.url && reported.has(urls));
  reported.add(name).add(urls);
  if (!isNews) return;
  console.warn(
    `typeglass: two different builds of ${name} are loaded, and the first keeps answering:${urls}\nTo swap one for the other, load both with loadImage, the second with { replace: first }.`,
  );
}

export function noteBuild(module: ConformanceModule): void {
  const { name } = identify(module);
  // An image that is still loading may yet fail. Its modules are admitted again once it has not.
  if (!name || module.section.load?.status === "loading") return;
  const builds = buildsByName().get(name) ?? new Set();
  // The first is enough, since each of the others was compared with it.
  for (const first of builds) {
    // A hot update in a released copy of the runtime withdraws a module and leaves it here.
    if (first.withdrawn) continue;
    if (areDifferentBuilds(first, module)) warn(name, first, module);
    break;
  }
  buildsByName().set(name, builds.add(module));
}

export function forgetBuild(module: ConformanceModule): void {
  const { name = "" } = identify(module);
  const builds = buildsByName().get(name);
  if (builds?.delete(module) && builds.size === 0) buildsByName().delete(name);
}
