// Whether each build reads the bytes of the other.

import { reachableFrom } from "../../../runtime/format/graph.js";
import { containedTypes } from "../../../runtime/format/members.js";
import type { TypeNode } from "../../../runtime/format/records.js";
import { shapeOf } from "../../../runtime/layout/shapes/shape-of.js";
import type { Budget } from "../../records/budget.js";
import { paidFingerprintOf } from "../../records/fingerprints.js";
import type { Build, Storage } from "../build.js";
import type { Refusal } from "../diff-report.js";
import type { Pair, TypePairs } from "../type-pairs.js";
import { isRefused, refusalsBelow } from "./findings.js";
import { ResilientJudge } from "./resilient-judge.js";

/** One way in which bytes can travel between the builds. Types are named by their old editions. */
export interface Direction {
  /** Of each stored type whose bytes may be refused. */
  readonly refusals: ReadonlyMap<TypeNode, readonly Refusal[]>;
  /** Whether the type is stored in plain bytes that are refused, and is a cause of that. */
  isPlainCause(pair: Pair): boolean;
  /** The same for resilient bytes, as the places within the type. */
  resilientCauses(pair: Pair): readonly Refusal[];
}

export interface StoredBytes {
  readonly oldToNew: Direction;
  readonly newToOld: Direction;
  /** Whether the rules of resilience alone judge the type: both builds store it so, and not in plain bytes. */
  isOnlyResilient(older: TypeNode): boolean;
}

const OTHER_FINGERPRINT: Refusal = {
  path: "",
  reason: "the bytes are plain, and no type of the reader has their fingerprint",
};
const OTHER_FORM: Refusal = { path: "", reason: "the bytes are resilient, and the reader's type is not" };
const NO_READER: Refusal = { path: "", reason: "no resilient type of the reader takes the bytes" };

/** What a type holds, and the types that it is a copy, a part or an instance of. */
function relativesOf({ record }: TypeNode): TypeNode[] {
  const origins = [
    record.exactOf,
    record.refines,
    record.coding?.protocol,
    "superclass" in record && record.superclass,
  ];
  const parts = [...containedTypes(record), ...(("members" in record && record.members) || [])];
  return [...parts, ...(record.typeArguments ?? []), ...origins.filter((each) => typeof each === "object")];
}

export function compareStoredBytes(
  before: Build,
  after: Build,
  { pairs, added, removed }: TypePairs,
  budget: Budget,
): StoredBytes {
  const judge = new ResilientJudge(budget);
  const findingFor = (from: TypeNode, to: TypeNode) => judge.finding(shapeOf(from), shapeOf(to));
  const fingerprintIn = (build: Build, node: TypeNode): string =>
    build.stored.get(node)?.fingerprint ?? paidFingerprintOf(node, budget);

  const below = (roots: Iterable<TypeNode>): Set<TypeNode | undefined> => {
    const nodes = [...reachableFrom(roots, relativesOf)];
    budget.spend(nodes.length);
    return new Set(nodes.map(before.listed));
  };

  const directionOf = (writer: Build, reader: Build): Direction => {
    const isForward = writer === before;
    const sidesOf = ({ older, newer }: Pair): [from: TypeNode, to: TypeNode] =>
      isForward ? [older, newer] : [newer, older];
    // A build that keeps the other's shape under a name of its own, to migrate from, can still read its bytes.
    const unpaired = (isForward ? added : removed).filter((node) => reader.stored.has(node));
    const readable = new Set(
      [...(isForward ? reader.stored.keys() : unpaired)].map((node) => fingerprintIn(reader, node)),
    );

    const resilientRefusals = (from: TypeNode, to: TypeNode | undefined): readonly Refusal[] => {
      const { fingerprint, writesResilient, isPlain } = writer.stored.get(from) as Storage;
      const takesOver = (node: TypeNode): boolean =>
        reader.stored.get(node)?.isResilient === true &&
        (!to || fingerprintIn(reader, node) === fingerprint) &&
        !isRefused(findingFor(from, node), budget);
      budget.spend(unpaired.length);
      if (unpaired.some(takesOver)) return [];
      if (!to) return [NO_READER];
      if (reader.stored.get(to)?.isResilient !== false) return refusalsBelow(findingFor(from, to), budget);
      return writesResilient || (!isPlain && fingerprintIn(reader, to) !== fingerprint) ? [OTHER_FORM] : [];
    };

    const refusals = new Map<TypeNode, Refusal[]>();
    const [plainRoots, resilientRoots]: TypeNode[][] = [[], []];
    for (const [older] of before.stored) {
      const pair = pairs.get(older);
      if (!isForward && !(pair && after.stored.has(pair.newer))) continue;
      const [from, to] = pair ? sidesOf(pair) : [older];
      const { fingerprint, isPlain, isResilient } = writer.stored.get(from) as Storage;
      const isLost =
        isPlain && !readable.has(fingerprint) && !(to && fingerprintIn(reader, to) === fingerprint);
      const resilient = isResilient ? resilientRefusals(from, to) : [];
      if (isLost) plainRoots.push(older);
      if (resilient.length > 0) resilientRoots.push(older);
      if (isLost || resilient.length > 0)
        refusals.set(older, [...(isLost ? [OTHER_FINGERPRINT] : []), ...resilient]);
    }

    const inPlain = reachableFrom(plainRoots, (node) => pairs.get(node)?.mentions ?? []);
    const inResilient = below(resilientRoots);
    return {
      refusals,
      isPlainCause: ({ older, newer }) =>
        inPlain.has(older) && fingerprintIn(before, older) !== fingerprintIn(after, newer),
      resilientCauses: (pair) =>
        inResilient.has(pair.older) ? refusalsBelow(findingFor(...sidesOf(pair)), budget) : [],
    };
  };

  const roots = [...before.stored].map(([older, storage]) => ({
    older,
    storage,
    newer: pairs.get(older)?.newer,
  }));
  const resilientRoots = roots.filter(
    ({ storage, newer }) => storage.isResilient && newer && after.stored.get(newer)?.isResilient,
  );
  const inResilient = below(resilientRoots.map(({ older }) => older));
  const inPlain = below(
    inResilient.size > 0 ? roots.filter(({ storage }) => storage.isPlain).map(({ older }) => older) : [],
  );
  return {
    oldToNew: directionOf(before, after),
    newToOld: directionOf(after, before),
    isOnlyResilient: (older) => inResilient.has(older) && !inPlain.has(older),
  };
}
