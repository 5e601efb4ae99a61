// Compiles one file with typia's transformer, as ts-patch would.

import { createRequire } from "node:module";
import ts from "typescript";

const { default: transform } = createRequire(import.meta.url)("typia/lib/transform");

const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  types: [],
};

/** typia 9 refuses GitHub's declarations while they have these tags. typeglass ignores them there too. */
export const withoutItemTags = (text) => text.replace(/^.*@(min|max)Items.*\n/gm, "");

/** An esbuild plugin that runs typia on the entry point. */
export const typiaPlugin = (entry) => ({
  name: "typia",
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      if (path !== entry) return undefined;
      const host = ts.createCompilerHost(OPTIONS);
      const { readFile } = host;
      host.readFile = (file) =>
        (file.includes("webhooks-types") ? withoutItemTags : (text) => text)(readFile(file));
      const program = ts.createProgram([entry], OPTIONS, host);
      const errors = [];
      const addDiagnostic = ({ messageText }) => errors.push({ text: String(messageText) });
      let contents;
      program.emit(program.getSourceFile(entry), (_, text) => (contents = text), undefined, false, {
        before: [transform(program, {}, { addDiagnostic })],
      });
      return { contents, errors };
    });
  },
});
