import MagicString from "magic-string";
import { TagReports } from "../../compiler/calls/tag-reports.js";
import { ValueFinder } from "../../compiler/calls/value-access.js";
import {
  type Diagnostic,
  type Location,
  type Problem,
  ProblemError,
} from "../../compiler/diagnostics/diagnostic.js";
import { locationOf } from "../../compiler/diagnostics/location.js";
import { componentBehind } from "../../compiler/project/components.js";
import type { Snapshot } from "../../compiler/project/workspace.js";
import type { Settings } from "../../compiler/settings/settings.js";
import type { TypeReader } from "../../compiler/types/reader.js";
import type { ts } from "../../compiler/typescript.js";
import type { Definition, Use } from "../../emitters/definition.js";
import type { Linked } from "../../emitters/linker.js";
import { member } from "../../emitters/quote.js";
import type { SectionEmitter } from "../../emitters/sections.js";
import type { Fact, FileResult, SourceText } from "../file-result.js";
import { bindExpression, importStatement, unreachable } from "./binding-code.js";
import { firstAfterDirectives } from "./positions.js";

/** What lasts as long as a snapshot does. */
export interface Tools {
  readonly snapshot: Snapshot;
  readonly reader: TypeReader;
  readonly sections: SectionEmitter;
  /** The file may be replaced while the program runs, as under a dev server. */
  readonly isHot: boolean;
  link(roots: readonly Definition[]): Linked;
}

/** One file while it is being edited. Lowerings and passes do everything through it. */
export class FileRewrite {
  readonly source: SourceText;
  readonly sourceFile: ts.SourceFile;
  readonly settings: Settings;
  readonly snapshot: Snapshot;
  readonly checker: ts.TypeChecker;
  readonly reader: TypeReader;
  readonly sections: SectionEmitter;
  readonly isHot: boolean;
  readonly edits: MagicString;
  readonly tagReports: TagReports;
  readonly #tools: Tools;
  readonly #values: ValueFinder;
  readonly #used = new Map<string, Definition>();
  readonly #imported = new Map<string, string>();
  readonly #opening = new Set<string>();
  readonly #closing = new Set<string>();
  readonly #diagnostics: Diagnostic[] = [];
  readonly #facts: Fact[] = [];

  constructor(source: SourceText, sourceFile: ts.SourceFile, tools: Tools) {
    this.source = source;
    this.sourceFile = sourceFile;
    this.settings = source.settings;
    this.snapshot = tools.snapshot;
    this.checker = tools.snapshot.checker;
    this.reader = tools.reader;
    this.sections = tools.sections;
    this.isHot = tools.isHot;
    this.edits = new MagicString(source.markup ?? source.text);
    this.tagReports = new TagReports(tools.reader);
    this.#tools = tools;
    this.#values = new ValueFinder(tools.snapshot, sourceFile);
  }

  /** Imports a definition into this file and gives its name. */
  readonly use: Use = (definition) => {
    this.#used.set(definition.name, definition);
    return definition.name;
  };

  /** Adds a statement that runs before the file's own. It must be one line. */
  prepend(statement: string): void {
    this.#opening.add(statement);
  }

  append(statement: string): void {
    this.#closing.add(statement);
  }

  report(at: ts.Node | Location, problem: Problem): void {
    this.#diagnostics.push({ ...problem, location: "lineText" in at ? at : locationOf(at) });
  }

  /** Reports a `ProblemError` at this node and carries on, so that one run finds them all. */
  attempt<Result>(at: ts.Node, action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      for (const problem of error.problems) this.report(at, problem);
      return undefined;
    }
  }

  addFact(topic: string, data: unknown): void {
    this.#facts.push({ topic, data });
  }

  /**
   * An expression that binds a record's class or symbol, valid at `at`. If it is not `required`, it is left out
   * where it cannot be reached, or where reaching it would load a module that only types are imported from.
   */
  bindingExpression(binding: string, at: ts.Node, required: boolean): string | undefined {
    const symbol = this.reader.symbolBoundAs(binding);
    const access = this.#values.find(symbol, at);
    if (!access && required) throw unreachable(symbol);
    if (!access || (access.loadsMore && !required)) return undefined;
    const [first, ...rest] = access.path;
    const value = rest.reduce(
      member,
      access.specifier === undefined ? first : this.#import(first, access.specifier),
    );
    return bindExpression(binding, value, this.use);
  }

  /** It goes last in the file, so that the modules that the user imports keep their order. */
  #import(name: string, specifier: string): string {
    const key = `${name} ${specifier}`;
    const local = this.#imported.get(key) ?? `$value${this.#imported.size}`;
    this.#imported.set(key, local);
    this.append(importStatement(name, local, specifier));
    return local;
  }

  finish(): FileResult {
    const { edits, sourceFile } = this;
    const { imports, modules } = this.#tools.link([...this.#used.values()]);
    // On the line of the first statement, so that every line keeps its number.
    const start = firstAfterDirectives(sourceFile.statements)?.getStart() ?? sourceFile.end;
    const opening = [imports, ...this.#opening].join(" ").trim();
    if (opening) edits.prependLeft(start, `${opening} `);
    if (this.#closing.size > 0) edits.appendRight(sourceFile.end, `\n;${[...this.#closing].join("\n")}\n`);

    const map = () =>
      edits.generateMap({
        hires: "boundary",
        source: this.source.markup ? componentBehind(this.source.path) : this.source.path,
        includeContent: true,
      });
    return {
      output: edits.hasChanged() ? { code: edits.toString(), map: map().toString() } : undefined,
      modules,
      diagnostics: [...this.#diagnostics, ...this.tagReports.diagnostics],
      facts: this.#facts,
    };
  }
}
