import { join } from "node:path";
import { eventually } from "../support/eventually.js";
import { createProject, LEAN_OPTIONS, writeFiles } from "../support/project.js";
import { EDITS } from "./edits.js";

/**
 * One project with a folder for each kind of edit, so that a tool is started once. Each has its own tsconfig, and
 * main.ts gathers their verdicts.
 */
export function createEditProject() {
  const outer = createProject({});
  const root = join(outer, "app");
  const cases = Object.entries(EDITS).map(([name, each], i) => {
    const folder = join(root, `case${i}`);
    writeFiles(folder, { "tsconfig.json": { compilerOptions: LEAN_OPTIONS }, ...each.files });
    each.prepare?.(folder);
    return { name, edit: () => each.edit(folder) };
  });
  writeFiles(root, {
    "package.json": { name: "app", type: "module" },
    "main.ts": `${cases.map((_, i) => `import { verdict as verdict${i} } from "./case${i}/caller.js";`).join("\n")}
      export const verdicts = (globalThis.verdicts = [${cases.map((_, i) => `verdict${i}`)}]);`,
  });
  return { root, cases };
}

/** Makes each edit in turn, and waits for that verdict, and no other, to turn. */
export async function followEdits(cases, readVerdicts) {
  const named = (verdicts) => Object.fromEntries(cases.map(({ name }, i) => [name, verdicts?.[i]]));
  for (let done = 0; done <= cases.length; done++) {
    cases[done - 1]?.edit();
    await eventually(async () => named(await readVerdicts())).toEqual(named(cases.map((_, i) => i < done)));
  }
}
