import { dirname, join } from "node:path";
import { analysisOf } from "../../dist/compiler/availability/analysis.js";
import { checkFile } from "../../dist/compiler/availability/check/check.js";
import { Inputs } from "../../dist/compiler/project/inputs.js";
import { Workspace } from "../../dist/compiler/project/workspace.js";
import { resolveSettings } from "../../dist/compiler/settings/settings.js";
import { wantsAvailabilityPass } from "../../dist/plugin/availability/filter.js";
import { ImportResolver } from "../../dist/plugin/scan/imports.js";
import { SourceIndex } from "../../dist/plugin/scan/source-index.js";
import { copyProject, repositoryRoot } from "../support/project.js";

export const fixtures = join(repositoryRoot, "fixtures/availability");

export const copyOfFixture = (name) =>
  copyProject(`fixtures/availability/${name}`, { packages: ["@types/node"] });

/** Checks files of one program under any settings, so that many cases pay for the standard library once. */
export function checkerFor(folder) {
  const inputs = new Inputs();
  const workspace = new Workspace(folder, inputs);
  return (path, settings) => {
    const { snapshot, sourceFile } = workspace.open(path);
    return checkFile(sourceFile, analysisOf(snapshot, settings)).map(({ diagnostic }) => diagnostic);
  };
}

export const settingsAt = (folder, options = {}) => resolveSettings(folder, options, new Inputs());

/** Whether a build of this file alone would hand it to the checker. */
export function passesFilter(path, settings) {
  const inputs = new Inputs();
  const source = {
    path,
    text: inputs.texts.of(path),
    inputs,
    index: new SourceIndex(inputs, new ImportResolver(dirname(path), undefined, [])),
  };
  return wantsAvailabilityPass({ ...source, settings });
}
