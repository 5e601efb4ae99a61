// Reports, at a call, the tags that its type does not apply. A build and `typeglass check` both use it.

import type { TypeNode } from "../../runtime/format/records.js";
import { misspelledTag } from "../diagnostics/catalogue/schemas.js";
import { type Diagnostic, ProblemError } from "../diagnostics/diagnostic.js";
import { locationOf } from "../diagnostics/location.js";
import { isInDependency } from "../project/packages.js";
import type { CallFinder, Reach } from "../reading/facts.js";
import type { TypeReader } from "../types/reader.js";
import type { ts } from "../typescript.js";
import type { CallNode } from "./call.js";
import { analyseCall, callsEndingAt } from "./type-calls.js";

/** For one file. */
export class TagReports {
  readonly diagnostics: Diagnostic[] = [];
  readonly #reader: TypeReader;
  readonly #reported = new Set<string>();

  constructor(reader: TypeReader) {
    this.#reader = reader;
  }

  /** `type` is one that the call wants, and has been read as far as `reach`. */
  add(call: CallNode, type: TypeNode, reach?: Reach): void {
    if (isInDependency(call.getSourceFile().fileName)) return;
    for (const { problem, isAboutInference } of this.#reader.warningsBelow(type, reach)) {
      if (isAboutInference && !call.typeArguments) continue;
      // A misspelling is fixed where it is written, so once in a file is enough.
      const key = JSON.stringify([problem, problem.code === misspelledTag.code || call.end]);
      if (this.#reported.has(key)) continue;
      this.#reported.add(key);
      this.diagnostics.push({ ...problem, location: locationOf(call.typeArguments?.[0] ?? call.expression) });
    }
  }
}

/** What a build would report about tags in this file. A call that it would refuse is passed over. */
export function tagDiagnosticsIn(
  file: ts.SourceFile,
  reader: TypeReader,
  findCalls?: CallFinder,
): Diagnostic[] {
  if (!reader.tracer.isNeeded || file.isDeclarationFile) return [];
  const reports = new TagReports(reader);
  for (const node of callsEndingAt(file, findCalls?.(file.fileName, file.text) ?? "all")) {
    try {
      for (const { type, writtenType, trace } of analyseCall(node, reader.tracer)?.wanted() ?? [])
        reports.add(node, reader.read(type, writtenType, "data", trace), "data");
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
    }
  }
  return reports.diagnostics;
}
