import { createHash } from "node:crypto";
import { resolve } from "node:path";
import type { BuildResult, OutputFile, PluginBuild } from "esbuild";
import { unlessProblem } from "../../compiler/diagnostics/diagnostic.js";
import { Inputs } from "../../compiler/project/inputs.js";
import { nearestManifest } from "../../compiler/settings/manifest.js";
import type { Options } from "../../compiler/settings/settings.js";
import type { Session } from "../session.js";
import { SOURCE_FILE } from "../source-kinds.js";
import { attachSidecar, writeSidecar } from "./write.js";

/** Known before the first build, and without the cost of resolving every setting. */
function mayWantSidecar(root: string, options: Options): boolean {
  const stored = unlessProblem(() => nearestManifest(root, new Inputs()))?.fields.typeglass as Options;
  return [stored, options].some((each) => each?.sidecar || each?.docComments === "sidecar");
}

const outputFile = (path: string, text: string): OutputFile => ({
  path,
  text,
  contents: new TextEncoder().encode(text),
  hash: createHash("sha1").update(text).digest("base64").slice(0, 11),
});

function addSidecars(session: Session, folder: string, { metafile, outputFiles }: BuildResult): void {
  for (const [name, { inputs }] of Object.entries(metafile?.outputs ?? {})) {
    const path = resolve(folder, name);
    const sources = Object.keys(inputs).map((input) => resolve(folder, input));
    if (!sources.some((source) => SOURCE_FILE.test(source.split("?")[0]))) continue;
    if (!outputFiles) {
      writeSidecar(session, path, sources);
      continue;
    }
    const script = outputFiles.find((file) => file.path === path);
    const attached = script && attachSidecar(session, { name: path, code: script.text }, sources);
    if (!attached) continue;
    script.contents = new TextEncoder().encode(attached.code);
    outputFiles.push(outputFile(attached.name, attached.text));
  }
}

/** Only the metafile says which sources went into which script, and it must be asked for before the first build. */
export function setUpSidecars(build: PluginBuild, session: Session, options: Options): void {
  if (mayWantSidecar(session.root, options)) build.initialOptions.metafile = true;
  const folder = build.initialOptions.absWorkingDir ?? process.cwd();
  build.onEnd((result) => {
    if (!session.settings()?.sidecar) return undefined;
    if (build.initialOptions.metafile) return addSidecars(session, folder, result);
    return {
      warnings: [{ text: "Sidecars were turned on after esbuild started. Restart it to have them written." }],
    };
  });
}
