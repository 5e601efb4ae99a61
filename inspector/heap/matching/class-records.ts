// Which records describe a class whose name a minifier has changed. The runtime's own tables, which are in the heap
// too, are asked first. Then a source map, and last the names of its methods, which minifiers leave alone.

import { CONFORMANCE_TOPIC } from "../../../runtime/conformance/state.js";
import { simpleName } from "../../../runtime/format/print.js";
import type { ClassRecord, TypeNode } from "../../../runtime/format/records.js";
import { REGISTRY_SYMBOL_NAME } from "../../../runtime/images/registry.js";
import { parseHeader } from "../../records/header.js";
import type { Program } from "../../records/program.js";
import {
  CLOSURE,
  ELEMENT,
  type HeapGraph,
  INTERNAL,
  NO_NODE,
  OBJECT,
  PROPERTY,
  VARIABLE,
} from "../../snapshot/heap-graph.js";
import { type ModuleScope, openCell, variableOf } from "../../snapshot/scopes.js";
import { isEngineScript, type Scripts } from "../../snapshot/scripts.js";
import { Values } from "../../snapshot/values.js";
import type { Candidate, DeclaredTypes } from "./declared-types.js";

export interface ClassMatch {
  /** As it was written, where a source map tells. */
  readonly name: string;
  /** Several for a generic class, and for classes that nothing tells apart. */
  readonly candidates: readonly Candidate[];
  /** Only the names of its methods point to the candidates, so the instance's keys must fit too. */
  readonly isByMembers: boolean;
}

/** `() => t`, `() => r.A` or `function () { return t }`, from the opening parenthesis on. */
const THUNK = /^\(\)\s*(?:=>\s*\(?|\{\s*return\s)\s*(?:\/\*.*?\*\/\s*)?([\w$]+(?:\.[\w$]+)*)\s*(?![\w$.([])/;
const IMPORT = /\bimport\s*(?:([\w$]+)\s*,?\s*)?(?:\{([^}]*)\}\s*)?from\s*["']([^"']+)["']/g;
const LONGEST_THUNK = 300;
const MOST_GETTERS = 8;

export class ClassRecords {
  readonly #graph: HeapGraph;
  readonly #values: Values;
  readonly #scripts: Scripts;
  readonly #modules: readonly ModuleScope[];
  readonly #classes: readonly Candidate[];
  /** The binding of each prototype that the runtime knows. */
  readonly #bindings = new Map<number, string>();
  readonly #boundNames: ReadonlySet<string>;

  constructor(
    graph: HeapGraph,
    modules: readonly ModuleScope[],
    scripts: Scripts,
    program: Program,
    declared: DeclaredTypes,
  ) {
    this.#graph = graph;
    this.#values = new Values(graph);
    this.#scripts = scripts;
    this.#modules = modules;
    this.#classes = declared.all.filter(({ record }) => record.kind === "class");
    for (const registry of this.#classes.length > 0 ? this.#registries() : []) {
      for (const { key, value } of this.#values.entriesOf(graph.property(registry, "values")))
        this.#bind(this.#resultOf(value, 0), this.#values.textOf(key));
      this.#readConformances(registry, program);
    }
    this.#boundNames = new Set(this.#bindings.values());
  }

  matchOf(prototype: number): ClassMatch | undefined {
    const graph = this.#graph;
    const constructor = graph.property(prototype, "constructor");
    if (
      graph.kinds[constructor] !== CLOSURE ||
      !graph.locationOf(constructor) ||
      isEngineScript(graph.scriptNameOf(constructor))
    )
      return undefined;
    const { name, file } = this.#scripts.positionOf(constructor);
    const where = (test: (record: ClassRecord) => boolean) =>
      this.#classes.filter(({ record }) => test(record as ClassRecord));
    const binding = this.#bindings.get(prototype);
    if (binding)
      return { name, candidates: where((record) => record.binding === binding), isByMembers: false };

    const stem = `/${file.replaceAll("\\", "/").replace(/\.[cm]?[jt]sx?$/, "")}`;
    const hasName = ({ declaration }: ClassRecord) =>
      declaration !== undefined && simpleName(declaration) === name;
    const declaredThere = where((record) => hasName(record) && stem.endsWith(`/${record.declaration?.file}`));
    if (declaredThere.length > 0) return { name, candidates: declaredThere, isByMembers: false };

    // A source map that led to TypeScript has given the class's true name.
    const isNameTrue = /\.[cm]?tsx?$/.test(file) && name !== graph.nameOf(constructor);
    const methods = this.#methodsOf(prototype);
    const alike = where(
      (record) =>
        !record.abstract &&
        !this.#boundNames.has(record.binding) &&
        hasMethods(record, methods) &&
        (!isNameTrue || hasName(record)),
    );
    const namesakes = alike.filter(({ record }) => hasName(record as ClassRecord));
    return {
      name,
      candidates: namesakes.length > 0 ? namesakes : alike,
      isByMembers: namesakes.length === 0,
    };
  }

  /** One for each global object: a page's frames share a heap. */
  #registries(): number[] {
    const graph = this.#graph;
    const label = graph.labelFor(PROPERTY, `<symbol ${REGISTRY_SYMBOL_NAME}>`);
    const found: number[] = [];
    for (
      let edge = label < 0 ? -1 : graph.labels.indexOf(label);
      edge >= 0;
      edge = graph.labels.indexOf(label, edge + 1)
    )
      found.push(openCell(graph, graph.targets[edge]));
    return found;
  }

  #bind(constructor: number, binding: string | undefined): void {
    const prototype = this.#graph.property(constructor, "prototype");
    if (prototype !== NO_NODE && binding) this.#bindings.set(prototype, binding);
  }

  /** A module of conformances holds the class of each `implements`, by the number of its record. */
  #readConformances(registry: number, program: Program): void {
    const graph = this.#graph;
    const state = graph.property(graph.property(registry, "topics"), CONFORMANCE_TOPIC);
    const sections = new Map(
      program.images.flatMap((image) => image.sections.map((each) => [each.id, each])),
    );
    for (const module of this.#values.membersOf(graph.property(state, "modules"))) {
      const text = graph.nameOf(graph.property(graph.property(module, "section"), "text"));
      const section = sections.get(parseHeader(text)?.id ?? "?");
      const records = section ? program.recordsOf(section).conformances : [];
      for (const edge of graph.edgesOf(graph.property(module, "values"), ELEMENT)) {
        const { form, type, instances } = records[Number(graph.edgeNameOf(edge))] ?? {};
        const record = (instances?.type ?? type)?.record;
        if (form === "class" && record?.kind === "class") this.#bind(graph.targets[edge], record.binding);
      }
    }
  }

  /** What a function that only names a value would return. No code is run: its text is read, and its scopes. */
  #resultOf(thunk: number, depth: number): number {
    const graph = this.#graph;
    const [location, script] = [graph.locationOf(thunk), this.#scripts.scriptOf(thunk)];
    const start = location && script?.offsetOf(location);
    const path =
      start === undefined
        ? undefined
        : THUNK.exec(script?.text.slice(start, start + LONGEST_THUNK) ?? "")?.[1];
    if (!script || path === undefined || depth > MOST_GETTERS) return this.#classHeldBy(thunk);
    const [name, ...keys] = path.split(".");
    let value = variableOf(graph, thunk, name);
    if (value === NO_NODE) value = this.#moduleVariable(graph.scriptNameOf(thunk), script.text, name);
    for (const key of keys) {
      const getter = graph.property(value, `get ${key}`);
      value = getter === NO_NODE ? graph.property(value, key) : this.#resultOf(getter, depth + 1);
    }
    return value;
  }

  /** `@reflect` binds a function whose scope has one variable: a list of the class, or a weak reference to it. */
  #classHeldBy(thunk: number): number {
    const graph = this.#graph;
    const held = graph
      .targetsOf(graph.internal(thunk, "context"), VARIABLE)
      .map((each) => openCell(graph, each));
    if (
      held.length !== 1 ||
      graph.kinds[held[0]] !== OBJECT ||
      !/^(Array|WeakRef)$/.test(graph.nameOf(held[0]))
    )
      return NO_NODE;
    const inside = graph
      .edgesOf(held[0])
      .filter((edge) => graph.edgeKindOf(edge) !== INTERNAL)
      .map((edge) => graph.targets[edge]);
    return inside.find((each) => graph.kinds[each] === CLOSURE) ?? NO_NODE;
  }

  /** An import or an export lives in a cell, under the name by which it is exported. */
  #moduleVariable(scriptName: string, text: string, local: string): number {
    const exported = (moduleName: string, name: string | undefined): number =>
      openCell(
        this.#graph,
        this.#modules.find((each) => each.name === moduleName)?.exports.get(name ?? "") ?? NO_NODE,
      );
    const pairsIn = (list = "") => list.split(",").map((item) => item.trim().split(/\s+as\s+/));
    for (const [, byDefault, list, specifier] of text.matchAll(IMPORT)) {
      const name = byDefault === local ? "default" : pairsIn(list).find((pair) => pair.at(-1) === local)?.[0];
      if (name && URL.canParse(specifier, scriptName))
        return exported(new URL(specifier, scriptName).href, name);
    }
    const lists = [...text.matchAll(/\bexport\s*\{([^}]*)\}(?!\s*from)/g)].flatMap(([, list]) =>
      pairsIn(list),
    );
    return exported(scriptName, lists.find(([name]) => name === local)?.at(-1) ?? local);
  }

  /** With those that it inherits from the program's own classes. */
  #methodsOf(prototype: number): Set<string> {
    const graph = this.#graph;
    const names = new Set<string>();
    const seen = new Set<number>();
    for (
      let at = prototype;
      !seen.has(at) && graph.locationOf(graph.property(at, "constructor"));
      at = graph.property(at, "__proto__")
    ) {
      if (isEngineScript(graph.scriptNameOf(graph.property(at, "constructor")))) break;
      seen.add(at);
      for (const edge of graph.edgesOf(at, PROPERTY)) names.add(graph.edgeNameOf(edge));
    }
    return new Set([...names].filter((name) => !/^(constructor$|__proto__$|[gs]et |<symbol)/.test(name)));
  }
}

function hasMethods(record: ClassRecord, methods: ReadonlySet<string>): boolean {
  const base: TypeNode | undefined = record.superclass;
  const foreign = new Set(
    base && base.record.kind !== "class" && "fields" in base.record
      ? base.record.fields.map(({ name }) => name)
      : [],
  );
  const declared = record.fields.filter(
    ({ method, accessor, key, name }) => (method || accessor) && !key && !foreign.has(name),
  );
  return (
    declared.every(({ name, optional }) => optional || methods.has(name)) &&
    [...methods].every((name) => record.fields.some((field) => field.name === name))
  );
}
