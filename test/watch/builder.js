// An esbuild build whose output and messages can be compared between folders.

import { context } from "esbuild";
import typeglass from "typeglass/esbuild";

export const builderFor = (folder, options) =>
  context({
    absWorkingDir: folder,
    entryPoints: ["main.ts"],
    outdir: "out",
    bundle: true,
    splitting: true,
    format: "esm",
    external: ["typeglass"],
    sourcemap: true,
    write: false,
    logLevel: "silent",
    plugins: [typeglass(options)],
  });

const placeOf = (location) => `${location?.file}:${location?.line} ${location?.lineText}`;

/** esbuild adds a note about whichever import of a file it met first. */
const ownNotes = (notes) => notes.filter(({ text }) => !text.includes("was triggered by this import"));

const described = (messages) =>
  messages
    .map(({ text, location, notes }) =>
      [text, ...[{ location }, ...ownNotes(notes)].map((each) => placeOf(each.location))].join("\n"),
    )
    .sort();

/** esbuild stops at the first files that fail, in no fixed order, so a failure is compared only by its errors. */
export const outputOf = (builder) =>
  builder.rebuild().then(
    ({ outputFiles, warnings }) => ({
      files: outputFiles.map(({ text }) => text),
      warnings: described(warnings),
    }),
    (failure) => ({ errors: described(failure.errors ?? [{ text: failure.stack, notes: [] }]) }),
  );

export async function buildOnce(folder, options) {
  const builder = await builderFor(folder, options);
  return outputOf(builder).finally(() => builder.dispose());
}
