// The shortest path that keeps each node alive, spelled as code would reach it:
//   main.js: cache → Cache.entries.get(…) → Session.cart[…]
// Indices and keys from data are left out, so that the paths of a whole population fold into a few.

import { printKey } from "../../runtime/format/print.js";
import {
  CLOSURE,
  CODE,
  ELEMENT,
  type HeapGraph,
  HIDDEN_CLASS,
  INTERNAL,
  KIND_MASK,
  NATIVE,
} from "./heap-graph.js";
import { NO_NODE, OBJECT, PROPERTY, SHORTCUT, SYNTHETIC, VARIABLE, WEAK } from "./heap-graph.js";
import type { ModuleScope } from "./scopes.js";
import { isEngineScript, type Scripts } from "./scripts.js";
import { Values } from "./values.js";

export interface Spelling {
  /** What to call an object whose field is followed. Undefined for a plain one of no known type. */
  holderNameOf(node: number): string | undefined;
  /** Whether a key is known to come from the program, and not from its data. */
  isPublicKey(key: string): boolean;
}

/** Paths that are spelled alike are one object. */
interface Path {
  readonly before: Path | undefined;
  readonly step: string;
  readonly length: number;
  readonly next: Map<string, Path>;
}

const UNREACHED = -1;
const START = -2;
const MOST_STEPS = 24;
const LONGEST_CYCLE = 6;
const REPEATS = " (repeated)";
const CUT = " → …";

/** Chromium adds a URL or an element's attributes to some names. */
export const plainNameOf = (graph: HeapGraph, node: number): string =>
  graph
    .nameOf(node)
    .replace(/^((?:Detached )?<[\w-]+).*/s, "$1>")
    .replace(/^(?!system )(.*?) (\/ |\[|\w+:\/\/).*/s, "$1");

export class RetainingPaths {
  readonly #graph: HeapGraph;
  readonly #values: Values;
  readonly #scripts: Scripts;
  readonly #spelling: Spelling;
  /** The edge by which each node was first reached. */
  readonly #arrivals: Int32Array;
  readonly #starts = new Map<number, string>();
  readonly #moduleBodies = new Map<number, number>();
  readonly #paths = new Map<number, Path>();
  readonly #empty: Path = { before: undefined, step: "", length: 0, next: new Map() };

  constructor(graph: HeapGraph, modules: readonly ModuleScope[], scripts: Scripts, spelling: Spelling) {
    this.#graph = graph;
    this.#values = new Values(graph);
    this.#scripts = scripts;
    this.#spelling = spelling;
    for (const node of graph.targetsOf(0))
      if (graph.kinds[node] === OBJECT) this.#starts.set(node, "globalThis");
    for (const { name, body, context, exports } of modules) {
      this.#moduleBodies.set(context, body);
      const file = name.replace(/[?#].*/s, "").replace(/^data:.*|.*[/\\]/s, "");
      if (context !== NO_NODE) this.#starts.set(context, `${file}:`);
      for (const [exported, cell] of exports) this.#starts.set(cell, `${file}: export ${exported}`);
    }
    this.#arrivals = this.#search();
  }

  textOf(node: number): string {
    return textOf(this.#pathTo(node));
  }

  /** The distinct paths to these nodes, each with the nodes that it leads to. */
  group(nodes: Iterable<number>): { text(): string; length: number; count: number; first: number }[] {
    const groups = new Map<Path, { count: number; first: number }>();
    for (const node of nodes) {
      const path = this.#pathTo(node);
      const group = groups.get(path);
      if (group) group.count++;
      else groups.set(path, { count: 1, first: node });
    }
    return [...groups].map(([path, group]) => ({ text: () => textOf(path), length: path.length, ...group }));
  }

  /** One node's own path, with its indices and with the keys that came from data. */
  exactTextOf(node: number): string {
    const steps: string[] = [];
    let at = node;
    for (; this.#arrivals[at] >= 0 && steps.length < 4 * MOST_STEPS; at = this.#holderOf(at))
      steps.push(this.#stepTo(at, true));
    return tidy((this.#starts.get(at) ?? "…") + steps.reverse().join(""));
  }

  /** Breadth first, from the program's own variables, then from the engine's roots, and last through its code. */
  #search(): Int32Array {
    const { nodeCount, kinds, firstEdges, labels, targets } = this.#graph;
    const arrivals = new Int32Array(nodeCount).fill(UNREACHED);
    const queue = this.#graph.scratch;
    let end = 0;
    const spread = (from: number, starts: Iterable<number>, avoidsCode: boolean): void => {
      for (const node of starts) {
        if (arrivals[node] !== UNREACHED) continue;
        arrivals[node] = START;
        queue[end++] = node;
      }
      for (let at = from; at < end; at++) {
        for (let edge = firstEdges[queue[at]], last = firstEdges[queue[at] + 1]; edge < last; edge++) {
          const target = targets[edge];
          if (arrivals[target] !== UNREACHED || (labels[edge] & KIND_MASK) === WEAK) continue;
          if (avoidsCode && (kinds[target] === CODE || kinds[target] === HIDDEN_CLASS)) continue;
          arrivals[target] = edge;
          queue[end++] = target;
        }
      }
    };
    spread(0, this.#starts.keys(), true);
    spread(end, [0], true);
    spread(0, [], false);
    return arrivals;
  }

  /** The node that owns the edge by which this one was reached. */
  #holderOf(node: number): number {
    const { firstEdges, nodeCount } = this.#graph;
    let [low, high] = [0, nodeCount - 1];
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (firstEdges[middle] <= this.#arrivals[node]) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  #pathTo(node: number): Path {
    const below: number[] = [];
    let at = node;
    for (; !this.#paths.has(at) && this.#arrivals[at] >= 0; at = this.#holderOf(at)) below.push(at);
    const start = this.#arrivals[at] === START ? (this.#starts.get(at) ?? "") : "(held only weakly)";
    let path = this.#paths.get(at) ?? extended(this.#empty, start);
    for (const each of below.reverse()) {
      path = extended(path, this.#stepTo(each, false));
      // Most of the nodes that are asked about are leaves, and too many to remember.
      if (each !== node) this.#paths.set(each, path);
    }
    return path;
  }

  #stepTo(node: number, isExact: boolean): string {
    const graph = this.#graph;
    const [holder, edge] = [this.#holderOf(node), this.#arrivals[node]];
    const kind = graph.edgeKindOf(edge);
    if (graph.kinds[node] === SYNTHETIC)
      return holder === 0 && graph.nameOf(node) === "(GC roots)" ? "" : ` → ${plainNameOf(graph, node)}`;
    if (graph.kinds[holder] === NATIVE && !graph.nameOf(holder).startsWith("system /"))
      return ` → ${plainNameOf(graph, holder)}`;
    if (kind === ELEMENT)
      return graph.kinds[holder] === OBJECT ? `[${isExact ? graph.edgeNameOf(edge) : "…"}]` : "";
    if (kind === VARIABLE) return this.#variableStep(holder, graph.edgeNameOf(edge));
    if (kind === PROPERTY) return this.#fieldStep(holder, graph.edgeNameOf(edge), node, isExact);
    if (kind === SHORTCUT) return graph.kinds[holder] === CLOSURE ? " → bound argument" : "";
    return kind === INTERNAL ? this.#engineStep(holder, graph.edgeNameOf(edge), isExact) : "";
  }

  #variableStep(context: number, name: string): string {
    const graph = this.#graph;
    const body = this.#moduleBodies.get(context);
    if (body !== undefined) return ` ${this.#scripts.scriptOf(body)?.originalVariable(name) ?? name}`;
    // The function through which the scope was reached tells where in the script that scope is.
    let inner = context;
    while (graph.isSystem(inner, "Context") && this.#arrivals[inner] >= 0) inner = this.#holderOf(inner);
    const location = graph.kinds[inner] === CLOSURE ? graph.locationOf(inner) : undefined;
    return ` → variable ${(location && this.#scripts.scriptOf(inner)?.originalVariable(name, location)) ?? name}`;
  }

  #fieldStep(holder: number, key: string, value: number, isExact: boolean): string {
    const graph = this.#graph;
    const isStart = this.#starts.has(holder);
    const name = isStart || graph.kinds[holder] !== OBJECT ? undefined : this.#spelling.holderNameOf(holder);
    const access = isExact || this.#isFromCode(holder, key, value) ? accessTo(key) : "[…]";
    return name ? ` → ${name}${access}` : access;
  }

  /** The text of Node's own scripts is not at hand, so their keys are known by what they belong to or lead to. */
  #isFromCode(holder: number, key: string, value: number): boolean {
    const graph = this.#graph;
    if (key === "__proto__" || this.#spelling.isPublicKey(symbolNameOf(key) ?? key.replace(/^#/, "")))
      return true;
    if (this.#starts.has(holder) && graph.kinds[value] === CLOSURE && graph.nameOf(value) === key)
      return true;
    const constructor = graph.property(graph.property(holder, "__proto__"), "constructor");
    return isEngineScript(graph.scriptNameOf(constructor));
  }

  #engineStep(holder: number, name: string, isExact: boolean): string {
    const graph = this.#graph;
    const functionName = (closure: number): string => this.#scripts.positionOf(closure).name || "(anonymous)";
    if (name.includes(" pair in WeakMap")) return " → its value in a WeakMap";
    if (graph.kinds[holder] === CLOSURE && name === "context")
      return graph.locationOf(holder) ? ` → function ${functionName(holder)}` : "";
    if (name === "reactions_or_result") return " → Promise";
    if (graph.kinds[holder] === OBJECT && /^(parameters_and_registers|receiver|context)$/.test(name))
      return ` → suspended ${functionName(graph.internal(holder, "function"))}`;
    const index = Number(name);
    const owner = this.#arrivals[holder] >= 0 && index >= 0 ? this.#holderOf(holder) : NO_NODE;
    if (graph.internal(owner, "table") !== holder) return "";
    if (graph.nameOf(owner) === "Set") return ".values()[…]";
    const first = this.#values.firstKeyIndexOf(holder);
    if (first === undefined) return "[…]";
    if ((index - first) % 3 === 0) return ".keys()[…]";
    const key = isExact ? this.#values.textOf(graph.named(holder, INTERNAL, String(index - 1))) : undefined;
    return `.get(${key === undefined ? "…" : JSON.stringify(key)})`;
  }
}

const symbolNameOf = (key: string): string | undefined => /^<symbol ?(.*)>$/s.exec(key)?.[1];

function accessTo(key: string): string {
  const symbol = symbolNameOf(key);
  if (symbol !== undefined) return `[${symbol || "symbol"}]`;
  return key.startsWith("#") || printKey(key) === key ? `.${key}` : `[${JSON.stringify(key)}]`;
}

/** A list or a tree takes the same field again and again. Its path is folded, so that its nodes share one. */
function extended(path: Path, step: string): Path {
  if (step === "" || path.step === CUT) return path;
  let next = path.next.get(step);
  if (next) return next;
  const isField = step.includes(".") && !step.startsWith(".get(") && !step.startsWith(".values(");
  for (
    let earlier: Path | undefined = path, i = 0;
    isField && earlier && i < LONGEST_CYCLE;
    earlier = earlier.before, i++
  ) {
    if (earlier.step === step + REPEATS) next = earlier;
    else if (earlier.step === step) next = extended(earlier.before as Path, step + REPEATS);
  }
  next ??=
    path.length < MOST_STEPS || step === CUT
      ? { before: path, step, length: path.length + 1, next: new Map() }
      : extended(path, CUT);
  path.next.set(step, next);
  return next;
}

const tidy = (text: string): string => text.replace(/^ → /, "") || "(the engine)";

function textOf(path: Path): string {
  let text = "";
  for (let at: Path | undefined = path; at; at = at.before) text = at.step + text;
  return tidy(text);
}
