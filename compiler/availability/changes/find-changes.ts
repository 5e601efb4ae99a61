import type { Span } from "../../diagnostics/location.js";
import type { ts } from "../../typescript.js";
import { walk } from "../../walk.js";
import type { Analysis } from "../analysis.js";
import { Decisions } from "./decisions.js";
import type { AvailabilityChanges, Guard, Removal } from "./changes.js";
import { DeadCode } from "./dead-code.js";
import { guardAt } from "./guards.js";
import { stubIfUnavailable } from "./stubs.js";
import { weakLinksIn } from "./weak-imports.js";

export function changesIn(
  file: ts.SourceFile,
  analysis: Analysis,
  isEdited: (span: Span) => boolean,
): AvailabilityChanges {
  const decisions = new Decisions(analysis);
  const replacements: (Removal | Guard)[] = [];
  const dead = new DeadCode(file, decisions, isEdited, (removal) => replacements.push(removal));
  const hasAttributes = file.text.includes("@available");
  walk(file, (node) => {
    if (dead.has(node)) return false;
    const guard = guardAt(node, decisions);
    if (guard) replacements.push(guard);
    if (guard) return false;
    if (hasAttributes) stubIfUnavailable(node, decisions, dead);
    dead.removeBranchesOf(node);
    return !dead.has(node);
  });
  return { replacements, keptImports: dead.importsNamed(), weakLinks: weakLinksIn(file, decisions) };
}
