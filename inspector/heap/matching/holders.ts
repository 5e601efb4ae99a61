// Decides between look-alike types by the field that holds an object: what is in `order.billing` is what `Order`
// declares there. This flows down from each matched object, through arrays, maps and sets.

import type { TypeNode } from "../../../runtime/format/records.js";
import { ELEMENT, type HeapGraph, KIND_BITS, KIND_MASK, PROPERTY } from "../../snapshot/heap-graph.js";
import { Values } from "../../snapshot/values.js";
import { alternativesOf, type Candidate, type DeclaredTypes, typeOfKey } from "./declared-types.js";
import type { ObjectMatcher } from "./object-matcher.js";
import type { Verdict } from "./verdicts.js";

/** The types that a place may hold. Null stands for one that says nothing, such as `unknown`. */
interface Expectation {
  readonly number: number;
  readonly types: readonly TypeNode[];
  readonly candidates: readonly Candidate[];
  readonly hasCollections: boolean;
  /** What becomes of an object that is found there, by the number of its verdict. */
  readonly outcomes: Map<number, Verdict | Candidate[]>;
  readonly parts: Map<number | string, Expectation | null>;
}

const OPEN_KINDS = new Set(["any", "unknown", "nonPrimitive", "parameter", "opaque"]);
const COLLECTION_KINDS = new Set(["array", "tuple", "map", "set"]);

function partTypesOf({ record }: TypeNode, part: number | string): TypeNode[] {
  if (record.kind === "map") return part === "key" ? [record.key] : part === "value" ? [record.element] : [];
  if (record.kind === "set") return part === "member" ? [record.element] : [];
  if (typeof part === "string") return [];
  if (record.kind === "array") return [record.element];
  if (record.kind !== "tuple") return [];
  const rest = record.elements.findIndex((element) => element.rest);
  return (
    rest >= 0 && part >= rest ? record.elements.slice(rest) : record.elements.slice(part, part + 1)
  ).map(({ type }) => type);
}

export class Holders {
  readonly #graph: HeapGraph;
  readonly #values: Values;
  readonly #declared: DeclaredTypes;
  readonly #matcher: ObjectMatcher;
  readonly #typeNumbers = new Map<TypeNode, number>();
  readonly #expectations = new Map<string, Expectation>();
  /** By a verdict's number, and then by an edge's label. */
  readonly #fields: Map<number, Expectation | null>[] = [];
  /** The first expectation that each collection was opened with, and then any others. */
  readonly #opened: Int32Array;
  readonly #reopened = new Set<string>();
  readonly #pendingObjects: [node: number, verdict: Verdict][] = [];
  readonly #pendingCollections: [node: number, expectation: Expectation][] = [];

  constructor(graph: HeapGraph, declared: DeclaredTypes, matcher: ObjectMatcher) {
    this.#graph = graph;
    this.#values = new Values(graph);
    this.#declared = declared;
    this.#matcher = matcher;
    this.#opened = graph.scratch.fill(0);
  }

  /** Passes on what this object's types say of the objects that it holds, and so on down. */
  spreadFrom(node: number): void {
    const verdict = this.#matcher.verdictOf(node);
    if (!verdict || verdict.candidates.length === 0) return;
    this.#openObject(node, verdict);
    while (this.#pendingObjects.length > 0 || this.#pendingCollections.length > 0) {
      const object = this.#pendingObjects.pop();
      if (object) this.#openObject(...object);
      else this.#openCollection(...(this.#pendingCollections.pop() as [number, Expectation]));
    }
  }

  #openObject(node: number, verdict: Verdict): void {
    const { firstEdges, labels, targets } = this.#graph;
    const { numbers } = this.#matcher;
    const fields = (this.#fields[verdict.number] ??= new Map());
    for (let edge = firstEdges[node]; edge < firstEdges[node + 1]; edge++) {
      const kind = labels[edge] & KIND_MASK;
      if ((kind !== PROPERTY && kind !== ELEMENT) || numbers[targets[edge]] === 0) continue;
      const label = kind === ELEMENT ? ELEMENT : labels[edge];
      let expectation = fields.get(label);
      if (expectation === undefined) fields.set(label, (expectation = this.#expectedAt(edge, verdict)));
      if (expectation) this.#place(targets[edge], expectation);
    }
  }

  #expectedAt(edge: number, { candidates }: Verdict): Expectation | null {
    const key = this.#graph.edgeNameOf(edge);
    const types = candidates.map((candidate) => typeOfKey(candidate, key));
    if (key === "__proto__" || key.startsWith("<symbol") || types.includes(undefined)) return null;
    return this.#expecting(types as TypeNode[]);
  }

  #openCollection(node: number, expectation: Expectation): void {
    const graph = this.#graph;
    const placeAs = (part: number | string, item: number): void => {
      let inner = expectation.parts.get(part);
      if (inner === undefined)
        expectation.parts.set(
          part,
          (inner = this.#expecting(expectation.types.flatMap((type) => partTypesOf(type, part)))),
        );
      if (inner && this.#matcher.numbers[item] > 0) this.#place(item, inner);
    };
    const name = graph.nameOf(node);
    if (name === "Set") for (const member of this.#values.membersOf(node)) placeAs("member", member);
    else if (name === "Map") {
      for (const { key, value } of this.#values.entriesOf(node)) {
        placeAs("key", key);
        placeAs("value", value);
      }
    } else {
      const longestTuple = expectation.types.reduce(
        (most, { record }) => (record.kind === "tuple" ? Math.max(most, record.elements.length) : most),
        0,
      );
      for (let edge = graph.firstEdges[node]; edge < graph.firstEdges[node + 1]; edge++) {
        if (graph.edgeKindOf(edge) === ELEMENT)
          placeAs(Math.min(graph.labels[edge] >> KIND_BITS, longestTuple), graph.targets[edge]);
      }
    }
  }

  #expecting(declaredTypes: readonly TypeNode[]): Expectation | null {
    const all = [...new Set(declaredTypes.flatMap(alternativesOf))];
    if (all.some(({ record }) => OPEN_KINDS.has(record.kind))) return null;
    const types = all.filter(
      (type) => COLLECTION_KINDS.has(type.record.kind) || this.#declared.candidateFor(type),
    );
    if (types.length === 0) return null;
    for (const type of types)
      if (!this.#typeNumbers.has(type)) this.#typeNumbers.set(type, this.#typeNumbers.size);
    const key = types.map((type) => this.#typeNumbers.get(type)).join();
    if (!this.#expectations.has(key)) {
      this.#expectations.set(key, {
        number: this.#expectations.size + 1,
        types,
        candidates: types.flatMap((type) => this.#declared.candidateFor(type) ?? []),
        hasCollections: types.some(({ record }) => COLLECTION_KINDS.has(record.kind)),
        outcomes: new Map(),
        parts: new Map(),
      });
    }
    return this.#expectations.get(key) as Expectation;
  }

  #place(node: number, expectation: Expectation): void {
    const matcher = this.#matcher;
    const verdict = matcher.verdictOf(node) as Verdict;
    if (verdict.form.class?.isOwn === false) {
      if (expectation.hasCollections && this.#isNew(node, expectation))
        this.#pendingCollections.push([node, expectation]);
      return;
    }
    let outcome = expectation.outcomes.get(verdict.number);
    if (!outcome) expectation.outcomes.set(verdict.number, (outcome = this.#outcomeOf(verdict, expectation)));
    const next = Array.isArray(outcome) ? this.#claimed(node, verdict, outcome) : outcome;
    if (next === verdict) return;
    matcher.numbers[node] = next.number;
    if (next.candidates.length !== verdict.candidates.length || Array.isArray(outcome))
      this.#pendingObjects.push([node, next]);
  }

  /** Gives the verdict, or else the declared types that the keys allow, for the object's own values to decide on. */
  #outcomeOf(verdict: Verdict, expectation: Expectation): Verdict | Candidate[] {
    const { form, candidates, evidence } = verdict;
    const shared = candidates.filter((candidate) => expectation.candidates.includes(candidate));
    if (shared.length > 0)
      return evidence === "conflict" ? verdict : this.#matcher.verdicts.of(form, shared, "held");
    // `{}` and a dictionary are known only by their holders, and so is an object with more keys than its type declares.
    const allowed = (form.class?.records ?? expectation.candidates).filter(
      (candidate) =>
        expectation.candidates.includes(candidate) &&
        (form.class ||
          (candidate.record.kind === "object" &&
            !candidate.record.isProtocol &&
            candidate.required.every((key) => form.keys.has(key)))),
    );
    const exact = allowed.filter((candidate) => form.keyList.every((key) => typeOfKey(candidate, key)));
    // A `Dog` in a field of type `Animal` stays a `Dog`.
    const claims = exact.length > 0 || candidates.length > 0 ? exact : allowed;
    return claims.length > 0 ? claims : verdict;
  }

  #claimed(node: number, verdict: Verdict, claims: readonly Candidate[]): Verdict {
    const { fit, verdicts } = this.#matcher;
    const fitting = claims.filter((candidate) => fit.fitsFields(node, candidate, 0));
    if (fitting.length === 0) return verdict;
    return verdict.evidence === "own"
      ? verdicts.of(verdict.form, fitting, "held")
      : verdicts.of(verdict.form, [...verdict.candidates, ...fitting], "conflict");
  }

  #isNew(node: number, { number }: Expectation): boolean {
    if (this.#opened[node] === number) return false;
    if (this.#opened[node] === 0) return Boolean((this.#opened[node] = number));
    const pair = `${node} ${number}`;
    return !this.#reopened.has(pair) && Boolean(this.#reopened.add(pair));
  }
}
