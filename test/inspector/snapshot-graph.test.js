// Made-up snapshots, against JSON.parse and against the definition of a retained size.

import fc from "fast-check";
import { expect, test } from "vitest";
import { retainedSizes } from "../../dist/inspector/heap/dominators.js";
import { SnapshotFault } from "../../dist/inspector/snapshot/graph-builder.js";
import { SnapshotParser } from "../../dist/inspector/snapshot/snapshot-parser.js";

const GROUPS = 4;

const graphs = fc.integer({ min: 1, max: 30 }).chain((count) =>
  fc.array(
    fc.record({
      size: fc.nat(100_000),
      group: fc.nat(GROUPS - 1),
      name: fc.string({ unit: "binary", maxLength: 12 }),
      edges: fc.array(fc.record({ to: fc.nat(count - 1), isWeak: fc.nat(7).map((n) => n === 0) }), {
        maxLength: 4,
      }),
    }),
    { minLength: count, maxLength: count },
  ),
);

function textOf(nodes, indent) {
  const edges = nodes.flatMap((node) => node.edges);
  const meta = {
    node_fields: ["type", "name", "id", "self_size", "edge_count"],
    node_types: [["object"]],
    edge_fields: ["type", "name_or_index", "to_node"],
    edge_types: [["property", "weak"]],
  };
  const snapshot = {
    snapshot: { meta, node_count: nodes.length, edge_count: edges.length },
    nodes: nodes.flatMap(({ size, edges: own }, i) => [0, i, i, size, own.length]),
    edges: edges.flatMap(({ to, isWeak }) => [+isWeak, 0, 5 * to]),
    trace_tree: [1, [2, ['"]']]],
    strings: nodes.map(({ name }) => name),
  };
  return JSON.stringify(snapshot, undefined, indent);
}

function parse(text, chunkSize = Infinity) {
  const [parser, bytes] = [new SnapshotParser(), Buffer.from(text)];
  for (let at = 0; at < bytes.length; at += chunkSize) parser.write(bytes.subarray(at, at + chunkSize));
  return parser.end();
}

function reachableWithout(nodes, removed) {
  const found = new Set(removed === 0 ? [] : [0]);
  for (const at of found)
    for (const { to, isWeak } of nodes[at].edges) if (!isWeak && to !== removed) found.add(to);
  return found;
}

test("a snapshot reads the same in chunks of any size", () => {
  fc.assert(
    fc.property(graphs, fc.integer({ min: 1, max: 40 }), fc.nat(2), (nodes, chunkSize, indent) => {
      const graph = parse(textOf(nodes, indent), chunkSize);
      expect(nodes.map((_, i) => [graph.nameOf(i), graph.sizes[i], graph.targetsOf(i)])).toEqual(
        nodes.map(({ name, size, edges }) => [name, size, edges.map(({ to }) => to)]),
      );
    }),
    { seed: 16, numRuns: 60 },
  );
});

test("a group retains what is lost when any one of its nodes is taken away", () => {
  fc.assert(
    fc.property(graphs, (nodes) => {
      const alive = reachableWithout(nodes, -1);
      const lost = Array.from({ length: GROUPS }, () => new Set());
      nodes.forEach(({ group }, removed) => {
        const left = reachableWithout(nodes, removed);
        for (const each of [removed, ...alive]) if (!left.has(each)) lost[group].add(each);
      });
      const groups = Int32Array.from(nodes, ({ group }) => group);
      expect([...retainedSizes(parse(textOf(nodes)), groups, GROUPS)]).toEqual(
        lost.map((each) => [...each].reduce((sum, node) => sum + nodes[node].size, 0)),
      );
    }),
    { seed: 16, numRuns: 600 },
  );
});

test("every cut is refused, and no changed byte gives an index out of range", () => {
  const text = textOf(
    fc.sample(graphs, { seed: 3, numRuns: 20 }).find(({ length }) => length > 4 && length < 12),
  );
  for (let end = 0; end < text.length; end++) expect(() => parse(text.slice(0, end))).toThrow(SnapshotFault);
  for (let at = 0; at < text.length; at++) {
    for (const character of '9,]"x') {
      let graph;
      try {
        graph = parse(text.slice(0, at) + character + text.slice(at + 1));
      } catch (error) {
        if (error instanceof SnapshotFault) continue;
        throw error;
      }
      expect([
        Math.max(...graph.targets) < graph.nodeCount,
        Math.max(...graph.names) < graph.strings.count,
      ]).toEqual([true, true]);
    }
  }
});
