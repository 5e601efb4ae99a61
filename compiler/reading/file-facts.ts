import { analysisOf } from "../availability/analysis.js";
import { changesIn } from "../availability/changes/find-changes.js";
import { Baseline } from "../availability/check/baseline.js";
import { checkFile } from "../availability/check/check.js";
import { isNote } from "../availability/check/finding.js";
import { TagReports } from "../calls/tag-reports.js";
import { analyseCall, callsEndingAt } from "../calls/type-calls.js";
import { ValueFinder } from "../calls/value-access.js";
import { classesIn } from "../conformances/classes.js";
import { isInDependency } from "../project/packages.js";
import { syntaxErrorIn } from "../project/parsing/syntax-error.js";
import type { Snapshot } from "../project/workspace.js";
import { ts } from "../typescript.js";
import { callSiteOf } from "./call-sites.js";
import { classSiteOf, reflectedIn } from "./declaration-sites.js";
import type { FileFacts } from "./facts.js";
import { firstAfterDirectives } from "./positions.js";
import type { FileContext } from "./scope.js";

const baselines = new WeakMap<Snapshot, Baseline>();

function availabilityIn({ snapshot, settings, sourceFile }: FileContext): FileFacts["availability"] {
  return (isEdited, isSupplied) => {
    const { fileName } = sourceFile;
    const analysis = analysisOf(snapshot, settings, sourceFile);
    const changes = changesIn(sourceFile, analysis, isEdited);
    // A dependency that ships TypeScript is rewritten like any source, but its findings are not the user's to fix.
    if (isInDependency(fileName)) return { findings: [], changes };
    const baseline = baselines.get(snapshot) ?? new Baseline(snapshot.root, settings, snapshot.inputs);
    baselines.set(snapshot, baseline);
    const findings = baseline.newAmong(fileName, checkFile(sourceFile, analysis, isSupplied));
    return {
      findings: findings.map(({ diagnostic }) => diagnostic).filter((each) => !isNote(each)),
      changes,
    };
  };
}

export function factsOf(opened: Omit<FileContext, "checker" | "values">, generation: object): FileFacts {
  const { snapshot, sourceFile, reader } = opened;
  const { checker } = snapshot;
  const file = { ...opened, checker, values: new ValueFinder(snapshot, sourceFile) };
  const tags = new TagReports(reader);
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
  return {
    syntaxError: syntaxErrorIn(sourceFile),
    reader,
    generation,
    start: firstAfterDirectives(sourceFile.statements)?.getStart() ?? sourceFile.end,
    end: sourceFile.end,
    *calls(ends) {
      for (const node of callsEndingAt(sourceFile, ends)) {
        const call = analyseCall(node, reader.tracer);
        if (call) yield callSiteOf(call, file, tags);
      }
    },
    heirs: () => classesIn(sourceFile).map((each) => classSiteOf(each, file)),
    reflected: () => reflectedIn(file),
    availability: availabilityIn(file),
    hiddenGlobals: (names) =>
      [...names].filter(
        (name) =>
          checker.resolveName(name, sourceFile, meaning, true) &&
          checker.resolveName(name, undefined, meaning, false),
      ),
    tagWarnings: () => tags.diagnostics,
  };
}
