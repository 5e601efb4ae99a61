// One tsconfig's share of `typeglass build`, over any number of runs. Each output holds the code that it needs, so
// that the folder can be shipped as tsc's would be.

import { readFileSync, rmSync } from "node:fs";
import { posix } from "node:path";
import type { Diagnostic } from "../../compiler/diagnostics/diagnostic.js";
import { type OutputFile, ProjectEmitter, type TypeErrors } from "../../compiler/emit/project-emitter.js";
import type { Rewritten } from "../../compiler/emit/source-maps.js";
import { attempt, Inputs } from "../../compiler/project/inputs.js";
import { packageOf } from "../../compiler/project/packages.js";
import { IMAGE_URL } from "../../emitters/definition.js";
import { errorsAmong } from "../adapters/report.js";
import { replaceFiles } from "../disk/replace-files.js";
import type { FileResult } from "../file-result.js";
import { IMPORT_META_URL } from "../host.js";
import { Session } from "../session.js";
import { attachSidecar, sidecarNameOf } from "../sidecar/write.js";
import { SOURCE_FILE } from "../source-kinds.js";

export interface Findings {
  readonly typeErrors: TypeErrors;
  readonly diagnostics: readonly Diagnostic[];
}

export class ProjectBuild {
  readonly emitter: ProjectEmitter;
  readonly session: Session;
  /** What tsc would write for each source. */
  readonly #plain = new Map<string, readonly OutputFile[]>();
  /** The result that each source's outputs on disk were made from. One that has no entry must be written. */
  readonly #written = new Map<string, FileResult | undefined>();

  constructor(tsconfig: string) {
    const root = packageOf(tsconfig, new Inputs())?.folder ?? posix.dirname(tsconfig);
    this.emitter = new ProjectEmitter(tsconfig);
    this.session = new Session({ tsconfig }, { root, linking: "inline" });
  }

  /** Says whether anything that was read has changed. */
  refresh(): boolean {
    return [this.emitter.refresh(), this.session.refresh()].includes(true);
  }

  /** Like tsc it writes in spite of type errors, but never the script of a file whose calls could not be filled in. */
  run(isTerminal: boolean): Findings {
    const { session, emitter } = this;
    const { errors: typeErrors, sources, outputs } = emitter.check(isTerminal);
    for (const [path, files] of outputs) this.#takePlain(path, files);

    session.begin();
    const results = new Map(
      sources.map(({ path }) => [path, SOURCE_FILE.test(path) ? session.transform(path) : undefined]),
    );
    const found = [...results.values()].flatMap((result) => result?.diagnostics ?? []);
    const diagnostics = session.unreported([...found, ...session.judge()]);
    session.save();
    if (emitter.settings().noEmitOnError && typeErrors.count + errorsAmong(diagnostics).length > 0)
      return { typeErrors, diagnostics };

    const due = sources.filter(
      ({ path }) => !this.#written.has(path) || this.#written.get(path) !== results.get(path),
    );
    const hasFailed = (path: string): boolean => errorsAmong(results.get(path)?.diagnostics ?? []).length > 0;
    const rewritten = new Map<string, Rewritten>();
    for (const { path, isModule } of due) {
      const output = results.get(path)?.output;
      if (!output || hasFailed(path) || !this.#plain.get(path)?.some(({ kind }) => kind === "script"))
        continue;
      rewritten.set(
        path,
        isModule ? { ...output, code: output.code.replaceAll(IMAGE_URL, IMPORT_META_URL) } : output,
      );
    }
    const scripts = emitter.emitRewritten(rewritten);
    const files = due.flatMap(({ path }) => {
      const isReplaced = scripts.has(path) || hasFailed(path);
      const kept = (this.#plain.get(path) ?? []).filter(({ kind }) => kind === "other" || !isReplaced);
      return [...kept, ...(scripts.get(path) ?? [])].flatMap((file) => this.#withSidecar(file, path));
    });
    // What is already right is not written again, so that no watcher wakes.
    replaceFiles(
      files.filter(([path, text]) => attempt(() => readFileSync(path, "utf8")) !== text),
      { isDisposable: true },
    );
    for (const { path } of due) this.#written.set(path, results.get(path));
    return { typeErrors, diagnostics };
  }

  /** After an edit the compiler gives only those of a source's outputs that may differ. */
  #takePlain(source: string, files: readonly OutputFile[]): void {
    const isRenewed = (old: OutputFile): boolean =>
      files.some(({ path, kind }) => path === old.path || (kind === "script" && old.kind !== "other"));
    const isStillOwed = (old: OutputFile): boolean =>
      !isRenewed(old) && (old.kind !== "other" || !this.#written.has(source));
    this.#plain.set(source, [...(this.#plain.get(source) ?? []).filter(isStillOwed), ...files]);
    this.#written.delete(source);
  }

  #withSidecar({ kind, path, text }: OutputFile, source: string): [path: string, text: string][] {
    if (kind !== "script" || !this.session.settings()?.sidecar) return [[path, text]];
    const attached = attachSidecar(this.session, { name: path, code: text }, [source]);
    if (attached)
      return [
        [path, attached.code],
        [attached.name, attached.text],
      ];
    rmSync(sidecarNameOf(path), { force: true });
    return [[path, text]];
  }
}
