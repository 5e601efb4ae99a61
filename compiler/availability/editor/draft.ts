// A new program and checker cost many times what parsing one file does. So an edited file is parsed by itself, as a
// draft, and the last checker is asked about its nodes. The other files still see the version in the program, which is
// why some edits do not allow this.

import { reachableFrom } from "../../../runtime/format/graph.js";
import { bindSourceFile, markAsModule, takePlaceOf } from "../../internals.js";
import { componentBehind } from "../../project/components.js";
import { type ProgramInfo, targetsOf } from "../../project/program/program-info.js";
import type { OpenFile } from "../../project/workspace.js";
import { ts } from "../../typescript.js";
import { walk } from "../../walk.js";
import { changedSpan } from "./changed-span.js";

/** All that decides which modules a file loads. A program has resolved only those that it was made with. */
const MODULE_REQUEST = /\b(?:from|import|require)\s*\(?\s*(["'`])[^\n]*?\1|<reference\b.*|@jsx\w*\s+\S+/g;

const BEARS_ON_OTHER_FILES = /\bdeclare\s+(?:global|module)\b|\bexport\s+as\s+namespace\b/;

/** Two versions of such a declaration are different types, however alike they are. */
const NOMINAL = /\b(?:private|protected|enum|unique symbol)\b|\.#\w|\bSymbol(?:\.for)?\(/;

/** Whether all that differs from `other` lies inside one function's body. */
function differsOnlyInBody(file: ts.SourceFile, other: string): boolean {
  const { start, end } = changedSpan(file.text, other);
  let isInBody = false;
  walk(file, (node) => {
    if (isInBody || start <= node.pos || end >= node.end) return node === file;
    isInBody = ts.isBlock(node) && ts.isFunctionLike(node.parent) && start > node.getStart();
    return true;
  });
  return isInBody;
}

export class Drafts {
  readonly #base: OpenFile;
  readonly #requests: ReadonlySet<string>;
  /** Whether the file's own declarations can come back to it through other files. */
  readonly #isInCycle: boolean;

  constructor(base: OpenFile, { imports, ambientFiles }: ProgramInfo) {
    const { fileName, text } = base.sourceFile;
    const below = (path: string): string[] => targetsOf(path, imports);
    this.#base = base;
    this.#requests = new Set(text.match(MODULE_REQUEST));
    this.#isInCycle = reachableFrom([...below(fileName), ...ambientFiles], below).has(fileName);
  }

  /** Undefined where only a new program gives the right answers. */
  of(text: string): ts.SourceFile | undefined {
    const { sourceFile: placed, snapshot } = this.#base;
    const { fileName, languageVersion, impliedNodeFormat } = placed;
    const isInEither = (pattern: RegExp): boolean => pattern.test(text) || pattern.test(placed.text);
    if (!ts.isExternalModule(placed) || isInEither(BEARS_ON_OTHER_FILES)) return undefined;
    if (text.match(MODULE_REQUEST)?.some((each) => !this.#requests.has(each))) return undefined;
    if (this.#isInCycle && isInEither(NOMINAL)) return undefined;

    const file = ts.createSourceFile(fileName, text, { languageVersion, impliedNodeFormat });
    if (componentBehind(fileName)) markAsModule(file);
    if (!ts.isExternalModule(file)) return undefined;
    takePlaceOf(placed, file, []);
    bindSourceFile(file, snapshot.program.getCompilerOptions());
    return !this.#isInCycle || differsOnlyInBody(file, placed.text) ? file : undefined;
  }
}
