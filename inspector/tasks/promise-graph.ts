// Which promise settles which, and which task waits for each. V8 stores only the forward direction, in the reactions
// of a pending promise. Their fields have no names in a snapshot, so each is known by what it points to.

import {
  CLOSURE,
  CODE,
  type HeapGraph,
  HIDDEN,
  HIDDEN_EDGE,
  INTERNAL,
  NATIVE,
  NO_NODE,
  OBJECT,
} from "../snapshot/heap-graph.js";
import { Values } from "../snapshot/values.js";

export interface Source {
  readonly promise: number;
  /** Undefined where one promise was simply resolved with the other. */
  readonly through?: string;
}

/** A reaction made by `Promise.race` looks like one made by `.then(resolve, reject)`. */
const RESOLVES = "resolve";

function addTo<Item>(lists: Map<number, Item[]>, key: number, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

export class PromiseGraph {
  /** The objects of async functions and of generators, finished ones too. */
  readonly frames: number[] = [];
  /** The promise that each frame awaits. */
  readonly awaited = new Map<number, number>();
  /** The frame that will settle each promise. */
  readonly owners = new Map<number, number>();
  readonly #sources = new Map<number, Source[]>();
  readonly #graph: HeapGraph;
  readonly #promises = new Set<number>();

  constructor(graph: HeapGraph) {
    this.#graph = graph;
    const [registers, reactions] = ["parameters_and_registers", "reactions_or_result"].map((name) =>
      graph.labelFor(INTERNAL, name),
    );
    for (let node = 0; node < graph.nodeCount; node++) {
      if (graph.kinds[node] !== OBJECT) continue;
      if (graph.follow(node, registers) !== NO_NODE) this.frames.push(node);
      else if (graph.follow(node, reactions) !== NO_NODE) this.#promises.add(node);
    }
    const frames = new Set(this.frames);
    const unread = new Set(
      graph.nodesNamed([HIDDEN, NATIVE, CODE], (name) => name === "system / PromiseReaction"),
    );
    for (const promise of this.#promises) {
      for (let reaction = graph.follow(promise, reactions); unread.delete(reaction);) {
        const parts = graph.targetsOf(reaction, HIDDEN_EDGE);
        this.#readReaction(promise, parts, frames);
        reaction = parts.find((part) => unread.has(part)) ?? NO_NODE;
      }
    }
    for (const frame of frames)
      for (const promise of this.#promisesOf(frame)) this.owners.set(promise, frame);
  }

  /** The promises on whose outcome this one depends. */
  sourcesOf(promise: number): Source[] {
    const sources = this.#sources.get(promise) ?? [];
    const through = sources.length > 1 ? "Promise.race" : "then";
    return sources.map((source) => (source.through === RESOLVES ? { ...source, through } : source));
  }

  kindOf(frame: number): "async" | "generator" | "async generator" {
    const graph = this.#graph;
    // The object of an async function is never seen by the program, so it has no prototype.
    const prototype = graph.property(frame, "__proto__");
    if (graph.kinds[prototype] !== OBJECT) return "async";
    const names = [prototype, graph.property(prototype, "__proto__")].map((each) => graph.nameOf(each));
    return names.includes("AsyncGenerator") || this.awaited.has(frame) ? "async generator" : "generator";
  }

  /** False for one that has finished or is running. */
  isSuspended(frame: number): boolean {
    const graph = this.#graph;
    if (this.awaited.has(frame)) return true;
    if (this.kindOf(frame) === "async") return false;
    const continuation = new Values(graph).numberOf(graph.internal(frame, "continuation"));
    if (continuation !== undefined) return continuation >= 0;
    // Node 20 hides that number. But a generator saves itself among its registers, and clears them as it resumes.
    return graph.targetsOf(graph.internal(frame, "parameters_and_registers")).includes(frame);
  }

  /** An async function has one promise, and an async generator one for each call of `next` that is waiting. */
  #promisesOf(frame: number): number[] {
    const graph = this.#graph;
    const holders = new Set([frame]);
    const promises: number[] = [];
    for (const holder of holders) {
      for (const part of graph.targetsOf(holder, HIDDEN_EDGE)) {
        if (graph.isSystem(part, "AsyncGeneratorRequest")) holders.add(part);
        else if (this.#promises.has(part)) promises.push(part);
      }
    }
    return promises;
  }

  /** Its parts are the next reaction, the handlers of rejection and of fulfilment, and the promise that `then` gave. */
  #readReaction(promise: number, parts: readonly number[], frames: ReadonlySet<number>): void {
    const graph = this.#graph;
    const handlers = parts.filter((part) => graph.kinds[part] === CLOSURE);
    // The engine's own handlers keep what they act on in their scope.
    const scopes = handlers.map((handler) => (graph.locationOf(handler) ? [] : this.#scopeOf(handler)));
    const frame = [...parts, ...scopes.flat()].find((part) => frames.has(part));
    if (frame !== undefined) return void this.awaited.set(frame, promise);

    // A combinator counts outcomes with handlers of its own, and passes the other kind of outcome straight on.
    const isElement = scopes.map((scope) => scope.some((part) => graph.isSystem(part, "PromiseCapability")));
    const combinator =
      isElement[0] && isElement[1]
        ? "Promise.allSettled"
        : isElement[1]
          ? "Promise.all"
          : isElement[0]
            ? "Promise.any"
            : undefined;
    for (const settled of new Set(scopes.flatMap((scope) => this.#promisesAmong(scope))))
      addTo(this.#sources, settled, { promise, through: combinator ?? RESOLVES });
    for (const derived of this.#promisesAmong(parts))
      addTo(this.#sources, derived, { promise, through: handlers.length > 0 ? "then" : undefined });
  }

  #scopeOf(handler: number): number[] {
    const graph = this.#graph;
    const context = graph.internal(handler, "context");
    if (!graph.isSystem(context, "Context")) return [];
    return [graph.internal(context, "extension"), ...graph.targetsOf(context, HIDDEN_EDGE)];
  }

  /** Only those that something waits for. A subclass of Promise comes wrapped, with its `resolve` and `reject`. */
  #promisesAmong(parts: readonly number[]): number[] {
    const graph = this.#graph;
    return parts
      .flatMap((part) =>
        graph.isSystem(part, "PromiseCapability") ? graph.targetsOf(part, HIDDEN_EDGE) : [part],
      )
      .filter((part) => this.#promises.has(part));
  }
}
