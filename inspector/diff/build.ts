import type { TypeNode } from "../../runtime/format/records.js";
import { paidFingerprintOf } from "../records/fingerprints.js";
import { editionKeyOf } from "../records/editions.js";
import { isEnumMember, isNamed, nameOf } from "../records/names.js";
import type { Program } from "../records/program.js";
import { nameFilter } from "../reports/name-filter.js";

/** One side of a comparison. */
export interface Build {
  /** Those that are compared, by `editionKeyOf`. */
  readonly types: ReadonlyMap<string, TypeNode>;
  /** The fingerprint of each type that it stores. */
  readonly stored: ReadonlyMap<TypeNode, string>;
}

export function nodesCalled(name: string, program: Program): TypeNode[] {
  const filter = nameFilter(name);
  return program
    .allNodes()
    .filter((node) =>
      name.includes("*") ? isNamed(node) && filter.matches(node) : program.budget.paid(nameOf(node)) === name,
    );
}

export function buildOf(program: Program, storedNames: readonly string[]): Build {
  const records = [...program.allRecords("layouts"), ...program.allRecords("encodings")];
  const hasName = (node: TypeNode): boolean =>
    (isNamed(node) && !isEnumMember(node)) || Boolean(node.record.exactOf?.record.declaration);
  const marked = storedNames.flatMap((name) => nodesCalled(name, program));
  const nodes = [...program.allNodes().filter(hasName), ...records.map(({ type }) => type), ...marked];
  const types = new Map(nodes.map((node) => [editionKeyOf(node), node]));
  const own = (node: TypeNode): TypeNode => types.get(editionKeyOf(node)) as TypeNode;
  const stored = new Map([
    ...records.map(({ type, fingerprint }) => [own(type), fingerprint] as const),
    ...marked.map((node) => [own(node), paidFingerprintOf(node, program.budget)] as const),
  ]);
  return { types, stored };
}
