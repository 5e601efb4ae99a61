// Gives each object of a heap its verdict, from what the object itself shows: its class, its keys and its values.

import {
  CODE,
  ELEMENT,
  type HeapGraph,
  HIDDEN,
  INTERNAL,
  KIND_BITS,
  NATIVE,
  NO_NODE,
  OBJECT,
  PROPERTY,
  STRING,
} from "../../snapshot/heap-graph.js";
import { plainNameOf } from "../../snapshot/retaining-paths.js";
import { VALUE_KINDS, Values } from "../../snapshot/values.js";
import type { ClassMatch, ClassRecords } from "./class-records.js";
import { alternativesOf, type Candidate, type DeclaredTypes, typeOfKey } from "./declared-types.js";
import { HiddenClasses } from "./hidden-classes.js";
import { type KnownObjects, ValueFit } from "./value-fit.js";
import { type ObjectForm, type Verdict, Verdicts } from "./verdicts.js";

const [STRING_SORT, NUMBER_SORT] = (["string", "number"] as const).map((kind) => VALUE_KINDS.indexOf(kind));
/** How far into its values an object is followed, where nothing else has decided. */
const DEEPEST = 3;
/** V8's own limit for an object with a hidden class. One with more keys is a table, not a record. */
const MOST_KEYS = 1020;

/** How the objects of one form are first judged. */
interface Start {
  readonly verdict: Verdict;
  /** For each key, whether some candidate cares which string or number it holds. */
  readonly hasLiterals: readonly boolean[];
}

export class ObjectMatcher implements KnownObjects {
  readonly verdicts = new Verdicts();
  /** The number of each node's verdict. */
  readonly numbers: Int32Array;
  readonly fit: ValueFit;
  readonly #graph: HeapGraph;
  readonly #values: Values;
  readonly #declared: DeclaredTypes;
  readonly #classRecords: ClassRecords;
  readonly #hiddenClasses: HiddenClasses;
  /** By hidden class. Null where each object has keys of its own. */
  readonly #starts = new Map<number, Start | null>();
  readonly #startsByKeys = new Map<string, Start>();
  readonly #classes = new Map<number, ClassMatch | undefined>();
  /** Each literal of the records is a sort of value of its own, after the kinds. */
  readonly #literalSorts = new Map<unknown, number>();
  readonly #stringSorts: Int32Array;
  readonly #fieldValues = new Int32Array(MOST_KEYS);

  constructor(graph: HeapGraph, declared: DeclaredTypes, classRecords: ClassRecords) {
    this.#graph = graph;
    this.#values = new Values(graph);
    this.#declared = declared;
    this.#classRecords = classRecords;
    this.#hiddenClasses = new HiddenClasses(graph);
    this.fit = new ValueFit(graph, declared, this);
    this.numbers = new Int32Array(graph.nodeCount);
    this.#stringSorts = new Int32Array(graph.strings.count);
    for (const { record } of declared.nodes) {
      if (record.kind === "literal" && !this.#literalSorts.has(record.value))
        this.#literalSorts.set(record.value, VALUE_KINDS.length + 2 + this.#literalSorts.size);
    }
    this.#matchAll();
    for (const node of this.#templates()) this.numbers[node] = 0;
  }

  verdictOf(node: number): Verdict | undefined {
    return this.verdicts.all[this.numbers[node]];
  }

  keysOf(node: number): ReadonlySet<string> | undefined {
    const form = this.verdictOf(node)?.form;
    return form?.class?.isOwn === false ? undefined : form?.keys;
  }

  classesOf(node: number): readonly Candidate[] | undefined {
    return this.verdictOf(node)?.form.class?.records;
  }

  isPlain(node: number): boolean {
    const form = this.verdictOf(node)?.form;
    return form !== undefined && !form.class;
  }

  /** Narrows what is still undecided by the objects that it holds. Gives the nodes that it narrowed. */
  lookDeeper(): number[] {
    const narrowed: number[] = [];
    const mayHelp: boolean[] = [];
    const { numbers, verdicts } = this;
    for (let node = 0; node < numbers.length; node++) {
      const number = numbers[node];
      if (number === 0 || !(mayHelp[number] ??= differInside(verdicts.all[number] as Verdict))) continue;
      const { form, candidates, evidence } = verdicts.all[number] as Verdict;
      const fitting = candidates.filter((candidate) => this.fit.fitsFields(node, candidate, DEEPEST));
      if (fitting.length === 0 || fitting.length === candidates.length) continue;
      numbers[node] = verdicts.of(form, fitting, evidence).number;
      narrowed.push(node);
    }
    return narrowed;
  }

  #matchAll(): void {
    const graph = this.#graph;
    const { nodeCount, kinds } = graph;
    const mapLabel = graph.labelFor(INTERNAL, "map");
    for (let node = 0; node < nodeCount; node++) {
      if (kinds[node] !== OBJECT) continue;
      const hiddenClass = graph.follow(node, mapLabel);
      let start = this.#starts.get(hiddenClass);
      if (start === undefined) this.#starts.set(hiddenClass, (start = this.#sharedStart(node, hiddenClass)));
      start ??= this.#startFor(node, hiddenClass, this.#hiddenClasses.dictionaryKeysOf(node));
      this.numbers[node] = (
        needsValues(start.verdict) ? this.#judgeValues(node, start) : start.verdict
      ).number;
    }
  }

  #sharedStart(node: number, hiddenClass: number): Start | null {
    const graph = this.#graph;
    const prototype = graph.internal(hiddenClass, "prototype");
    // Nothing is asked about the keys of an Array or a Promise.
    if (!this.#isPlainPrototype(node, prototype) && !this.#classOf(prototype))
      return this.#startFor(node, hiddenClass, []);
    const keys = this.#hiddenClasses.keysOf(hiddenClass);
    return keys ? this.#startFor(node, hiddenClass, keys) : null;
  }

  #isPlainPrototype(node: number, prototype: number): boolean {
    const graph = this.#graph;
    return (
      graph.nameOf(node) === "Object" &&
      graph.kinds[graph.internal(graph.internal(prototype, "map"), "prototype")] !== OBJECT
    );
  }

  #classOf(prototype: number): ClassMatch | undefined {
    if (!this.#classes.has(prototype)) this.#classes.set(prototype, this.#classRecords.matchOf(prototype));
    return this.#classes.get(prototype);
  }

  #startFor(node: number, hiddenClass: number, allKeys: readonly number[]): Start {
    const graph = this.#graph;
    const keyNumbers = allKeys.slice(0, MOST_KEYS);
    const prototype = graph.internal(hiddenClass, "prototype");
    const id = `${prototype} ${graph.names[node]} ${keyNumbers.join()}`;
    let start = this.#startsByKeys.get(id);
    if (start) return start;

    const keyList = keyNumbers.map((key) => graph.strings.textOf(key));
    const keys = new Set(keyList);
    const isPlain = this.#isPlainPrototype(node, prototype);
    // The prototype of a subclass inherits from a class too, but is no instance of it.
    const isPrototype = !isPlain && graph.property(graph.property(node, "constructor"), "prototype") === node;
    const match = isPlain || isPrototype ? undefined : this.#classOf(prototype);
    const records = (match?.candidates ?? []).filter(
      (each) => !match?.isByMembers || hasKeysOfClass(each, keys),
    );
    const name = isPrototype ? "Object" : match?.name || plainNameOf(graph, node);
    const form: ObjectForm = {
      class: isPlain ? undefined : { name, isOwn: match !== undefined, records },
      keys,
      keyList,
      places: new Map(keyNumbers.map((key, place) => [(key << KIND_BITS) | PROPERTY, place])),
      verdicts: new Map(),
    };
    const candidates = isPlain ? this.#declared.withKeys(keys) : records;
    const isLiteral = (candidate: Candidate, key: string): boolean => {
      const type = typeOfKey(candidate, key);
      return type !== undefined && alternativesOf(type).some(({ record }) => record.kind === "literal");
    };
    start = {
      verdict: this.verdicts.of(form, candidates),
      hasLiterals: keyList.map((key) => candidates.some((candidate) => isLiteral(candidate, key))),
    };
    if (!isPrototype) this.#startsByKeys.set(id, start);
    return start;
  }

  #judgeValues(node: number, { verdict: first, hasLiterals }: Start): Verdict {
    const { firstEdges, labels, targets } = this.#graph;
    const { places, keyList } = first.form;
    const values = this.#fieldValues;
    for (let place = 0; place < keyList.length; place++) values[place] = NO_NODE;
    for (let edge = firstEdges[node]; edge < firstEdges[node + 1]; edge++) {
      const place = places.get(labels[edge]);
      if (place !== undefined) values[place] = targets[edge];
    }
    let verdict = first;
    for (let place = 0; place < keyList.length; place++) {
      const value = values[place];
      const sort = hasLiterals[place] ? this.#literalSortOf(value) : this.#values.kindNumberOf(value);
      verdict = (verdict.afterValue[place] ??= [])[sort] ??= this.#narrowed(verdict, keyList[place], value);
    }
    return verdict;
  }

  #narrowed({ form, candidates }: Verdict, key: string, value: number): Verdict {
    return this.verdicts.of(
      form,
      candidates.filter((each) => this.fit.fitsKey(each, key, value, 0)),
    );
  }

  /** A string or a number that is known, and is no literal, has one of the two sorts after the kinds. */
  #literalSortOf(value: number): number {
    const { kinds, names } = this.#graph;
    const kind = this.#values.kindNumberOf(value);
    if (kind !== STRING_SORT && kind !== NUMBER_SORT) return kind;
    const isFlat = kinds[value] === STRING;
    if (isFlat && this.#stringSorts[names[value]]) return this.#stringSorts[names[value]];
    const content = kind === STRING_SORT ? this.#values.textOf(value) : this.#values.numberOf(value);
    const sort =
      content === undefined
        ? kind
        : (this.#literalSorts.get(content) ?? VALUE_KINDS.length + Number(kind === NUMBER_SORT));
    if (isFlat) this.#stringSorts[names[value]] = sort;
    return sort;
  }

  /** V8 keeps a template of each literal that has run, which looks like one more object of the program's. */
  #templates(): Set<number> {
    const graph = this.#graph;
    const sites = graph.nodesNamed([HIDDEN, CODE, NATIVE], (name) => name === "system / AllocationSite");
    const found = new Set(sites.map((site) => graph.internal(site, "transition_info")));
    for (const node of found) {
      for (const edge of graph.edgesOf(node)) {
        const kind = graph.edgeKindOf(edge);
        const isPart = kind === ELEMENT || (kind === PROPERTY && graph.edgeNameOf(edge) !== "__proto__");
        if (isPart && graph.kinds[graph.targets[edge]] === OBJECT) found.add(graph.targets[edge]);
      }
    }
    found.delete(NO_NODE);
    return found;
  }
}

/** An instance of a class is one whatever it holds, unless there are type arguments to tell. */
const needsValues = ({ form, candidates }: Verdict): boolean =>
  candidates.length > 0 &&
  (!form.class || candidates.length > 1 || candidates[0].record.typeArguments !== undefined);

const hasKeysOfClass = ({ fields, required, record }: Candidate, keys: ReadonlySet<string>): boolean =>
  record.fields.length > 0 &&
  required.every((key) => keys.has(key)) &&
  [...keys].every((key) => fields.has(key));

function differInside({ form, candidates, evidence }: Verdict): boolean {
  if (candidates.length < 2 || evidence === "conflict") return false;
  return form.keyList.some((key) => new Set(candidates.map((each) => typeOfKey(each, key))).size > 1);
}
