import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundle, createProject, repositoryRoot, writeFiles } from "../../support/project.js";

const fixtures = join(repositoryRoot, "fixtures/protocols");

export const frozenUrl = (name) => pathToFileURL(join(fixtures, "frozen", name)).href;

const IMPORTS = `import { type Command, type Invoice, Money, type Show } from "host-api";
  import { box, conform, conformers, conforms, is, onImageLoad, typeOf, witness, witnessFor } from "typeglass";`;

/** A project in which hosts and plugins are built one by one, against the package that the frozen plugins know. */
export function pluginProject() {
  const folder = createProject(
    {
      "node_modules/host-api/package.json": {
        name: "host-api",
        version: "1.2.0",
        type: "module",
        exports: "./index.ts",
      },
      "node_modules/host-api/index.ts": readFileSync(join(fixtures, "plugin/api/index.ts")),
    },
    { compilerOptions: { module: "preserve" } },
  );
  const urlOf = (file) => pathToFileURL(join(folder, file)).href;
  return {
    folder,
    urlOf,
    /** Builds `name`.ts, with a runtime of its own, and gives the URL of the result. */
    async build(name, source, { outfile = `${name}.js`, ...options } = {}) {
      writeFiles(folder, { [`${name}.ts`]: `${IMPORTS}\n${source}` });
      await bundle(folder, { entryPoints: [`${name}.ts`], outdir: undefined, outfile, ...options });
      return urlOf(outfile);
    },
    copy: (from, to) => cpSync(new URL(from), join(folder, to)),
  };
}
