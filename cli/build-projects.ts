// `typeglass build`: a project after those that it references, as with `tsc --build`.

import { statSync } from "node:fs";
import { join } from "node:path";
import { Inputs } from "../compiler/project/inputs.js";
import { configurationsAbove } from "../compiler/project/references.js";
import { errorsAmong } from "../plugin/adapters/report.js";
import { type Findings, ProjectBuild } from "../plugin/build/project-build.js";
import { nextChange } from "../plugin/generate/next-change.js";
import { realPathFor } from "../plugin/generate/outputs.js";
import { CommandError, EXIT_FINDINGS } from "./command.js";
import { onDisk, shown } from "./files.js";
import { hasColor, printDiagnostics, printFailure, showProgress } from "./terminal.js";

export interface BuildFlags {
  readonly project?: string;
  readonly watch?: boolean;
}

interface Project {
  readonly build: ProjectBuild;
  /** Undefined once something that it read has changed. */
  findings?: Findings;
}

const entryAt = (path: string) => onDisk(`read ${path}`, () => statSync(path, { throwIfNoEntry: false }));

function tsconfigFor(given: string | undefined): string {
  if (given !== undefined) {
    const path = entryAt(given)?.isDirectory() ? join(given, "tsconfig.json") : given;
    if (!entryAt(path)) throw new CommandError(`there is no file ${path}`);
    return realPathFor(path);
  }
  const [nearest] = configurationsAbove(`${realPathFor(".")}/index.ts`, new Inputs());
  if (!nearest) throw new CommandError("there is no tsconfig.json here or above. Name one with --project.");
  return nearest;
}

class Solution {
  readonly #tsconfig: string;
  readonly #projects = new Map<string, Project>();

  constructor(tsconfig: string) {
    this.#tsconfig = tsconfig;
  }

  /** Builds what is out of date, prints all that is wrong, and returns the number of errors. */
  build(): number {
    let errorCount = 0;
    for (const [tsconfig, project] of this.#inOrder(this.#tsconfig, [], new Map())) {
      const { noEmit, outFile } = project.build.emitter.settings();
      if (outFile)
        throw new CommandError(`${shown(tsconfig)} sets outFile, which cannot hold modules. Use outDir.`);
      // The projects before it may just have written declarations that it reads.
      this.#refresh(project);
      showProgress(`Building ${shown(tsconfig)}`);
      project.findings ??= onDisk("write the output", () => project.build.run(hasColor(process.stdout)));
      showProgress("");
      const { typeErrors, diagnostics } = project.findings;
      process.stdout.write(typeErrors.text);
      printDiagnostics(diagnostics, process.stdout);
      if (noEmit && tsconfig === this.#tsconfig)
        console.error(`${shown(tsconfig)} sets noEmit, so nothing was written`);
      errorCount += typeErrors.count + errorsAmong(diagnostics).length;
    }
    return errorCount;
  }

  nextChange(): Promise<void> {
    const projects = [...this.#projects.values()];
    const read = new Inputs();
    for (const { build } of projects)
      for (const { inputs } of [build.emitter, build.session]) read.adopt(inputs);
    return nextChange(read, () => projects.map((project) => this.#refresh(project)).includes(true));
  }

  #refresh(project: Project): boolean {
    const hasChanged = project.build.refresh();
    if (hasChanged) project.findings = undefined;
    return hasChanged;
  }

  #inOrder(tsconfig: string, above: readonly string[], ordered: Map<string, Project>): Map<string, Project> {
    if (above.includes(tsconfig)) {
      const circle = [...above.slice(above.indexOf(tsconfig)), tsconfig].map(shown).join(" → ");
      throw new CommandError(`the references form a circle: ${circle}. Remove one of them.`, EXIT_FINDINGS);
    }
    if (ordered.has(tsconfig)) return ordered;
    const project = this.#projects.get(tsconfig) ?? { build: new ProjectBuild(tsconfig) };
    this.#projects.set(tsconfig, project);
    // The compiler reports one that is missing, where it is named.
    for (const each of project.build.emitter.references().filter(entryAt))
      this.#inOrder(realPathFor(each), [...above, tsconfig], ordered);
    return ordered.set(tsconfig, project);
  }
}

/** Returns the exit code. With `watch` it never does. */
export async function buildProjects({ project, watch }: BuildFlags): Promise<number> {
  const solution = new Solution(tsconfigFor(project));
  if (!watch) return solution.build() > 0 ? EXIT_FINDINGS : 0;
  for (;;) {
    try {
      const count = solution.build();
      // In tsc's words, which editors and scripts wait for.
      console.log(`Found ${count} ${count === 1 ? "error" : "errors"}. Watching for file changes.`);
    } catch (error) {
      printFailure(error);
    }
    await solution.nextChange();
  }
}
