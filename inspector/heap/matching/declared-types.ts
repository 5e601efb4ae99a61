// The object types and classes that a heap's objects may have, each once, found by their keys.

import { reachableFrom } from "../../../runtime/format/graph.js";
import { containedTypes, storedFields } from "../../../runtime/format/members.js";
import type { ClassRecord, FieldRecord, ObjectRecord, TypeNode } from "../../../runtime/format/records.js";
import { cached } from "../../../runtime/model/cached.js";
import { coversKey } from "../../../runtime/model/index-keys.js";
import { isCombined, isFielded } from "../../../runtime/model/kinds.js";
import { isOpen } from "../../../runtime/reflection/substitute.js";
import { versionKeyOf } from "../../records/version-key.js";
import { isNamed } from "../../records/names.js";
import type { Program } from "../../records/program.js";

export interface Candidate {
  readonly number: number;
  readonly node: TypeNode;
  readonly record: ObjectRecord | ClassRecord;
  /** Those with a string for a key that an object holds itself. */
  readonly fields: ReadonlyMap<string, FieldRecord>;
  readonly required: readonly string[];
}

/** `Exact<T>` and a T with tags on it are T to the heap. */
function originalOf(node: TypeNode): TypeNode {
  let original = node;
  for (let next; (next = original.record.exactOf ?? original.record.refines);) original = next;
  return original;
}

/** What a value of the type can be, with unions opened. An intersection that is no object counts as any of its parts. */
export const alternativesOf = cached((node: TypeNode): TypeNode[] =>
  [...reachableFrom([node], ({ record }) => (isCombined(record) ? record.members : []))].filter(
    ({ record }) => !isCombined(record),
  ),
);

/** The type that a candidate declares for a key, by a field or an index signature. */
export const typeOfKey = ({ fields, record }: Candidate, key: string): TypeNode | undefined =>
  fields.get(key)?.type ?? record.indexSignatures?.find((signature) => coversKey(signature, key))?.type;

export class DeclaredTypes {
  readonly all: Candidate[] = [];
  /** Every type that the program has, of any kind. */
  readonly nodes: readonly TypeNode[];
  readonly fieldNames = new Set<string>();
  readonly #byVersion = new Map<string, Candidate>();
  readonly #byNode = new Map<TypeNode, Candidate | undefined>();
  /** Those that their keys alone can point to. */
  readonly #byKey = new Map<string, Candidate[]>();

  constructor(program: Program) {
    const conformers = program
      .allRecords("conformances")
      .map(({ type, instances }) => instances?.type ?? type);
    const partsOf = (node: TypeNode) => [originalOf(node), ...containedTypes(node.record)];
    this.nodes = [...reachableFrom([...program.allNodes(), ...conformers], partsOf)];
    for (const node of this.nodes) if (isFielded(node.record)) this.#add(originalOf(node));

    // The `{ b }` of `A & { b }` has a record, but no value of the program need be that alone.
    const objectParts = ({ record }: TypeNode) => (record.kind === "object" && record.members) || [];
    const onlyParts = new Set(
      this.nodes
        .flatMap(objectParts)
        .filter((part) => !isNamed(part))
        .map((part) => this.candidateFor(part)),
    );
    for (const node of this.nodes)
      for (const held of containedTypes(node.record)) onlyParts.delete(this.candidateFor(held));
    const closed = new Set(
      this.all.filter(({ node }) => !isOpen(node)).map(({ record }) => declarationKeyOf(record)),
    );
    for (const candidate of this.all) {
      const { node, record, fields } = candidate;
      if (record.kind === "class" || record.isProtocol || onlyParts.has(candidate)) continue;
      // `Page<T>` would fit every `Page<Order>` too.
      if (isOpen(node) && (!isNamed(node) || closed.has(declarationKeyOf(record)))) continue;
      for (const key of fields.keys())
        if (!this.#byKey.get(key)?.push(candidate)) this.#byKey.set(key, [candidate]);
    }
  }

  candidateFor(node: TypeNode): Candidate | undefined {
    if (!this.#byNode.has(node))
      this.#byNode.set(
        node,
        isFielded(node.record) ? this.#byVersion.get(versionKeyOf(originalOf(node))) : undefined,
      );
    return this.#byNode.get(node);
  }

  /**
   * The object types that declare every one of these keys and require no other. A type with an index signature
   * needs a required field too, or any object with one key in common would be it.
   */
  withKeys(keys: ReadonlySet<string>): Candidate[] {
    const found = new Set([...keys].flatMap((key) => this.#byKey.get(key) ?? []));
    return [...found].filter(
      (candidate) =>
        candidate.required.every((key) => keys.has(key)) &&
        [...keys].every((key) =>
          candidate.required.length > 0 ? typeOfKey(candidate, key) : candidate.fields.has(key),
        ),
    );
  }

  #add(node: TypeNode): void {
    const { record } = node;
    if (!("fields" in record) || this.#byVersion.has(versionKeyOf(node))) return;
    // A key such as "0" is an element, which no list of keys shows.
    const stored = storedFields(record).filter(({ key, name }) => !key && !/^(0|[1-9]\d*)$/.test(name));
    const fields = new Map(stored.map((field) => [field.name, field]));
    const required = stored.filter(({ optional }) => !optional).map(({ name }) => name);
    const candidate = { number: this.all.length, node, record, fields, required };
    this.all.push(candidate);
    this.#byVersion.set(versionKeyOf(node), candidate);
    for (const { name } of record.fields) this.fieldNames.add(name);
  }
}

/** Equal for the instantiations of one generic type. */
export const declarationKeyOf = ({ declaration }: ObjectRecord | ClassRecord): string =>
  JSON.stringify(declaration) ?? "";
