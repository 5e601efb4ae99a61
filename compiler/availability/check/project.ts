// Checks a whole project at once, for `typeglass check`.

import { posix } from "node:path";
import { ProblemError } from "../../diagnostics/diagnostic.js";
import { bindSourceFile } from "../../internals.js";
import { COMPONENT_FILE, scriptOf } from "../../project/components.js";
import { attempt, type Inputs } from "../../project/inputs.js";
import { isInDependency } from "../../project/packages.js";
import { isStandardLibrary } from "../../project/program/host.js";
import { configurationsAbove } from "../../project/references.js";
import { type Snapshot, Workspace } from "../../project/workspace.js";
import type { CallFinder } from "../../reading/facts.js";
import type { Settings } from "../../settings/settings.js";
import { ts } from "../../typescript.js";
import { analysisOf } from "../analysis.js";
import { filesUnder } from "../files-under.js";
import type { CheckedFile, PolyfillTest } from "./finding.js";
import { checkOpenFile, failedFile } from "./open-file.js";

/** Paths are absolute and real, with forward slashes. */
export interface Request {
  readonly root: string;
  readonly tsconfig: string | undefined;
  /** Files and folders. None means the whole project. */
  readonly paths: readonly string[];
  readonly settings: Settings;
  readonly inputs: Inputs;
  readonly polyfillTestFor: (path: string) => PolyfillTest;
  readonly findCalls?: CallFinder;
  readonly onFile?: (path: string) => void;
}

const isUnder = (folder: string, path: string): boolean => path.startsWith(posix.join(folder, "/"));
const isCode = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path);
const isTypeScript = (name: string): boolean => /\.[cm]?tsx?$/.test(name);

function filesToCheck({ root, tsconfig, paths, inputs }: Request, workspace: Workspace): string[] {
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
  return [...(paths.length > 0 ? named : hasOwnList ? included : filesIn(root)), ...components].flatMap(
    scriptIn,
  );
}

/** As for tsc, a file that is only imported is part of the project too. */
const ownFilesOf = ({ program, root }: Snapshot): string[] =>
  program
    .getSourceFiles()
    .filter((file) => !isStandardLibrary(file))
    .map(({ fileName }) => fileName)
    .filter((path) => isUnder(root, path) && !isInDependency(path.slice(root.length)) && isCode(path));

/** A file that the parser itself fails on stops the check of every other, so it is replaced by an empty module. */
function setAsideUnparsable(paths: Iterable<string>, workspace: Workspace, inputs: Inputs) {
  const failures = new Map<string, CheckedFile>();
  for (const path of paths) {
    const text = inputs.texts.of(path) ?? "";
    try {
      bindSourceFile(ts.createSourceFile(path, text, ts.ScriptTarget.Latest), {});
    } catch (error) {
      failures.set(path, failedFile(path, text, error));
      attempt(() => workspace.locate(path, "export {};"));
    }
  }
  return failures;
}

/** By path, in order. */
export function checkProject(request: Request): Map<string, CheckedFile> {
  const { root, tsconfig, paths, settings, inputs, polyfillTestFor, onFile } = request;
  const workspace = new Workspace(root, inputs, tsconfig, [], true);
  const listed = filesToCheck(request, workspace);
  const pending = new Set(listed);
  const snapshots = new Set<Snapshot>();
  const checked = new Map<string, CheckedFile>();
  let unparsable: Map<string, CheckedFile> | undefined;

  const check = (path: string): CheckedFile | undefined => {
    if (unparsable?.has(path)) return unparsable.get(path);
    try {
      const { snapshot, sourceFile } = workspace.open(path, undefined, () => listed);
      // A JavaScript file is in the program only where the tsconfig allows it.
      if (!sourceFile) return undefined;
      if (paths.length === 0 && !snapshots.has(snapshot))
        for (const each of ownFilesOf(snapshot)) pending.add(each);
      snapshots.add(snapshot);
      return checkOpenFile(
        { snapshot, sourceFile },
        analysisOf(snapshot, settings),
        polyfillTestFor(path),
        request.findCalls,
      );
    } catch (error) {
      if (error instanceof ProblemError) throw error;
      // A checker that has thrown is left halfway through its work.
      workspace.reset();
      if (unparsable) return failedFile(path, inputs.texts.of(path) ?? "", error);
      const read = [...inputs.texts.keys()].filter((each) => isCode(each) && !isInDependency(each));
      unparsable = setAsideUnparsable(new Set([...pending, ...read]), workspace, inputs);
      for (const each of unparsable.keys()) pending.add(each);
      return check(path);
    }
  };
  for (const path of pending) {
    onFile?.(path);
    const file = check(path);
    if (file) checked.set(path, file);
  }
  return new Map([...checked].sort(([a], [b]) => (a < b ? -1 : 1)));
}
