// Retained sizes: the bytes that would be freed if every object of a group went. They come from the dominator tree,
// which is found as Lengauer and Tarjan do, with path compression and no recursion.

import { type HeapGraph, KIND_MASK, WEAK } from "../snapshot/heap-graph.js";

/** Nodes are numbered from 1 in depth-first order, so that 0 can stand for none. */
interface DepthFirstTree {
  readonly count: number;
  readonly numbers: Int32Array;
  readonly nodes: Int32Array;
  readonly parents: Int32Array;
}

/** `cursors` is room for one number for each node. A weak edge is pointed at the root, where it changes nothing. */
function searchDepthFirst(graph: HeapGraph, cursors: Int32Array): DepthFirstTree {
  const { nodeCount, firstEdges, labels, targets } = graph;
  for (let edge = 0; edge < labels.length; edge++) if ((labels[edge] & KIND_MASK) === WEAK) targets[edge] = 0;
  const numbers = graph.names.fill(0);
  const nodes = new Int32Array(nodeCount + 2);
  const parents = new Int32Array(nodeCount + 2);
  let count = 1;
  numbers[0] = 1;
  for (let at = 1, edge = 0; at !== 0;) {
    const end = firstEdges[nodes[at] + 1];
    while (edge < end && numbers[targets[edge]] !== 0) edge++;
    if (edge === end) {
      at = parents[at];
      edge = cursors[at];
      continue;
    }
    const node = targets[edge];
    cursors[at] = edge + 1;
    numbers[node] = ++count;
    nodes[count] = node;
    parents[count] = at;
    at = count;
    edge = firstEdges[node];
  }
  return { count, numbers, nodes, parents };
}

/**
 * An edge from an earlier node bounds the semidominator at once. Only those from later nodes need listing, by target:
 * the sources of node v are in `graph.labels` from `starts[v]` to `starts[v + 1]`.
 */
function listLaterSources(
  graph: HeapGraph,
  { count, numbers, nodes }: DepthFirstTree,
  semis: Int32Array,
): Int32Array {
  const { firstEdges, labels: sources, targets } = graph;
  // The sources seldom fill the labels, so the starts are kept at the end of those until that proves wrong.
  const spare = sources.length - (count + 2);
  let starts = spare >= 0 ? sources.subarray(spare).fill(0) : new Int32Array(count + 2);
  for (let v = 0; v <= count; v++) semis[v] = v;
  for (let v = 1; v <= count; v++) {
    for (let edge = firstEdges[nodes[v]], end = firstEdges[nodes[v] + 1]; edge < end; edge++) {
      const w = numbers[targets[edge]];
      if (v < semis[w]) semis[w] = v;
      // Nothing can lower a semidominator that is the root.
      const isListed = w < v && semis[w] > 1;
      targets[edge] = isListed ? w : 0;
      if (isListed) starts[w]++;
    }
  }
  for (let v = 1; v <= count + 1; v++) starts[v] += starts[v - 1];
  if (starts[count + 1] > spare) starts = starts.slice();
  for (let v = 1; v <= count; v++) {
    for (let edge = firstEdges[nodes[v]], end = firstEdges[nodes[v] + 1]; edge < end; edge++) {
      if (targets[edge] !== 0) sources[--starts[targets[edge]]] = v;
    }
  }
  return starts;
}

/** Gives each node's immediate dominator. `room` has three lists of zeros, each longer than the count by 2. */
function dominatorsOf(
  { count, parents }: DepthFirstTree,
  sources: Int32Array,
  starts: Int32Array,
  semis: Int32Array,
  room: Int32Array[],
): Int32Array {
  const [dominators, best, stack] = room;
  // Compression may overwrite the parents, since a node's own is not needed once it is linked.
  const ancestors = parents;
  for (let v = 0; v <= count; v++) best[v] = v;
  /** Nodes after `limit` are linked. Gives the one with the least semidominator on the way up from v. */
  const evaluate = (v: number, limit: number): number => {
    if (v <= limit) return v;
    let depth = 0;
    for (let at = v; ancestors[at] > limit; at = ancestors[at]) stack[depth++] = at;
    while (depth > 0) {
      const at = stack[--depth];
      const above = ancestors[at];
      if (semis[best[above]] < semis[best[at]]) best[at] = best[above];
      ancestors[at] = ancestors[above];
    }
    return best[v];
  };
  // Until its dominator is known, a node's place holds the next node with the same semidominator, or its own first.
  for (let w = count; w >= 1; w--) {
    for (let v = dominators[w], next; v !== 0; v = next) {
      next = dominators[v];
      const u = evaluate(v, w);
      dominators[v] = semis[u] < semis[v] ? u : w;
    }
    if (w === 1) break;
    for (let at = starts[w]; at < starts[w + 1]; at++) {
      const semi = semis[evaluate(sources[at], w)];
      if (semi < semis[w]) semis[w] = semi;
    }
    dominators[w] = dominators[semis[w]];
    dominators[semis[w]] = w;
  }
  dominators[1] = 0;
  for (let w = 2; w <= count; w++) if (dominators[w] !== semis[w]) dominators[w] = dominators[dominators[w]];
  return dominators;
}

/**
 * For each group, the bytes that its nodes dominate, each byte once. To stay within less memory than the snapshot's
 * text, this works in the graph's own arrays: the graph is of no use afterwards.
 */
export function retainedSizes(graph: HeapGraph, groups: Int32Array, groupCount: number): Float64Array {
  const { nodeCount, sizes, targets } = graph;
  const semis = graph.scratch;
  const tree = searchDepthFirst(graph, semis);
  const { count, numbers, nodes } = tree;
  const retained = new Float64Array(groupCount);
  for (let node = 0; node < nodeCount; node++) if (numbers[node] === 0) retained[groups[node]] += sizes[node];

  const starts = listLaterSources(graph, tree, semis);
  const length = count + 2;
  const room = [0, 1, 2].map((i) =>
    (i + 1) * length <= targets.length
      ? targets.subarray(i * length, (i + 1) * length).fill(0)
      : new Int32Array(length),
  );
  const dominators = dominatorsOf(tree, graph.labels, starts, semis, room);

  const [firstChildren, siblings] = [starts.fill(0), semis];
  for (let v = count; v >= 2; v--) {
    siblings[v] = firstChildren[dominators[v]];
    firstChildren[dominators[v]] = v;
  }
  // A group is charged for all that is passed between entering its outermost node and leaving it.
  const depths = new Int32Array(groupCount);
  let passed = 0;
  for (let v = 1; v !== 0;) {
    if (depths[groups[nodes[v]]]++ === 0) retained[groups[nodes[v]]] -= passed;
    passed += sizes[nodes[v]];
    let next = firstChildren[v];
    for (; next === 0 && v !== 0; v = dominators[v]) {
      if (--depths[groups[nodes[v]]] === 0) retained[groups[nodes[v]]] += passed;
      next = v === 1 ? 0 : siblings[v];
    }
    v = next;
  }
  return retained;
}
