// Checks a whole project at once, for `typeglass check`.

import { posix } from "node:path";
import { tagDiagnosticsIn } from "../../calls/tag-reports.js";
import { COMPONENT_FILE, scriptOf } from "../../project/components.js";
import type { Inputs } from "../../project/inputs.js";
import { isInDependency } from "../../project/packages.js";
import { syntaxErrorIn } from "../../project/parsing/syntax-error.js";
import { configurationsAbove } from "../../project/references.js";
import { type OpenFile, type Snapshot, Workspace } from "../../project/workspace.js";
import type { Settings } from "../../settings/settings.js";
import { isStandardLibrary } from "../../project/program/host.js";
import { TypeReader } from "../../types/reader.js";
import { analysisOf } from "../analysis.js";
import { filesUnder } from "../files-under.js";
import { checkFile } from "./check.js";
import type { FixableFinding } from "./file-check.js";
import type { Finding } from "./finding.js";
import { applyRenames } from "./declarations/renames.js";

export interface CheckedFile {
  readonly text: string;
  readonly findings: readonly Finding[];
  /** The text with each `renamed:` applied where that is safe, and how many uses that changed. */
  renamed(): { readonly text: string; readonly count: number };
}

/** Paths are absolute and real, with forward slashes. */
export interface Request {
  readonly root: string;
  readonly tsconfig: string | undefined;
  /** Files and folders. None means the whole project. */
  readonly paths: readonly string[];
  readonly settings: Settings;
  readonly inputs: Inputs;
  readonly onFile?: (path: string) => void;
}

const isUnder = (folder: string, path: string): boolean => path.startsWith(posix.join(folder, "/"));
const isCode = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path);
const isTypeScript = (name: string): boolean => /\.[cm]?tsx?$/.test(name);

/** By path, in order. */
export function checkProject(request: Request): Map<string, CheckedFile> {
  const { root, tsconfig, paths, settings, inputs, onFile } = request;
  const workspace = new Workspace(root, inputs, tsconfig);
  const included = workspace.includedFiles().filter(isCode);
  const filesIn = (folder: string): string[] => {
    const known = included.filter((path) => isUnder(folder, path));
    return known.length > 0 ? known : filesUnder(folder, inputs).filter(isTypeScript);
  };
  const [nearest] = configurationsAbove(posix.join(root, "index.ts"), inputs);
  const hasOwnList = included.length > 0 && (tsconfig || posix.dirname(nearest) === root);
  const named = paths.flatMap((path) => (inputs.kinds.of(path) === "file" ? [path] : filesIn(path)));
  // No tsconfig lists a component, but a build checks it.
  const folders = paths.length > 0 ? paths : [root];
  const components = folders
    .flatMap((folder) => filesUnder(folder, inputs))
    .filter((path) => COMPONENT_FILE.test(path));
  const scriptIn = (path: string): string[] =>
    COMPONENT_FILE.test(path) ? [scriptOf(path, inputs.texts.of(path) ?? "")?.path ?? []].flat() : [path];
  const listed = [
    ...(paths.length > 0 ? named : hasOwnList ? included : filesIn(root)),
    ...components,
  ].flatMap(scriptIn);

  const pending = new Set(listed);
  const snapshots = new Set<Snapshot>();
  const checked = new Map<string, CheckedFile>();
  const readers = new Map<Snapshot, TypeReader>();
  const tagFindings = ({ snapshot, sourceFile }: OpenFile): Finding[] => {
    const reader = readers.get(snapshot) ?? new TypeReader(snapshot, settings);
    readers.set(snapshot, reader);
    return tagDiagnosticsIn(sourceFile, reader).map((diagnostic) => ({ diagnostic }));
  };
  for (const path of pending) {
    onFile?.(path);
    const { snapshot, sourceFile } = workspace.open(path, undefined, () => listed);
    // A JavaScript file is in the program only where the tsconfig allows it.
    if (!sourceFile) continue;
    const fault = syntaxErrorIn(sourceFile);
    const findings: FixableFinding[] = fault
      ? [{ diagnostic: fault }]
      : [...checkFile(sourceFile, analysisOf(snapshot, settings)), ...tagFindings({ snapshot, sourceFile })];
    const { text } = sourceFile;
    const renames = findings.flatMap(({ rename }) => rename ?? []);
    const renamed = () =>
      renames.length > 0 ? applyRenames(sourceFile, renames, snapshot.checker) : { text, count: 0 };
    checked.set(path, { text, findings, renamed });
    if (paths.length > 0 || snapshots.has(snapshot)) continue;
    // As for tsc, a file that is only imported is part of the project too.
    snapshots.add(snapshot);
    for (const file of snapshot.program.getSourceFiles()) {
      const { fileName } = file;
      const isOwn = isUnder(root, fileName) && !isInDependency(fileName.slice(root.length));
      if (isOwn && isCode(fileName) && !isStandardLibrary(file)) pending.add(fileName);
    }
  }
  return new Map([...checked].sort(([a], [b]) => (a < b ? -1 : 1)));
}
