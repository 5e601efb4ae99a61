// Turns exported types into the text of a module and of a JSON Schema.

import { posix } from "node:path";
import { notGenerated } from "../../compiler/diagnostics/catalogue/schemas.js";
import { computedOverParameter } from "../../compiler/diagnostics/catalogue/types.js";
import {
  type Diagnostic,
  type Location,
  type Problem,
  ProblemError,
} from "../../compiler/diagnostics/diagnostic.js";
import type { ExportedType, ImportExtension, ModuleFacts } from "../../compiler/generate/facts.js";
import type { Options } from "../../compiler/settings/settings.js";
import type { Definition, Use } from "../../emitters/definition.js";
import { SectionEmitter } from "../../emitters/sections.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { unsupportedJsonPart } from "../../runtime/json/forms/unsupported-parts.js";
import { withAliasNotes } from "../../runtime/schema/document/annotations.js";
import { emitExportedConformances } from "../protocols/exported-classes.js";
import { constantExpression } from "./constants.js";
import { moduleText } from "./module-text.js";
import { schemaText } from "./schema-text.js";
import { specifierOf, ValueImports } from "./value-imports.js";

/** Paths are absolute and real, with forward slashes. */
export interface Request {
  readonly root: string;
  readonly source: string;
  readonly module?: string;
  readonly jsonSchema?: string;
  readonly dialect: string;
  readonly importExtension?: ImportExtension;
  readonly wantsCodecs: boolean;
  readonly options: Options;
}

interface ReadType {
  readonly type: ExportedType;
  readonly node: TypeNode;
}

/** One run over one state of the files. */
export class Run {
  readonly diagnostics: Diagnostic[] = [];
  readonly #request: Request;
  readonly #facts: ModuleFacts;
  readonly #moduleName: string;

  /** `moduleName` is the source's, as `moduleNameOf` gives it. */
  constructor(request: Request, facts: ModuleFacts, moduleName: string) {
    this.#request = request;
    this.#facts = facts;
    this.#moduleName = moduleName;
  }

  read(type: ExportedType): ReadType[] {
    return this.#attempt(type.location, () => {
      try {
        const { node, warnings } = type.read();
        for (const problem of warnings) this.#report(problem, type.location);
        return [{ type, node }];
      } catch (error) {
        const isComputed =
          error instanceof ProblemError &&
          error.problems.every(({ code }) => code === computedOverParameter.code);
        if (!isComputed || type.parameters.length === 0) throw error;
        const fix = `Export each use of it under a name, as in \`export type Mine = ${type.name}<…>\`.`;
        throw new ProblemError(
          notGenerated({ name: type.name, reason: "only the compiler can evaluate it", fix }),
        );
      }
    });
  }

  module(path: string, types: readonly ReadType[]): string {
    const { source, importExtension, wantsCodecs } = this.#request;
    const { reader } = this.#facts;
    const style = this.#facts.style();
    const extension = importExtension ?? style.importExtension;
    const values = new ValueImports(this.#facts.scopeOf(path), extension);
    const sections = new SectionEmitter();
    const definitions: Definition[] = [];
    const use: Use = (definition) => (definitions.push(definition), definition.name);

    const constants = types.flatMap(({ type, node }) =>
      this.#attempt(type.location, () => {
        const parameters = type.readParameters();
        const expression = constantExpression(node, parameters, {
          reader,
          sections,
          values,
          use,
          wantsCodecs,
        });
        return [{ type, doc: type.doc(), expression }];
      }),
    );
    const conformances = this.#attempt(types[0].type.location, () =>
      emitExportedConformances(this.#facts.conformancesOf(types.map(({ type }) => type)), {
        name: this.#moduleName,
        sections,
        use,
        expressionOf: (binding) => values.expression(binding, true) as string,
      }),
    );
    return moduleText({
      source: {
        path: posix.relative(posix.dirname(path), source),
        specifier: specifierOf(source, path, extension),
      },
      imports: values.statements(),
      definitions,
      constants,
      conformances,
      style,
    });
  }

  jsonSchema(path: string, types: readonly ReadType[]): string {
    const nodes = new Map<string, TypeNode>();
    for (const { type, node } of types.filter((each) => each.type.parameters.length === 0)) {
      const unsupported = unsupportedJsonPart(node, "write");
      const description = type.doc();
      if (!unsupported) nodes.set(type.name, withAliasNotes(node, description ? { description } : {}));
      else {
        const reason = `it has no JSON Schema, because ${unsupported.place} ${unsupported.reason}`;
        const fix = "If it is meant as data, leave that part out with Omit<T, K>.";
        this.diagnostics.push({ ...notGenerated({ name: type.name, reason, fix }), location: type.location });
      }
    }
    return schemaText(
      nodes,
      this.#request.dialect,
      posix.relative(posix.dirname(path), this.#request.source),
    );
  }

  /** Reports a `ProblemError` and carries on, so that one run finds them all. */
  #attempt<Item>(location: Location, action: () => Item[]): Item[] {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      for (const problem of error.problems) this.#report(problem, location);
      return [];
    }
  }

  #report(problem: Problem, location: Location): void {
    const isKnown = ({ message, notes }: Diagnostic): boolean =>
      message === problem.message &&
      (problem.severity === "error" || JSON.stringify(notes) === JSON.stringify(problem.notes));
    if (!this.diagnostics.some(isKnown)) this.diagnostics.push({ ...problem, location });
  }
}
