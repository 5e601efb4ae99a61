import MagicString from "magic-string";
import { type Diagnostic, type Location, ProblemError } from "../../compiler/diagnostics/diagnostic.js";
import { componentBehind } from "../../compiler/project/components.js";
import type { FileFacts, RecordReader, ValueScope } from "../../compiler/reading/facts.js";
import type { Definition, Use } from "../../emitters/definition.js";
import type { Linked } from "../../emitters/linker.js";
import { member } from "../../emitters/quote.js";
import type { SectionEmitter } from "../../emitters/sections.js";
import type { Fact, FileResult, SourceText } from "../file-result.js";
import { bindExpression, importStatement } from "./binding-code.js";

/** What lasts as long as a reader does. */
export interface Tools {
  readonly root: string;
  readonly sections: SectionEmitter;
  /** The same as `sections`, unless those leave out doc comments. */
  readonly commentedSections: SectionEmitter;
  /** The file may be replaced while the program runs, as under a dev server. */
  readonly isHot: boolean;
  link(roots: readonly Definition[]): Linked;
}

/** One file while it is being edited. Lowerings and passes do everything through it. */
export class FileRewrite {
  readonly source: SourceText;
  readonly facts: FileFacts;
  readonly root: string;
  readonly reader: RecordReader;
  readonly sections: SectionEmitter;
  readonly commentedSections: SectionEmitter;
  readonly isHot: boolean;
  readonly edits: MagicString;
  readonly #tools: Tools;
  readonly #used = new Map<string, Definition>();
  readonly #imported = new Map<string, string>();
  readonly #opening = new Set<string>();
  readonly #closing = new Set<string>();
  readonly #diagnostics: Diagnostic[] = [];
  readonly #facts: Fact[] = [];
  #dependsOnModuleGraph = false;

  constructor(source: SourceText, facts: FileFacts, tools: Tools) {
    this.source = source;
    this.facts = facts;
    this.root = tools.root;
    this.reader = facts.reader;
    this.sections = tools.sections;
    this.commentedSections = tools.commentedSections;
    this.isHot = tools.isHot;
    this.edits = new MagicString(source.markup ?? source.text);
    this.#tools = tools;
  }

  /** Imports a definition into this file and gives its name. */
  readonly use: Use = (definition) => {
    this.#used.set(definition.name, definition);
    return definition.name;
  };

  /** Those that the file names so far. */
  get definitions(): Definition[] {
    return [...this.#used.values()];
  }

  /** Adds a statement that runs before the file's own. It must be one line. */
  prepend(statement: string): void {
    this.#opening.add(statement);
  }

  append(statement: string): void {
    this.#closing.add(statement);
  }

  report(diagnostics: readonly Diagnostic[]): void {
    for (const each of diagnostics) this.#diagnostics.push(each);
  }

  /** Reports a `ProblemError` at this site and carries on, so that one run finds them all. */
  attempt<Result>(site: { location(): Location }, action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      this.report(error.problems.map((problem) => ({ ...problem, location: site.location() })));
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
  bindingExpression(binding: string, at: ValueScope, required: boolean): string | undefined {
    const access = at.accessTo(binding);
    this.#dependsOnModuleGraph ||= !access || access.specifier !== undefined;
    if (!access && required) throw at.unreachable(binding);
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
    const { edits, facts } = this;
    const { imports, modules } = this.#tools.link(this.definitions);
    const opening = [imports, ...this.#opening].join(" ").trim();
    // On the line of the first statement, so that every line keeps its number.
    if (opening) edits.prependLeft(facts.start, `${opening} `);
    if (this.#closing.size > 0) edits.appendRight(facts.end, `\n;${[...this.#closing].join("\n")}\n`);

    const map = () =>
      edits.generateMap({
        hires: "boundary",
        source: this.source.markup ? componentBehind(this.source.path) : this.source.path,
        includeContent: true,
      });
    return {
      output: edits.hasChanged() ? { code: edits.toString(), map: map().toString() } : undefined,
      modules,
      diagnostics: [...this.#diagnostics, ...facts.tagWarnings()],
      facts: this.#facts,
      dependsOnModuleGraph: this.#dependsOnModuleGraph,
    };
  }
}
