import { analysisOf } from "../../compiler/availability/analysis.js";
import { Baseline } from "../../compiler/availability/check/baseline.js";
import { checkFile } from "../../compiler/availability/check/check.js";
import { Decisions } from "../../compiler/availability/decisions.js";
import { isInDependency } from "../../compiler/project/packages.js";
import type { Snapshot } from "../../compiler/project/workspace.js";
import { walk } from "../../compiler/walk.js";
import type { FileRewrite } from "../rewrite/file-rewrite.js";
import { DeadCode } from "./dead-code.js";
import { rewriteGuard } from "./guards.js";
import { stubIfUnavailable } from "./stubs.js";
import { linkWeakly } from "./weak-imports.js";

const baselines = new WeakMap<Snapshot, Baseline>();

/** Runs after every other edit of the file, because it may remove the code that they edited. */
export function runAvailabilityPass(file: FileRewrite): void {
  const { snapshot, settings, sourceFile, source } = file;
  const analysis = analysisOf(snapshot, settings, sourceFile);
  // A dependency that ships TypeScript is rewritten like any source, but its findings are not the user's to fix.
  if (!isInDependency(source.path)) {
    const baseline = baselines.get(snapshot) ?? new Baseline(snapshot.root, settings, snapshot.inputs);
    baselines.set(snapshot, baseline);
    for (const { diagnostic } of baseline.newAmong(source.path, checkFile(sourceFile, analysis)))
      file.report(diagnostic.location, diagnostic);
  }

  const decisions = new Decisions(analysis);
  const dead = new DeadCode(file, decisions);
  const hasAttributes = source.text.includes("@available");
  walk(sourceFile, (node) => {
    if (dead.has(node) || rewriteGuard(node, file, decisions)) return false;
    if (hasAttributes) stubIfUnavailable(node, decisions, dead);
    dead.removeBranchesOf(node);
    return !dead.has(node);
  });
  dead.keepImports();
  linkWeakly(file, decisions);
}
