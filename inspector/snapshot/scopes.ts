// The variables of scripts and modules, as a snapshot holds them.

import {
  CODE,
  type HeapGraph,
  HIDDEN,
  NATIVE,
  NO_NODE,
  OBJECT,
  STORE,
  STRING,
  VARIABLE,
} from "./heap-graph.js";
import { Values } from "./values.js";

const MOST_SCOPES = 1000;

export interface ModuleScope {
  /** Its path or URL. */
  readonly name: string;
  /** The function that its top level is compiled as. */
  readonly body: number;
  /** Holds the variables that are neither imported nor exported. */
  readonly context: number;
  /** The cell of each export. */
  readonly exports: ReadonlyMap<string, number>;
}

/** The value in a cell, which is how V8 holds some variables. Any other node is its own value. */
export function openCell(graph: HeapGraph, node: number): number {
  if (graph.isSystem(node, "ContextCell"))
    return graph.targetsOf(node).find((each) => isValue(graph, each)) ?? NO_NODE;
  return graph.isSystem(node, "Cell") ? graph.internal(node, "value") : node;
}

const isValue = (graph: HeapGraph, node: number): boolean =>
  graph.kindOf(node) === "object" || graph.kindOf(node) === "closure";

/** Looks through the scopes around a function. Imports and exports are in none of them. */
export function variableOf(graph: HeapGraph, closure: number, name: string): number {
  let context = graph.internal(closure, "context");
  for (let depth = 0; context !== NO_NODE && depth < MOST_SCOPES; depth++) {
    const value = graph.named(context, VARIABLE, name);
    if (value !== NO_NODE) return openCell(graph, value);
    context = graph.internal(context, "previous");
  }
  return NO_NODE;
}

function exportsOf(graph: HeapGraph, values: Values, module: number): Map<string, number> {
  const cells = new Map<string, number>();
  for (const table of graph.targetsOf(module).filter((each) => graph.kinds[each] === STORE)) {
    const places = values.placesOf(table);
    for (const [index, key] of places) {
      const cell = places.get(index + 1) ?? NO_NODE;
      if (graph.kinds[key] === STRING && graph.isSystem(cell, "Cell")) cells.set(graph.nameOf(key), cell);
    }
  }
  return cells;
}

/** The ES modules that have run. */
export function moduleScopesOf(graph: HeapGraph): ModuleScope[] {
  const values = new Values(graph);
  const modules = graph.nodesNamed([HIDDEN, NATIVE, CODE], (name) => name === "system / SourceTextModule");
  return modules.flatMap((module) => {
    // A module's body is compiled as a generator, which the module keeps.
    const body = graph
      .targetsOf(module)
      .find((each) => graph.kinds[each] === OBJECT && graph.internal(each, "function") !== NO_NODE);
    if (body === undefined) return [];
    const name = graph.scriptNameOf(graph.internal(body, "function"));
    return [
      {
        name,
        body: graph.internal(body, "function"),
        context: graph.internal(body, "context"),
        exports: exportsOf(graph, values, module),
      },
    ];
  });
}
