// Puts every node of a heap into one group: a declared type, a choice of types, or something that has no record.

import type { TypeNode } from "../../runtime/format/records.js";
import { versionKeyOf } from "../records/version-key.js";
import { isNamed } from "../records/names.js";
import type { Program } from "../records/program.js";
import {
  type HeapGraph,
  INTERNAL,
  KIND_MASK,
  NATIVE,
  NODE_KINDS,
  type NodeKind,
  OBJECT,
  STORE,
} from "../snapshot/heap-graph.js";
import { plainNameOf, RetainingPaths } from "../snapshot/retaining-paths.js";
import { moduleScopesOf } from "../snapshot/scopes.js";
import type { Scripts } from "../snapshot/scripts.js";
import { shortened } from "../wording.js";
import type { UnmatchedReport } from "./heap-report.js";
import { ClassRecords } from "./matching/class-records.js";
import type { DeclaredTypes } from "./matching/declared-types.js";
import { Holders } from "./matching/holders.js";
import { ObjectMatcher } from "./matching/object-matcher.js";
import type { ObjectForm, Verdict } from "./matching/verdicts.js";
import type { TypeNames } from "./type-names.js";

export interface Records {
  readonly program: Program;
  readonly declared: DeclaredTypes;
  readonly names: TypeNames;
}

export interface Tally {
  count: number;
  bytes: number;
}

export interface Group extends Tally {
  /** The same for the same group in another snapshot. */
  readonly key: string;
  readonly number: number;
  /** One for a declared type, and several for a choice. */
  readonly types: readonly TypeNode[];
  readonly unmatched?: Pick<UnmatchedReport, "kind" | "name">;
  readonly cases: Map<string, Tally>;
  retained: number;
}

export interface Census {
  readonly groups: readonly Group[];
  /** The number of each node's group. */
  readonly groupNumbers: Int32Array;
  /** Searches the graph, so it must come before `retainedSizes`. */
  findPaths(): RetainingPaths;
}

const MOST_KEYS_SHOWN = 6;

const BY_NODE_KIND: Record<NodeKind, NonNullable<Group["unmatched"]>> = {
  string: { kind: "builtin", name: "string" },
  "concatenated string": { kind: "builtin", name: "string" },
  "sliced string": { kind: "builtin", name: "string" },
  number: { kind: "builtin", name: "number" },
  bigint: { kind: "builtin", name: "bigint" },
  symbol: { kind: "builtin", name: "symbol" },
  regexp: { kind: "builtin", name: "RegExp" },
  closure: { kind: "builtin", name: "function" },
  code: { kind: "engine", name: "compiled code" },
  "object shape": { kind: "engine", name: "hidden classes" },
  native: { kind: "engine", name: "native objects" },
  array: { kind: "engine", name: "internal data" },
  hidden: { kind: "engine", name: "internal data" },
  synthetic: { kind: "engine", name: "internal data" },
  object: { kind: "engine", name: "templates of literals" },
};

function matchObjects(graph: HeapGraph, { declared }: Records, classRecords: ClassRecords): ObjectMatcher {
  const matcher = new ObjectMatcher(graph, declared, classRecords);
  const holders = new Holders(graph, declared, matcher);
  const { numbers } = matcher;
  // What is sure speaks first, so that an undecided object does not pass on what its holder would have ruled out.
  for (const isSure of [true, false]) {
    for (let node = 0; node < numbers.length; node++) {
      const choices = numbers[node] === 0 ? 0 : (matcher.verdictOf(node) as Verdict).candidates.length;
      if (isSure ? choices === 1 : choices > 1) holders.spreadFrom(node);
    }
  }
  for (const node of matcher.lookDeeper()) holders.spreadFrom(node);
  return matcher;
}

/** The keys that may be shown, in order of name, so that dictionaries and other objects fall together. */
function keysText({ keyList }: ObjectForm, isShown: (key: string) => boolean): string {
  const shown = keyList
    .filter(isShown)
    .sort()
    .slice(0, MOST_KEYS_SHOWN)
    .map((key) => shortened(key, 40));
  return keyList.length === 0
    ? "{}"
    : `{ ${[...shown, ...(shown.length < keyList.length ? ["…"] : [])].join(", ")} }`;
}

export function takeCensus(
  graph: HeapGraph,
  records: Records,
  scripts: Scripts,
  showsStrings: boolean,
): Census {
  const { program, declared, names } = records;
  const modules = moduleScopesOf(graph);
  const matcher = matchObjects(graph, records, new ClassRecords(graph, modules, scripts, program, declared));
  const isPublicKey = (key: string): boolean => declared.fieldNames.has(key) || scripts.hasWord(key);

  const groups = new Map<string, Group>();
  const groupFor = (key: string, types: readonly TypeNode[], unmatched?: Group["unmatched"]): Group => {
    if (!groups.has(key))
      groups.set(key, {
        key,
        number: groups.size,
        types,
        unmatched,
        cases: new Map(),
        count: 0,
        bytes: 0,
        retained: 0,
      });
    return groups.get(key) as Group;
  };
  const unmatchedGroup = (unmatched: NonNullable<Group["unmatched"]>): Group =>
    groupFor(`${unmatched.kind} ${unmatched.name}`, [], unmatched);

  const groupOfVerdict = ({ form, candidates }: Verdict): Group => {
    const types = new Map(
      candidates.map((each) => [versionKeyOf(names.countedTypeOf(each)), names.countedTypeOf(each)]),
    );
    if (types.size > 0) return groupFor([...types.keys()].sort().join(), [...types.values()]);
    if (!form.class)
      return unmatchedGroup({
        kind: "object",
        name: keysText(form, (key) => showsStrings || isPublicKey(key)),
      });
    if (form.class.name.startsWith("system /"))
      return unmatchedGroup({ kind: "engine", name: "scopes and buffers" });
    return unmatchedGroup({
      kind: form.class.isOwn ? "class" : "builtin",
      name: shortened(form.class.name, 100),
    });
  };

  // Tallies are kept by verdict, and then by kind of node for what has none.
  const verdicts = matcher.verdicts.all;
  const slots = matcher.numbers;
  const nativeSlots = new Map<number, number>();
  const slotGroups: (Group | undefined)[] = [
    ...verdicts.map(() => undefined),
    ...NODE_KINDS.map((kind) => unmatchedGroup(BY_NODE_KIND[kind])),
  ];
  const nativeSlotOf = (node: number): number => {
    let slot = nativeSlots.get(graph.names[node]);
    if (slot === undefined) {
      const name = plainNameOf(graph, node);
      const isBuffer = name === "system / JSArrayBufferData";
      const isNamedNative = isBuffer || /^(Detached )?(<[\w-]+>|[A-Z]\w+)$/.test(name);
      const group = isNamedNative
        ? unmatchedGroup({ kind: "builtin", name: isBuffer ? "ArrayBuffer contents" : name })
        : undefined;
      nativeSlots.set(
        graph.names[node],
        (slot = group ? slotGroups.push(group) - 1 : verdicts.length + NATIVE),
      );
    }
    return slot;
  };
  const { nodeCount, kinds, sizes } = graph;
  for (let node = 0; node < nodeCount; node++)
    slots[node] ||= kinds[node] === NATIVE ? nativeSlotOf(node) : verdicts.length + kinds[node];
  const counts = new Float64Array(slotGroups.length);
  const bytes = new Float64Array(slotGroups.length);
  for (let node = 0; node < nodeCount; node++) counts[slots[node]]++;
  counts[verdicts.length + STORE] -= giveStoresToOwners(graph, slots, verdicts.length + STORE);
  for (let node = 0; node < nodeCount; node++) bytes[slots[node]] += sizes[node];

  const groupOfSlot = Int32Array.from(slotGroups, (known, slot) => {
    const verdict = verdicts[slot];
    if (counts[slot] === 0) return 0;
    const group = known ?? groupOfVerdict(verdict as Verdict);
    const caseName =
      group.types.length === 1 &&
      verdict?.candidates.flatMap((each) => names.caseNameOf(each) ?? []).join(" or ");
    if (caseName && !group.cases.has(caseName)) group.cases.set(caseName, { count: 0, bytes: 0 });
    for (const tally of caseName ? [group, group.cases.get(caseName) as Tally] : [group]) {
      tally.count += counts[slot];
      tally.bytes += bytes[slot];
    }
    return group.number;
  });
  for (let node = 0; node < nodeCount; node++) slots[node] = groupOfSlot[slots[node]];

  const all = [...groups.values()];
  const holderNames = all.map(({ types, unmatched }) => {
    if (unmatched)
      return unmatched.kind === "object" || unmatched.name === "Object" ? undefined : unmatched.name;
    return types.length === 1 && isNamed(types[0]) ? names.describe(types[0]).name : undefined;
  });
  const spelling = { holderNameOf: (node: number) => holderNames[slots[node]], isPublicKey };
  return {
    groups: all,
    groupNumbers: slots,
    findPaths: () => new RetainingPaths(graph, modules, scripts, spelling),
  };
}

/** An object's properties, items or entries may lie in a store of their own. Gives how many such stores there are. */
function giveStoresToOwners(graph: HeapGraph, slots: Int32Array, unowned: number): number {
  const { nodeCount, kinds, firstEdges, labels, targets } = graph;
  const [properties, elements, table] = ["properties", "elements", "table"].map((name) =>
    graph.labelFor(INTERNAL, name),
  );
  let count = 0;
  for (let node = 0; node < nodeCount; node++) {
    if (kinds[node] !== OBJECT) continue;
    for (let edge = firstEdges[node]; edge < firstEdges[node + 1]; edge++) {
      const label = labels[edge];
      if ((label & KIND_MASK) !== INTERNAL || (label !== properties && label !== elements && label !== table))
        continue;
      if (slots[targets[edge]] !== unowned) continue;
      slots[targets[edge]] = slots[node];
      count++;
    }
  }
  return count;
}
