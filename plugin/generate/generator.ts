// Turns one file's exported types into the text of a module and of a JSON Schema. It writes nothing.

import { posix, resolve } from "node:path";
import { nothingToGenerate, notGenerated } from "../../compiler/diagnostics/catalogue/schemas.js";
import { computedOverParameter, unresolvedType } from "../../compiler/diagnostics/catalogue/types.js";
import { type Diagnostic, type Location, ProblemError } from "../../compiler/diagnostics/diagnostic.js";
import { locationIn } from "../../compiler/diagnostics/location.js";
import { codeStyleOf, type ImportExtension } from "../../compiler/generate/code-style.js";
import { type ExportedType, exportedTypesOf } from "../../compiler/generate/exported-types.js";
import { Inputs, withSlashes } from "../../compiler/project/inputs.js";
import { type Snapshot, Workspace } from "../../compiler/project/workspace.js";
import { type Options, resolveSettings, type Settings } from "../../compiler/settings/settings.js";
import { TypeReader } from "../../compiler/types/reader.js";
import { ts } from "../../compiler/typescript.js";
import type { Definition, Use } from "../../emitters/definition.js";
import { SectionEmitter } from "../../emitters/sections.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { jsonObstacle } from "../../runtime/json/obstacles.js";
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

export interface Generated {
  /** Text by path. Empty if any diagnostic is an error. */
  readonly files: ReadonlyMap<string, string>;
  readonly diagnostics: readonly Diagnostic[];
}

interface ReadType {
  readonly type: ExportedType;
  readonly node: TypeNode;
}

/** One run over one snapshot. */
class Run {
  readonly diagnostics: Diagnostic[] = [];
  readonly #request: Request;
  readonly #snapshot: Snapshot;
  readonly #settings: Settings;
  readonly #reader: TypeReader;

  constructor(request: Request, snapshot: Snapshot, settings: Settings) {
    this.#request = request;
    this.#snapshot = snapshot;
    this.#settings = settings;
    this.#reader = new TypeReader(snapshot, settings);
  }

  read(type: ExportedType): ReadType[] {
    return this.#attempt(type.location, () => {
      try {
        return [{ type, node: this.#reader.readSyntax(type.reference) }];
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
    const [snapshot, reader] = [this.#snapshot, this.#reader];
    const style = codeStyleOf(source, snapshot);
    const extension = importExtension ?? style.importExtension;
    const values = new ValueImports(snapshot, source, path, extension);
    const sections = new SectionEmitter();
    const definitions: Definition[] = [];
    const use: Use = (definition) => (definitions.push(definition), definition.name);

    const constants = types.flatMap(({ type, node }) =>
      this.#attempt(type.location, () => {
        const parameters = (type.reference.typeArguments ?? []).map((each) => reader.readSyntax(each));
        const expression = constantExpression(node, parameters, {
          reader,
          sections,
          values,
          use,
          wantsCodecs,
        });
        const doc = ts.displayPartsToString(type.symbol.getDocumentationComment(snapshot.checker));
        return [{ type, doc, expression }];
      }),
    );
    const classes = [...new Set(types.map(({ type }) => type.symbol))].flatMap((symbol) =>
      (symbol.declarations ?? [])
        .filter(ts.isClassLike)
        .map((declaration) => ({ declaration, expression: () => values.expression(symbol, true) as string })),
    );
    const conformances = this.#attempt(types[0].type.location, () =>
      emitExportedConformances(source, classes, { snapshot, reader, sections }, this.#settings, use),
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
      const obstacle = jsonObstacle(node, "write");
      if (!obstacle) nodes.set(type.name, node);
      else {
        const reason = `it has no JSON Schema, because ${obstacle.place} ${obstacle.reason}`;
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
      const isNew = ({ message }: { message: string }) =>
        !this.diagnostics.some((each) => each.message === message);
      this.diagnostics.push(...error.problems.filter(isNew).map((problem) => ({ ...problem, location })));
      return [];
    }
  }
}

/** Keeps the compiler's parsed files between runs. */
export class Generator {
  readonly inputs = new Inputs();
  readonly #request: Request;
  #workspace: { readonly tsconfig: string | undefined; readonly value: Workspace } | undefined;

  constructor(request: Request) {
    this.#request = request;
  }

  /** Returns the inputs that changed since the last run. */
  refresh(): string[] {
    const changed = this.inputs.refresh();
    this.#workspace?.value.invalidate(changed);
    return changed;
  }

  /** Takes files as they now are, so that writing them is no change, but a later edit or deletion is. */
  accept(paths: readonly string[]): void {
    for (const path of paths) {
      this.inputs.texts.delete(path);
      this.inputs.texts.of(path);
    }
    this.#workspace?.value.invalidate(paths);
  }

  /** Throws `ProblemError` for a fault in the settings or the tsconfig. */
  generate(): Generated {
    const { root, source, module, jsonSchema, options } = this.#request;
    const files = new Map<string, string>();
    const text = this.inputs.texts.of(source);
    if (text === undefined) {
      const missing = unresolvedType({ name: posix.basename(source) });
      return {
        files,
        diagnostics: [{ ...missing, fix: "Restore the file.", location: locationIn(source, "", 0, 0) }],
      };
    }
    const settings = resolveSettings(root, options, this.inputs);
    const tsconfig = settings.tsconfig && withSlashes(resolve(root, settings.tsconfig));
    if (!this.#workspace || this.#workspace.tsconfig !== tsconfig)
      this.#workspace = { tsconfig, value: new Workspace(root, this.inputs, tsconfig) };

    const exported = exportedTypesOf(this.#workspace.value, source, text, module);
    const run = new Run(this.#request, exported.snapshot, settings);
    const types = exported.types.flatMap((type) => run.read(type));
    if (types.length > 0 && module) files.set(module, run.module(module, types));
    if (types.length > 0 && jsonSchema) files.set(jsonSchema, run.jsonSchema(jsonSchema, types));
    const diagnostics = [...exported.diagnostics, ...run.diagnostics];
    if (diagnostics.some(({ severity }) => severity === "error")) files.clear();
    else if (types.length === 0)
      diagnostics.push({ ...nothingToGenerate(), location: locationIn(source, text, 0, 0) });
    return { files, diagnostics };
  }
}
