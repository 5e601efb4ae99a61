// From the key of a `Type` in the process to records here. Most types are in some section. One that was
// instantiated at run time is instantiated again, from the same pattern and arguments.

import { keyOf } from "../../runtime/format/identity.js";
import { mangle } from "../../runtime/format/names/mangle.js";
import { PRIMITIVE_KINDS, type TypeNode } from "../../runtime/format/records.js";
import { referencesOf } from "../../runtime/format/references.js";
import { primitiveNode } from "../../runtime/format/stored-records.js";
import { type Instantiation, INSTANTIATION_TOPIC } from "../../runtime/reflection/instantiate.js";
import { substitute } from "../../runtime/reflection/substitute.js";
import { withinStack } from "../problem.js";
import { list, object, text } from "../records/checks/checks.js";
import { nameOf } from "../records/names.js";
import type { Program } from "../records/program.js";
import { type Session, topicOf } from "./process-reader.js";
import type { InstantiationReport } from "./snapshot-report.js";

const UNKNOWN: TypeNode = { record: { kind: "opaque", text: "?" } };

/** A type such as `Nest<T> = { inner: Nest<T[]> }` has infinitely many parts. */
const MOST_PARTS = 20_000;

const valuesOf = (entries: { value: unknown }[]) => {
  const values = [];
  for (let i = 0; i < entries.length; i++) values[i] = entries[i].value;
  return values;
};

const instantiations = list(
  object<Instantiation>({ key: text, pattern: text, parameters: list(text), typeArguments: list(text) }),
);

/** Oldest first, so an argument comes before what was made from it. */
export async function readInstantiations(session: Session): Promise<Instantiation[]> {
  const { remote } = session;
  const made = await topicOf(session, INSTANTIATION_TOPIC);
  return made.objectId ? remote.copy(instantiations, valuesOf, await remote.entriesOf(made)) : [];
}

export class LiveTypes {
  readonly #program: Program;
  #nodes: Map<string, TypeNode> | undefined;
  /** Instantiated types whose own parts have not been looked at. */
  readonly #unopened: TypeNode[] = [];
  #opened = 0;

  constructor(program: Program) {
    this.#program = program;
  }

  get #byKey(): Map<string, TypeNode> {
    const stored = () => [...PRIMITIVE_KINDS.map(primitiveNode), ...this.#program.allNodes()];
    return (this.#nodes ??= new Map(stored().map((node) => [keyOf(node), node])));
  }

  /** The program may also hold a part of an instantiated type, such as the type of one of its fields. */
  nodeWith(key: string): TypeNode | undefined {
    while (!this.#byKey.has(key) && this.#opened < Math.min(this.#unopened.length, MOST_PARTS)) {
      withinStack(() =>
        referencesOf(this.#unopened[this.#opened++].record).forEach((part) => this.#add(part)),
      );
    }
    return this.#byKey.get(key);
  }

  instantiate({ key, pattern, parameters, typeArguments }: Instantiation): InstantiationReport {
    const { budget } = this.#program;
    budget.allowFor([key, pattern, ...parameters, ...typeArguments].join().length);
    const find = (each: string): TypeNode => this.nodeWith(each) ?? UNKNOWN;
    return withinStack(() => {
      const node = substitute(
        find(pattern),
        new Map(parameters.map((each, i) => [each, find(typeArguments[i])])),
      );
      const name = budget.paid(nameOf(node));
      if (keyOf(node) === key) this.#add(node);
      else this.#byKey.set(key, node);
      return keyOf(node) === key ? { name, mangledName: budget.paid(mangle(node)) } : { name };
    });
  }

  #add(node: TypeNode): void {
    if (this.#byKey.has(keyOf(node))) return;
    this.#byKey.set(keyOf(node), node);
    this.#unopened.push(node);
  }
}
